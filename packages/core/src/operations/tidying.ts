// Smooths outlines, and clears away small holes and parts.

import { check, checkOptions } from "@pintail/base";
import { areaChecks, onEllipsoid } from "../crs/units.ts";
import { choose, filterList, fn, once, shapeIn } from "../plan/build.ts";
import { isSpherical } from "../plan/on-sphere.ts";
import { newRef, type ShapeRef, substitute } from "../plan/scalar.ts";
import { type Amount, areaAmount, numberAmount, wholeFrom, withAmounts } from "./amount.ts";
import { area } from "./measures.ts";
import { emptyOf, type Operation } from "./operation.ts";
export function smooth(options?: unknown): Operation {
  const { iterations = 1 } = checkOptions(options, { iterations: check.anything });
  return withAmounts([numberAmount(iterations, "iterations", wholeFrom(0, 20))], (shape, [rounds]) =>
    fn.smooth(shape, rounds, isSpherical(shape)),
  );
}

export function fillHoles(options?: unknown): Operation {
  const { maxArea, ...units } = checkOptions(options, { maxArea: check.anything, ...areaChecks });
  const limit: Amount = maxArea === undefined ? async () => Infinity : areaAmount(maxArea, "maxArea", units);
  return withAmounts([limit], (shape, [most]) =>
    fn.fillHoles(shape, most, maxArea !== undefined && onEllipsoid(shape.type.crs, units)),
  );
}

export function dropParts(options: unknown): Operation {
  const { minArea, ...units } = checkOptions(options, { minArea: check.anything, ...areaChecks });
  const measure = area(units.units === "coordinates" ? units : undefined);
  return withAmounts([areaAmount(minArea, "minArea", units)], async (shape, [least], scope) => {
    const part = newRef(
      "part",
      shape.type.shapes ? { ...shape.type, shapes: undefined } : shape.type,
    ) as ShapeRef;
    const isLarge = fn.or(fn.lt(fn.dimension(part), 2), fn.gte(await measure(part, scope), least));
    const kept = filterList(fn.parts(shape), (item) =>
      substitute(isLarge, ({ id }) => (id === part.id ? item : undefined)),
    );
    const result = once(kept, (parts) =>
      choose([
        [fn.eq(fn.size(parts), fn.size(fn.parts(shape))), shape],
        [fn.eq(fn.size(parts), 0), emptyOf("Polygon", shape)],
        [fn.isNotNull(shape), fn.collect(parts)],
      ]),
    );
    return shapeIn(shape.type.crs, result);
  });
}
