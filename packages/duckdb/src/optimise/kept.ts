// What has been learnt of a table from `compute()` lasts as long as the table does.

import type { Ref, Rel, SourceTable } from "@pintail/core";

/** An index can be large, so a table keeps only what was asked for last. */
const MOST_KEPT = 8;

const kept = new WeakMap<SourceTable, Map<string, unknown>>();

/** The table that never changes, if the node is just that, and which of its columns the refs are. */
function fixedSource(node: Rel, refs: readonly Ref[]): { table: SourceTable; places: number[] } | undefined {
  if (node.kind === "project") {
    const inner = refs.map(({ id }) => node.columns.find(({ ref }) => ref.id === id)?.value);
    return inner.every((value) => value?.kind === "ref") ? fixedSource(node.input, inner) : undefined;
  }
  if (node.kind !== "scan" || !node.table.isFixed) return undefined;
  const columns = [node.position, ...node.columns.map(({ ref }) => ref)];
  return { table: node.table, places: refs.map(({ id }) => columns.findIndex((ref) => ref.id === id)) };
}

/** What `learn` gives. It may depend only on these columns of the node, and on what `question` says. */
export async function keptFor<T>(
  node: Rel,
  refs: readonly Ref[],
  question: unknown,
  learn: () => Promise<T>,
): Promise<T> {
  const source = fixedSource(node, refs);
  if (!source) return learn();
  const answers = kept.get(source.table) ?? new Map<string, unknown>();
  kept.set(source.table, answers);
  const key = JSON.stringify([source.places, question]);
  const answer = answers.has(key) ? (answers.get(key) as T) : await learn();
  answers.delete(key);
  answers.set(key, answer);
  for (const oldest of answers.keys()) if (answers.size > MOST_KEPT) answers.delete(oldest);
  return answer;
}

export const isFixed = (node: Rel): boolean => fixedSource(node, []) !== undefined;
