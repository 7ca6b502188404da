import {
  ascending,
  isShape,
  nodesAbove,
  type Ref,
  type Rel,
  type Rule,
  rewrite,
  type Scalar,
  type SortKey,
  scalarsOf,
  storedNodes,
  walk,
} from "@pintail/core";

/** A window sorts the rows, and the engine runs a long IN list or a subquery as a join. */
function shuffles(scalar: Scalar): boolean {
  return walk(scalar).some((one) => {
    if (one.kind === "aggregate")
      return one.fn !== "rowNumber" || one.order.length + (one.over?.partition.length ?? 0) > 0;
    if (one.kind === "raw") return /\b(over|select|from|in|unnest)\b/i.test(one.parts.join(" "));
    return one.kind === "call" && one.fn === "isIn";
  });
}

function isPredicate(scalar: Scalar): boolean {
  return (
    (scalar.kind === "call" || scalar.kind === "raw") &&
    scalar.type.kind === "boolean" &&
    walk(scalar).some(isShape)
  );
}

function startsWith(order: readonly SortKey[], wanted: readonly SortKey[]): boolean {
  return wanted.every((key, i) => key.ref.id === order[i]?.ref.id && key.descending === order[i].descending);
}

function arrivalOrder(node: Rel, ofInput: readonly SortKey[]): readonly SortKey[] {
  switch (node.kind) {
    case "scan":
      return node.table.isShuffled ? [] : [ascending(node.position)];
    case "extend":
      if (shuffles(node.column.value)) return [];
      return ofInput.map((key) => (key.ref.id === node.risesWith?.id ? ascending(node.column.ref) : key));
    case "filter":
      return shuffles(node.test) ? [] : ofInput;
    case "sort":
    case "limit":
      return node.order.length > 0 ? node.order : ofInput;
    case "unnest":
      // An index orders only the copies of one row, so it helps only if the rows were in order themselves.
      return node.index && (ofInput.length > 0 || isOneRow(node.input))
        ? [...ofInput, ascending(node.index)]
        : ofInput;
    case "project": {
      const renamed = ofInput.map(({ ref, descending }) => {
        const column = node.columns.find(({ value }) => (value as Ref).id === ref.id);
        return column && { ref: column.ref, descending };
      });
      return renamed.every((key) => key !== undefined) ? renamed : [];
    }
    default:
      return [];
  }
}

function isOneRow(node: Rel): boolean {
  let at = node;
  while (at.kind === "extend" || at.kind === "filter") at = at.input;
  return at.kind === "unit" || (at.kind === "aggregate" && at.keys.length === 0);
}

function withoutSort(node: Rel, ofInput: readonly SortKey[]): Rel {
  if (node.kind === "sort" && startsWith(ofInput, node.order)) return node.input;
  if (node.kind === "limit" && startsWith(ofInput, node.order)) return { ...node, order: [] };
  if (node.kind !== "extend") return node;
  const { ref, value } = node.column;
  const numbersRows =
    value.kind === "aggregate" && value.fn === "rowNumber" && value.over?.partition.length === 0;
  return numbersRows && startsWith(ofInput, value.order)
    ? { ...node, column: { ref, value: { ...value, order: [] } } }
    : node;
}

/**
 * DuckDB keeps rows in order through scans, projections and filters, even on several cores.
 * Where they already arrive in the wanted order, the sort is dropped, so the result streams in bounded memory.
 */
export const skipSorts: Rule = (root) => {
  const stored = storedNodes(root);
  const indexed = nodesAbove(root, (node) => node.kind === "scan" && Boolean(node.table.mayBeIndexed));
  const spatial = nodesAbove(
    root,
    (node) => indexed.has(node) && scalarsOf(node).some((scalar) => walk(scalar).some(isPredicate)),
  );
  const arrivals = new Map<Rel, readonly SortKey[]>();
  return rewrite(root, (node, original) => {
    const ofInput = "input" in original ? (arrivals.get(original.input) ?? []) : [];
    const result = withoutSort(node, ofInput);
    const order = node.kind === "sort" ? node.order : arrivalOrder(result, ofInput);
    // A spatial filter may be answered from the source's own index, in that index's order.
    const isReordered = stored.has(original) || (node.kind === "filter" && spatial.has(original));
    arrivals.set(original, isReordered ? [] : order);
    return result;
  });
};
