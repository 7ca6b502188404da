import type { FunctionName } from "./functions.ts";
import { inputsOf, nodesOf, type Rel, scalarsOf } from "./rel.ts";
import { type Scalar, walk } from "./scalar.ts";

const CHEAP: ReadonlySet<FunctionName> = new Set<FunctionName>([
  ...(["eq", "ne", "lt", "lte", "gt", "gte", "same", "isNull", "isNotNull", "and", "or", "not"] as const),
  ...(["add", "sub", "mul", "div", "nullIf", "coalesce", "choose", "isFinite"] as const),
  ...(["point", "x", "y", "isEmpty", "isPoint", "fail", "concat"] as const),
  ...(["hasZ", "force2D", "force3D", "lookUp"] as const),
]);

export function isCheap(scalar: Scalar): boolean {
  return walk(scalar).every((one) =>
    one.kind === "call" ? CHEAP.has(one.fn) : one.kind !== "aggregate" && one.kind !== "raw",
  );
}

/** Whether reading the node again costs less than storing it, and is sure to number its rows the same way. */
export function isRereadable(node: Rel): boolean {
  let at = node;
  while (at.kind === "extend" || at.kind === "filter" || at.kind === "project") {
    if (!scalarsOf(at).every(isCheap)) return false;
    at = at.input;
  }
  return at.kind === "unit" || (at.kind === "scan" && at.table.position !== undefined);
}

/** The nodes that are read more than once and so are computed once and stored, each after its inputs. */
export function storedNodes(root: Rel): Set<Rel> {
  const nodes = nodesOf(root);
  const readers = new Map<Rel, number>();
  for (const input of nodes.flatMap(inputsOf)) readers.set(input, (readers.get(input) ?? 0) + 1);
  return new Set(nodes.filter((node) => (readers.get(node) ?? 0) > 1 && !isRereadable(node)));
}
