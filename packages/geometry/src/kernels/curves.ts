// Each gives null for anything but a sound shape with curves or surfaces, which is then left to the engine.

import { PintailError, warnListener } from "@pintail/base";
import { eachRow, type KernelBody } from "../kernel.ts";
import { curveWarnings, type Straightened, straightened, straightenedText } from "../shapes/curves.ts";

const redrawing = <T>(read: (value: T) => Straightened): KernelBody =>
  eachRow((value: T, listener: number) => {
    try {
      const { wkb, found } = read(value);
      for (const warning of curveWarnings(found)) warnListener(listener, warning);
      return found ? wkb : null;
    } catch (error) {
      if (error instanceof PintailError) return null;
      throw error;
    }
  });

export const fromCurvedText = redrawing(straightenedText);
export const fromCurvedWkb = redrawing(straightened);
