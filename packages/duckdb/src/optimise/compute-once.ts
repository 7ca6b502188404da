import {
  computed,
  fn,
  isCheap,
  nodesOf,
  type Rel,
  type Rule,
  refsIn,
  rewrite,
  type Scalar,
  walk,
} from "@pintail/core";

/** Even cheap formulas double at each level when they mention their input twice. */
const MOST_REPEATED_NODES = 100;

/** The computed columns that the engine would copy into a filter at too high a cost. */
function costlyToRepeat(root: Rel): Set<Rel> {
  const mentions = new Map<number, number>();
  const mention = (scalar: Scalar, times: number): void => {
    for (const { id } of refsIn(scalar)) mentions.set(id, (mentions.get(id) ?? 0) + times);
  };
  const costly = new Set<Rel>();
  for (const node of nodesOf(root).reverse()) {
    if (node.kind === "filter") mention(node.test, 1);
    if (node.kind === "project")
      for (const { ref, value } of node.columns) mention(value, mentions.get(ref.id) ?? 0);
    if (node.kind !== "extend") continue;
    const { ref, value } = node.column;
    const times = mentions.get(ref.id) ?? 0;
    const parts = walk(value);
    if (times === 0 || parts.some(({ kind }) => kind === "aggregate" || kind === "raw")) continue;
    if (isCheap(value) && times * parts.length <= MOST_REPEATED_NODES) mention(value, times);
    else costly.add(node);
  }
  return costly;
}

/**
 * The engine moves a filter below a computed column by copying the computation into it, once for each mention.
 * A filter on the area of a buffer would then buffer every row several times. It cannot move one below an unnest.
 */
export const computeOnce: Rule = (root) => {
  const costly = costlyToRepeat(root);
  return rewrite(root, (node, original) => {
    if (node.kind !== "extend" || !costly.has(original)) return undefined;
    const column = computed("list", fn.list(node.column.value));
    return {
      kind: "unnest",
      input: { ...node, column },
      list: column.ref,
      item: node.column.ref,
      index: null,
    };
  });
};
