import { asVerb, PintailError } from "@pintail/base";
import { checkCrsDefinition } from "../crs/definition.ts";
import type { CrsArgument, Plan, Session, Source, Step } from "./session.ts";

const MAX_CHAIN = 1000;

/** The key under which a table keeps its plan. */
export const PLAN = Symbol("plan");

export function planOf(value: unknown): Plan | undefined {
  return typeof value === "object" && value !== null ? (value as { [PLAN]?: Plan })[PLAN] : undefined;
}

export function sourcePlan(session: Session, verb: string, source: () => Source): Plan {
  return Object.freeze({ session, verb, length: 0, source: asVerb(verb, source) });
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
    session: input.session,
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

export function checkCrs(value: unknown, name = "crs"): CrsArgument {
  return planOf(value) ?? checkCrsDefinition(value, name);
}
