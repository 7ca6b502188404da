// Cutting a kernel's arguments into slices of rows, and joining its results again.
import type { FlatLists, KernelBody } from "../kernel.ts";

export type Result = ReturnType<KernelBody>;
export type Columns = readonly ArrayLike<unknown>[];

export const isFlatLists = (result: Result): result is FlatLists => "lengths" in result;

export function rowsOf(columns: Columns, from: number, to: number): Columns {
  return columns.map((column) =>
    Array.isArray(column) ? column.slice(from, to) : (column as Float64Array).subarray(from, to),
  );
}

/** A kernel may write its next result over its last one. */
export function ownCopy(result: Result): Result {
  if (isFlatLists(result)) return { lengths: result.lengths.slice(), items: result.items.slice() };
  return Array.isArray(result) ? result : (result as Float64Array).slice();
}

function joinedNumbers<Numbers extends ArrayLike<unknown>>(parts: readonly Numbers[]): Numbers {
  const Kind = parts[0]?.constructor as Float64ArrayConstructor;
  const whole = new Kind(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part as ArrayLike<number>, at);
    at += part.length;
  }
  return whole as unknown as Numbers;
}

export function joined(parts: readonly Result[]): Result {
  if (parts.every(isFlatLists)) {
    return {
      lengths: joinedNumbers(parts.map(({ lengths }) => lengths)),
      items: joinedNumbers(parts.map(({ items }) => items)),
    };
  }
  const columns = parts as Columns;
  return Array.isArray(parts[0]) ? ([] as unknown[]).concat(...columns) : joinedNumbers(columns);
}
