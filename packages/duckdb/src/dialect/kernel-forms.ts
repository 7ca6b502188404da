// The forms of a plan that only an engine with kernels can run.

import {
  allOf,
  type Call,
  fn,
  once,
  onlyHas,
  type Rel,
  replaceCalls,
  type Scalar,
  type Shape,
  standIn,
  typed,
  when,
} from "@pintail/core";

const OVERLAYS: Partial<Record<string, string>> = {
  intersection: "Intersection",
  difference: "Difference",
  symDifference: "SymDifference",
  union: "Union",
};

/** The kernels that mend by themselves, each with the number of its arguments before the listener. */
const SPHERE_OVERLAYS: Partial<Record<string, number>> = {
  sphereOverlay: 3,
  sphereUnionOf: 1,
  sphereIntersectionOf: 1,
};

/** GEOS gives up on some invalid shapes. Only those rows go on to a kernel, which mends them or says why it cannot. */
function rescued({ fn: name, type }: Call, args: readonly Scalar[], listener: Scalar): Scalar {
  const tied = args.map(standIn);
  const shapes = tied.map(([shape]) => shape);
  const overlay = OVERLAYS[name];
  const second = overlay
    ? fn.mendedOverlay(...shapes, overlay, listener)
    : fn.mendedUnion(...shapes, listener);
  const first = fn.attempt({ kind: "call", fn: name, args: shapes, type });
  const body = fn.coalesce(first, when(allOf(shapes.map((shape) => fn.isNotNull(shape))), second));
  return tied.reduceRight((inner, [, tie]) => tie(inner), body);
}

const isKnownValid = ({ type }: Scalar): boolean => type.kind === "geometry" && type.isValid === true;

/** An aggregate cannot try again, and what it makes of an invalid shape depends on the order of the work. */
function mended(shape: Scalar, listener: Scalar): Scalar {
  const value = once(shape, (one) => when(fn.not(fn.isValid(one)), fn.mend(one, listener), one));
  return typed(fn.checked(value, shape), { ...(shape as Shape).type, isValid: true });
}

/** Applying it twice changes nothing more, as the optimiser runs parts of a plan that has been through it. */
export function withKernelForms(root: Rel, listenerNumber: number): Rel {
  const listener = typed(listenerNumber, { kind: "float" });
  return replaceCalls(root, (call, inside) => {
    const [first] = call.args as [Scalar];
    if (call.kind === "aggregate") {
      const overlays = call.fn === "union" || call.fn === "intersection";
      return overlays && !isKnownValid(first) && !onlyHas(first, "Point")
        ? { ...call, args: [mended(inside(first), listener)] }
        : undefined;
    }
    if (call.fn === "either") return inside(first);
    if (call.fn === "listener") return listener;
    if (call.fn === "attempt") return call;
    if (call.args.length === SPHERE_OVERLAYS[call.fn])
      return { ...call, args: [...call.args.map(inside), listener] };
    return OVERLAYS[call.fn] || call.fn === "unionOf"
      ? rescued(call, call.args.map(inside), listener)
      : undefined;
  });
}
