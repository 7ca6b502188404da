import { type CrsInput, type Engine, type Plan, sourcePlan } from "@pintail/core";
import { formatOfPath, unknownFormat } from "./formats.ts";

export interface ReadOptions {
  crs?: CrsInput;
}

export function readPlan(engine: Engine, path: unknown, _options: unknown): Plan {
  return sourcePlan(engine, "read", () => ({
    label: "read()",
    open() {
      const format = formatOfPath("reader", path as string);
      if (!format) throw unknownFormat("reader", path as string);
      return format.reader.open([path as string], engine, { hasCrs: false });
    },
  }));
}
