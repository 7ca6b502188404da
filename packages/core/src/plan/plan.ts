import type { Engine } from "../duckdb/engine.ts";
import { asVerb, PintailError } from "../errors.ts";
import type { Binder } from "./binder.ts";
import type { Frame } from "./frame.ts";
import type { Source } from "./source.ts";

/** What a verb does once its table's columns are known: it builds on the frame, or returns another. */
// biome-ignore lint/suspicious/noConfusingVoidType: most steps return nothing, and some return a frame
export type Step = (table: Frame, binder: Binder) => void | Frame | Promise<void | Frame>;

/** A chain of verbs that has not been looked at yet. Making one touches no data. */
export type Plan = {
  readonly engine: Engine;
  readonly verb: string;
  readonly length: number;
} & ({ readonly source: Source } | { readonly input: Plan; readonly step: Step });

const MAX_CHAIN = 1000;

/** The key under which a table keeps its plan. */
export const PLAN = Symbol("plan");

export function planOf(value: unknown): Plan | undefined {
  return typeof value === "object" && value !== null ? (value as { [PLAN]?: Plan })[PLAN] : undefined;
}

export function sourcePlan(engine: Engine, verb: string, source: () => Source): Plan {
  return Object.freeze({ engine, verb, length: 0, source: asVerb(verb, source) });
}

/** Adds a verb. `prepare` checks its arguments now, and errors from then on carry the verb's name. */
export function addVerb(input: Plan, verb: string, prepare: () => Step): Plan {
  if (input.length >= MAX_CHAIN) {
    throw new PintailError("LIMIT_EXCEEDED", `The chain has over ${MAX_CHAIN} verbs.`, {
      hint: "Store a part of it with compute(), and go on from there.",
      verb,
    });
  }
  return Object.freeze({
    engine: input.engine,
    verb,
    length: input.length + 1,
    input,
    step: asVerb(verb, prepare),
  });
}

/** The chain from its source to its last verb. */
export function chainOf(plan: Plan): Plan[] {
  const chain = [plan];
  for (let at = plan; "input" in at; at = at.input) chain.push(at.input);
  return chain.reverse();
}
