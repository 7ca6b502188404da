import { check, invalidArgument, show } from "@pintail/base";
import { itemAt } from "../operations/nth-part.ts";
import { cast, choose, filterList, fn, type Input, mapList, once, typed, when } from "../plan/build.ts";
import type { Scalar } from "../plan/scalar.ts";
import type { Term } from "../terms/scope.ts";
import { isExpression } from "../terms/terms.ts";
import { apply, asText, comparing, mismatch, number } from "./values.ts";

export function text(value: Scalar): Scalar {
  if (value.type.kind === "text") return value;
  if (value.type.kind === "null" || value.type.kind === "other") return cast(value, "text");
  throw mismatch(value, "text", 'Convert with cast("text").');
}

export function onText(name: keyof typeof fn, self: Term, ...others: unknown[]): Term {
  return apply((...values) => fn[name](...values.map(text)), self, ...others);
}

export function concat(self: Term, others: unknown[]): Term {
  return apply((...values) => fn.concat(...values.map(asText), ""), self, ...others);
}

/** The engine's regular expressions are RE2, which takes its flags inside the pattern. */
export function patternOf(pattern: RegExp | string): string {
  const { source, flags } =
    pattern instanceof RegExp ? pattern : { source: check.text(pattern, "The pattern"), flags: "" };
  if (/\(\?<?[=!]|\\[1-9k]/.test(source.replace(/\\[^1-9k]/g, ""))) {
    throw invalidArgument(
      `The pattern ${show(pattern)} looks ahead, looks behind or refers back, which the engine cannot do.`,
      "Rewrite it without those, or combine two tests with and().",
      pattern,
    );
  }
  const modes = flags.replace(/[^ims]/g, "");
  const body = source.replace(/\\u([0-9a-f]{4})|\\u\{(\w+)\}|\(\?<|\\./gi, (whole, short, long) => {
    if (short ?? long) return `\\x{${short ?? long}}`;
    return whole === "(?<" ? "(?P<" : whole;
  });
  return modes ? `(?${modes})${body}` : body;
}

export function replace(self: Term, pattern: unknown, replacement: unknown): Term {
  if (!(pattern instanceof RegExp)) return onText("replace", self, pattern, replacement);
  const groups = groupsOf(pattern);
  const rewritten = check
    .text(replacement, "The replacement")
    .replace(/\\|\$([$&1-9])|\$<(\w+)>/g, (_, mark, name) => {
      if (name !== undefined) return groups.map((own, i) => (own === name ? `\\${i + 1}` : "")).join("");
      if (mark === undefined) return "\\\\";
      return mark === "$" ? "$" : `\\${mark === "&" ? 0 : mark}`;
    });
  return onText("replacePattern", self, patternOf(pattern), rewritten, "g");
}

/** The names of a pattern's capturing groups, with undefined for those that have none. */
function groupsOf(pattern: RegExp | string): (string | undefined)[] {
  const source = pattern instanceof RegExp ? pattern.source : pattern;
  const tokens = [...source.matchAll(/\\.|\[(?:\\.|[^\]])*\]|\((?:\?<(\w+)>|(?!\?))/g)];
  return tokens.filter(([token]) => token[0] === "(").map(([, name]) => name);
}

export function extract(self: Term, pattern: RegExp | string, group: unknown): Term {
  const [spelt, groups] = [patternOf(pattern), groupsOf(pattern)];
  const place =
    typeof group === "string" ? groups.indexOf(group) + 1 || NaN : (group ?? Math.min(1, groups.length));
  if (!Number.isInteger(place) || (place as number) < 0 || (place as number) > groups.length) {
    const hint = `It has ${groups.length} in brackets, and group 0 is the whole match.`;
    throw invalidArgument(`The pattern ${show(pattern)} has no group ${show(group)}.`, hint, group);
  }
  return apply((value) => fn.extractPattern(text(value), spelt, place as number), self);
}

export function split(self: Term, separator: unknown): Term {
  if (separator === "") return apply((value) => fn.characters(text(value)), self);
  if (!(separator instanceof RegExp)) return onText("split", self, separator);
  if (groupsOf(separator).length > 0 || separator.test("")) {
    const hint = "Write groups as (?:…), and + in place of *.";
    throw invalidArgument(
      `${show(separator)} has a capturing group, or matches empty text.`,
      hint,
      separator,
    );
  }
  return onText("splitPattern", self, patternOf(separator));
}

/** No text or list is longer. */
const LONGEST = 2 ** 31 - 1;
const MOST_PADDING = 1_000_000;

function checkIndex(value: unknown, name: string): unknown {
  const isIndex = (one: unknown): boolean => Number.isInteger(one) || one === Infinity;
  if (isExpression(value)) return value;
  return Math.max(-LONGEST, Math.min(LONGEST, check.that<number>("a whole number", isIndex)(value, name)));
}

const whole = (value: Scalar): Scalar =>
  value.type.kind === "float" ? cast(fn.trunc(value), "integer") : number(value);

const sizeOf = (value: Scalar): Scalar =>
  value.type.kind === "list" ? fn.size(value) : fn.textLength(value);
const sequence = (value: Scalar): Scalar => (value.type.kind === "list" ? value : text(value));

/** A place from 0 to the size. A negative index counts from the end. */
const placeOf = (index: Scalar, size: Scalar): Scalar =>
  once(whole(index), (i) =>
    choose([
      [fn.lt(i, 0), fn.greatest(0, fn.add(size, i))],
      [fn.gte(i, 0), fn.least(size, i)],
    ]),
  );

export function slice(self: Term, start: unknown = 0, end: unknown = Infinity): Term {
  const cut = (value: Scalar, from: Scalar, to: Scalar): Scalar =>
    value.type.kind === "list"
      ? fn.sliceList(value, from, to)
      : when(fn.isNotNull(to), fn.substring(value, from, fn.greatest(0, fn.sub(to, from))));
  return apply(
    (value, from, to) =>
      once(sequence(value), (all) =>
        once(placeOf(from, sizeOf(all)), (first) =>
          once(placeOf(to, sizeOf(all)), (last) => cut(all, first, last)),
        ),
      ),
    self,
    checkIndex(start, "start"),
    checkIndex(end, "end"),
  );
}

export function at(self: Term, index: unknown): Term {
  const listed = (value: Scalar): Scalar => (value.type.kind === "list" ? value : fn.characters(text(value)));
  return apply((value, i) => itemAt(listed(value), whole(i)), self, checkIndex(index, "The index"));
}

function list(value: Scalar): Scalar {
  if (value.type.kind === "list") return value;
  throw mismatch(value, "lists", "For text, write textLength() or concat().");
}

export const size = (self: Term): Term => apply((value) => fn.size(list(value)), self);

export const join = (self: Term, separator: unknown): Term =>
  apply(
    (value) =>
      once(list(value), (all) =>
        when(
          fn.eq(fn.size(all), 0),
          "",
          fn.joinList(
            mapList(all, (item) => fn.coalesce(asText(item), "")),
            check.text(separator, "The separator"),
          ),
        ),
      ),
    self,
  );

export function includes(self: Term, wanted: unknown): Term {
  const holds = (value: Scalar, one: Scalar): Scalar =>
    value.type.kind === "list"
      ? fn.gt(fn.size(filterList(value, (item) => comparing("eq")(item, one))), 0)
      : fn.includes(text(value), text(one));
  return apply(holds, self, wanted);
}

export function pad(side: "padStart" | "padEnd", self: Term, length: unknown, fill: unknown): Term {
  // The engine would cut a longer text short, and fail on an empty filling.
  const padded = (value: Scalar, size: Scalar, filling: Input): Scalar =>
    when(
      fn.or(fn.gte(fn.textLength(value), size), fn.eq(filling, "")),
      value,
      fn[side](value, size, filling),
    );
  return apply(
    (value, size, filling) =>
      typed(
        once(text(value), (own) => once(whole(size), (wanted) => padded(own, wanted, text(filling)))),
        { kind: "text" },
      ),
    self,
    isExpression(length) ? length : check.integer(0, MOST_PADDING)(length, "The length"),
    fill,
  );
}
