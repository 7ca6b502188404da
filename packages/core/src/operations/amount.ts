import { PintailError } from "@pintail/base";
import { checkLength, lengthIn, type UnitOptions } from "../crs/units.ts";
import { cast, typed } from "../plan/build.ts";
import type { Scalar, Shape } from "../plan/scalar.ts";
import { isNumeric, typeWord } from "../plan/types.ts";
import type { Scope, Term } from "../terms/scope.ts";

/** An argument that differs from row to row. */
export class ByRow {
  readonly term: Term;

  constructor(term: Term) {
    this.term = term;
  }
}

/** A distance that is a constant, with or without a unit, or an expression in the table's unit. */
export function amount(
  value: unknown,
  name: string,
  units: UnitOptions,
): (shape: Shape, scope: Scope) => Promise<Scalar> {
  if (!(value instanceof ByRow)) {
    const length = checkLength(value, name);
    return async (shape) => typed(lengthIn(length, shape.type.crs, units), { kind: "float" });
  }
  return async (_, scope) => {
    const bound = await value.term(scope);
    if (isNumeric(bound.type) || bound.type.kind === "null") return cast(bound, "float");
    throw new PintailError("TYPE_MISMATCH", `The ${name} holds ${typeWord(bound.type)}, not numbers.`, {
      hint: "Give an expression in the table's unit, which is metres on longitude/latitude.",
    });
  };
}
