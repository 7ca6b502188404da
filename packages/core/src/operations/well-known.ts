// Geometry from a user's WKT or WKB, whose curves a kernel redraws.
import { fn, once, typed, when } from "../plan/build.ts";
import { either } from "../plan/forms.ts";
import type { Scalar } from "../plan/scalar.ts";

function parsed(given: Scalar, parse: (value: Scalar) => Scalar): Scalar {
  const [mayCurve, redraw] =
    given.type.kind === "text" ? [fn.textMayCurve, fn.fromCurvedText] : [fn.wkbMayCurve, fn.fromCurvedWkb];
  const plain = parse(given);
  if (given.type.kind !== "text" && given.type.kind !== "blob") return plain;
  const any = once(given, (value) =>
    fn.coalesce(when(mayCurve(value), redraw(value, fn.listener())), parse(value)),
  );
  return either(typed(any, plain.type), plain);
}

export const shapeFromWkt = (text: Scalar): Scalar => parsed(text, fn.fromText);

/** Takes bytes, or hex text. */
export const shapeFromWkb = (wkb: Scalar): Scalar =>
  parsed(wkb, wkb.type.kind === "text" ? fn.fromHexWkb : fn.fromWkb);
