// Some rare rows need kernels, which portable SQL and a cluster do not have. A plan holds a form for each case, and a
// backend picks one before anything else looks at it.

import type { Warning } from "@pintail/base";
import { fn, typed, when } from "./build.ts";
import { inputsOf, nodesOf, type Rel, scalarsOf, withInputs, withScalars } from "./rel.ts";
import type { Aggregate, Call, Scalar } from "./scalar.ts";

/** `plain` must give the same answer or fail, but for what only a warning would have told. */
export function either<T extends Scalar>(withKernels: T, plain: Scalar): T {
  return typed(fn.either(withKernels, plain), withKernels.type) as T;
}

/** `value`, with a warning if a row passes the test. */
export function warningIf<T extends Scalar>(test: Scalar, { code, message }: Warning, value: T): T {
  // The engine would make a call with constant arguments while it plans, whatever the rows hold.
  const warned = when(test, fn.warn(when(test, fn.listener()), code, message), true);
  return either(typed(when(warned, value), value.type) as T, value);
}

/** The plan with calls replaced, from the outside in. `replace` is given the means to go on inside. */
export function replaceCalls(
  root: Rel,
  replace: (call: Call | Aggregate, inside: (value: Scalar) => Scalar) => Scalar | undefined,
): Rel {
  const change = (value: Scalar): Scalar => {
    const replaced = value.kind === "call" || value.kind === "aggregate" ? replace(value, change) : undefined;
    if (replaced || !("args" in value)) return replaced ? { ...replaced, type: value.type } : value;
    const args = value.args.map(change);
    return args.every((arg, i) => arg === value.args[i]) ? value : ({ ...value, args } as Scalar);
  };
  const done = new Map<Rel, Rel>();
  for (const original of nodesOf(root)) {
    const node = withInputs(
      original,
      inputsOf(original).map((input) => done.get(input) as Rel),
    );
    const values = new Map(scalarsOf(node).map((value) => [value, change(value)]));
    const isSame = [...values].every(([before, after]) => before === after);
    done.set(original, isSame ? node : withScalars(node, (value) => values.get(value) as Scalar));
  }
  return done.get(root) as Rel;
}

export function withPlainForms(root: Rel): Rel {
  return replaceCalls(root, ({ fn: name, args }, inside) =>
    name === "either" ? inside(args[1] as Scalar) : undefined,
  );
}
