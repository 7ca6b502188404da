// JavaScript lets a method be used without a call, and ignores spare arguments. Either would be a silent wrong answer.
import { invalidArgument, PintailError } from "@pintail/base";
import { ShapeMethods } from "../row-wise/shapes.ts";

type Method = (this: unknown, ...args: unknown[]) => unknown;

const DESCENDING = "For the greatest first, call desc() before it.";

/** Methods that take more elsewhere: how many arguments they take here, and what to write. */
const NARROW: Readonly<Record<string, readonly [number, string]>> = {
  max: [0, "For the greater of two values in each row, write greatest(a, b)."],
  min: [0, "For the lesser of two values in each row, write least(a, b)."],
  sum: [0, "For the sum of two values in each row, write a.add(b)."],
  mean: [0, "For an average by weight, write weightedMean(weight)."],
  rank: [0, DESCENDING],
  denseRank: [0, DESCENDING],
  percentRank: [0, DESCENDING],
  ntile: [1, DESCENDING],
  cast: [1, "For a format or a time zone, use toTimestamp(), format() or truncate()."],
  rolling: [1, "To centre a window, follow its aggregate with lead()."],
  split: [1, "For the first pieces, follow it with slice(0, limit)."],
  diff: [2, "Its days are 24 hours long, in any time zone."],
};

function refusingMore(name: string, method: Method, [most, hint]: readonly [number, string]): Method {
  return function (...args) {
    if (args.slice(most).every((arg) => arg === undefined)) return method.apply(this, args);
    throw invalidArgument(
      `${name}() takes ${["no arguments", "one argument", "two arguments"][most]}.`,
      hint,
      args[most],
    );
  };
}

function uncalled(name: string): never {
  throw new PintailError("INVALID_EXPRESSION", `The method ${name} is used without being called.`, {
    hint: "Call it, and go on with methods, as in c.time.year().add(1). The length of text is textLength(), and of a list size().",
  });
}

/** Guards the methods of an expression, but for those that tables have too. */
export function guardMethods(prototype: object): void {
  for (let at = prototype; at !== ShapeMethods.prototype; at = Object.getPrototypeOf(at)) {
    const methods = at as Record<string, Method>;
    for (const name of Object.getOwnPropertyNames(at).filter((own) => own !== "constructor")) {
      const [own, limit] = [methods[name] as Method, NARROW[name]];
      const method = limit ? refusingMore(name, own, limit) : own;
      methods[name] = Object.defineProperty(method, Symbol.toPrimitive, { value: () => uncalled(name) });
    }
  }
}
