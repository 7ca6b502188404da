// H3 cells as columns hold them.
import { check } from "@pintail/base";
import { cast, fn, once, when } from "../plan/build.ts";
import type { Scalar } from "../plan/scalar.ts";
import { isCell } from "./h3-bits.ts";
import { mismatch } from "./values.ts";

export const cellChecks = { format: check.oneOf("hex", "bigint") };

export function formatCell(cell: Scalar, format: "hex" | "bigint" = "hex"): Scalar {
  return format === "hex" ? fn.toHex(cell) : cell;
}

/** A cell as an integer, from either of its forms. Text that is not hexadecimal gives null. */
export function cellNumber(value: Scalar): Scalar {
  const { kind } = value.type;
  if (kind === "text") return fn.fromHex(value);
  if (kind === "wideInteger")
    return once(value, (wide) => when(fn.lt(fn.abs(wide), 2n ** 63n), cast(wide, "integer")));
  if (kind === "integer" || kind === "null") return cast(value, "integer");
  throw mismatch(value, "H3 cells", "Give cells as hexadecimal text or 64-bit integers.");
}

/** As `cellNumber`, with null for what is no cell. */
export const validCell = (value: Scalar): Scalar =>
  once(cellNumber(value), (cell) => when(isCell(cell), cell));
