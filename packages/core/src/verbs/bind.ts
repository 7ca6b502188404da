import { PintailError } from "@pintail/base";
import { bindBeside, type Other } from "../operations/other.ts";
import { aggregate, fn } from "../plan/build.ts";
import type { Step } from "../plan/session.ts";
import { stack } from "../plan/stack.ts";
import { addColumns } from "./joins.ts";

export function bindRows(others: readonly Other[]): Step {
  return async (x, binder) => {
    const frames = [x];
    for (const other of others) frames.push(await bindBeside(other, x, binder));
    return stack(frames, (i) => (i === 0 ? "this table" : `argument ${i}`));
  };
}

export function bindCols(others: readonly Other[]): Step {
  return async (x, binder) => {
    const position = x.position();
    const { rows } = await binder.summary(x.node, { rows: aggregate("countRows") });
    for (const other of others) {
      const y = await bindBeside(other, x, binder);
      const { size } = await binder.summary(y.node, { size: aggregate("countRows") });
      if (size !== rows) {
        throw new PintailError("INVALID_DATA", `One table has ${rows} rows, and the other ${size}.`, {
          hint: "Give tables of one length, or match rows by a key with leftJoin().",
          value: [rows, size],
        });
      }
      const place = y.position();
      x.join("inner", y.node, fn.eq(position, place));
      const names = addColumns(x, y.fields);
      x.geometry ??= names[y.names.indexOf(y.geometry as string)] ?? null;
    }
  };
}
