import { type Computed, type Rel, type Rule, refsIn } from "@pintail/core";

const extended = (input: Rel, columns: readonly Computed[]): Rel =>
  columns.reduceRight((node, column): Rel => ({ kind: "extend", input: node, column }), input);

/** A sort moves integers three times as fast as their text, so cells are spelt out after the last one. */
export const formatLate: Rule = async (root) => {
  if (root.kind !== "sort") return root;
  const needed = new Set(root.order.map(({ ref }) => ref.id));
  const [early, late]: [Computed[], Computed[]] = [[], []];
  let node = root.input;
  for (; node.kind === "extend"; node = node.input) {
    const { ref, value } = node.column;
    const canWait = value.kind === "call" && value.fn === "toHex" && !needed.has(ref.id);
    (canWait ? late : early).push(node.column);
    if (!canWait) for (const { id } of refsIn(value)) needed.add(id);
  }
  return late.length > 0 ? extended({ ...root, input: extended(node, early) }, late) : root;
};
