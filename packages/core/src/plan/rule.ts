import { inputsOf, nodesOf, type Rel, withInputs } from "./rel.ts";
import type { Ref } from "./scalar.ts";
import type { Job } from "./session.ts";

export interface RuleContext {
  /** For probes and indexes. Null when the SQL must stand alone. */
  readonly job: Job | null;
  /** The columns that the result reads. */
  readonly outputs: readonly Ref[];
}

/** A rewrite that never changes the answer. */
export type Rule = (root: Rel, context: RuleContext) => Promise<Rel>;

/** Rewrites each node once, after its inputs, so a shared node stays shared. */
export async function rewrite(
  root: Rel,
  replace: (node: Rel, original: Rel) => Rel | undefined | Promise<Rel | undefined>,
): Promise<Rel> {
  const done = new Map<Rel, Rel>();
  for (const original of nodesOf(root)) {
    const node = withInputs(
      original,
      inputsOf(original).map((input) => done.get(input) as Rel),
    );
    done.set(original, (await replace(node, original)) ?? node);
  }
  return done.get(root) as Rel;
}
