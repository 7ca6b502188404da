import { checkLength, lengthIn, type UnitOptions } from "../crs/units.ts";
import { PintailError } from "../errors.ts";
import { callbackTerm } from "../expr/columns.ts";
import type { Scope } from "../expr/scope.ts";
import { isExpression } from "../expr/terms.ts";
import { cast, typed } from "../plan/build.ts";
import type { Scalar, Shape } from "../plan/scalar.ts";
import { isNumeric, typeWord } from "../plan/types.ts";

/** A distance that is a constant, with or without a unit, or an expression in the table's unit. */
export function amount(
  value: unknown,
  name: string,
  units: UnitOptions,
): (shape: Shape, scope: Scope) => Promise<Scalar> {
  if (typeof value !== "function" && !isExpression(value)) {
    const length = checkLength(value, name);
    return async (shape) => typed(lengthIn(length, shape.type.crs, units), { kind: "float" });
  }
  const term = callbackTerm(value);
  return async (_, scope) => {
    const bound = await term(scope);
    if (isNumeric(bound.type) || bound.type.kind === "null") return cast(bound, "float");
    throw new PintailError("TYPE_MISMATCH", `The ${name} holds ${typeWord(bound.type)}, not numbers.`, {
      hint: "Give an expression in the table's unit, which is metres on longitude/latitude.",
    });
  };
}
