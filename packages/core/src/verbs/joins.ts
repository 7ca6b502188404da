import {
  type Check,
  check,
  checkOptions,
  invalidArgument,
  isPlainObject,
  PintailError,
  show,
} from "@pintail/base";
import { pairTerm } from "../expr/expr.ts";
import { bindBeside, type Other } from "../operations/other.ts";
import { allOf, fn, typed } from "../plan/build.ts";
import type { Field, Frame } from "../plan/frame.ts";
import { ascending, type Ref, type Scalar } from "../plan/scalar.ts";
import type { Step } from "../plan/session.ts";
import { commonType, isNumeric, isTime, typeWord, type ValueType } from "../plan/types.ts";
import { requireDistinctNames } from "./columns.ts";
import { joinOnTest } from "./join-on-test.ts";

export const checkSuffix = check.pair(check.text);

/**
 * Gives `x` the columns `added` as well. Clashing names get suffixes, except that `x`'s geometry keeps its name.
 * Returns the name that each added column ends up with.
 */
export function addColumns(
  x: Frame,
  added: readonly Field[],
  suffix: readonly [string, string] = ["_x", "_y"],
): string[] {
  const clashes = new Set(added.map(({ name }) => name).filter((name) => x.has(name)));
  const taken = new Set([...x.names, ...added.map(({ name }) => name)]);
  const suffixed = (name: string, ending: string): string => {
    if (!clashes.has(name) || ending === "") return name;
    let free = name + ending;
    while (taken.has(free)) free += ending;
    taken.add(free);
    return free;
  };
  const own = new Map(x.names.map((name) => [name, name === x.geometry ? name : suffixed(name, suffix[0])]));
  const left = x.fields.map(({ name, ref }) => ({ name: own.get(name) as string, ref }));
  const right = added.map(({ name, ref }) => ({ name: suffixed(name, suffix[1]), ref }));
  const last = x.geometry !== null && x.names.at(-1) === x.geometry ? left.splice(-1) : [];
  x.fields = [...left, ...right, ...last];
  x.groups = x.groups.map((name) => own.get(name) as string);
  requireDistinctNames(x.names, "Give a suffix that tells them apart.");
  return right.map(({ name }) => name);
}

export const checkKeys: Check<[string, string][]> = (value, name) => {
  const keys: [string, string][] = isPlainObject(value)
    ? Object.entries(value).map(([left, right]) => [left, check.columnName(right, `${name}.${left}`)])
    : check.columnNames(value, name).map((key) => [key, key]);
  if (keys.length > 0) return keys;
  throw invalidArgument(
    `${name} names no column.`,
    'Give a name, a list of names, or { left: "right" }.',
    value,
  );
};

function commonKeys(x: Frame, y: Frame): [string, string][] {
  const names = x.attributes.map(({ name }) => name).filter((name) => y.has(name) && name !== y.geometry);
  if (names.length > 0) return names.map((name) => [name, name]);
  throw invalidArgument(
    "The tables have no column in common.",
    'Say which match with { by: { left: "right" } }.',
  );
}

export interface Key {
  readonly name: string;
  readonly otherName: string;
  readonly left: Ref;
  readonly right: Ref;
  readonly type: ValueType;
}

/** Text is the side to convert, since a number made text has lost any zeros in front, and would match nothing. */
function castHint(name: string, otherName: string, left: ValueType, right: ValueType): string {
  const [column, table, wanted] =
    left.kind === "text" ? [name, "this table", right] : [otherName, "the other table", left];
  const isText = left.kind === "text" || right.kind === "text";
  if (!isText || !(isNumeric(wanted) || isTime(wanted))) return "Convert one of the keys with cast().";
  const type = wanted.kind === "float" ? "double" : isNumeric(wanted) ? "integer" : wanted.kind;
  const cure = `Cast the text, in ${table}: mutate((c) => ({ ${show(column)}: c(${show(column)}).cast("${type}") })).`;
  return isNumeric(wanted)
    ? `${cure} Numbers made text would need padStart() to match codes such as "01001".`
    : cure;
}

export function keysOf(x: Frame, y: Frame, names: readonly [string, string][]): Key[] {
  return names.map(([name, otherName]) => {
    const [left, right] = [x.column(name), y.column(otherName)];
    const type = commonType(left.type, right.type);
    if (type) return { name, otherName, left, right, type };
    const problem = `${show(name)} holds ${typeWord(left.type)}, but ${show(otherName)} in the other table holds ${typeWord(right.type)}.`;
    throw new PintailError("TYPE_MISMATCH", problem, {
      hint: castHint(name, otherName, left.type, right.type),
      value: name,
    });
  });
}

export const keyTests = (keys: readonly Key[], nullsMatch: boolean): Scalar[] =>
  keys.map(({ left, right }) => (nullsMatch ? fn.same(left, right) : fn.eq(left, right)));

/** Names the columns of `y` in the joined table, but for its keys. */
export function addOthers(
  x: Frame,
  y: Frame,
  keys: readonly Key[],
  suffix?: readonly [string, string],
): void {
  const added = y.fields.filter(({ name }) => !keys.some(({ otherName }) => otherName === name));
  const names = addColumns(x, added, suffix);
  x.geometry ??= names[added.findIndex(({ name }) => name === y.geometry)] ?? null;
}

export function crossJoin(other: Other, options?: unknown): Step {
  const { suffix } = checkOptions(options, { suffix: checkSuffix });
  return async (x, binder) => {
    const y = await bindBeside(other, x, binder);
    x.joinMany("inner", y);
    addOthers(x, y, [], suffix);
  };
}

export function join(
  how: "inner" | "left" | "right" | "full" | "semi" | "anti",
  other: Other,
  options?: unknown,
): Step {
  const checks = { by: checkKeys, suffix: checkSuffix, nullsMatch: check.boolean };
  const takesTest = how !== "right" && how !== "full";
  const {
    by,
    on: test,
    suffix,
    nullsMatch = true,
  } = checkOptions(options, { ...checks, ...((takesTest && { on: pairTerm }) as { on: typeof pairTerm }) });
  return async (x, binder) => {
    const y = await bindBeside(other, x, binder);
    const keys = keysOf(x, y, by ?? (test ? [] : commonKeys(x, y)));
    const equal = keyTests(keys, nullsMatch);
    const on = allOf(equal);
    if (test && takesTest) {
      await joinOnTest(how, x, y, equal, test, binder);
      if (how === "inner" || how === "left") addOthers(x, y, keys, suffix);
      return;
    }
    if (how === "semi" || how === "anti") return void x.join(how, y.node, on);
    const addsRows = how === "right" || how === "full";
    // Rows that only `y` has come last, where this is null.
    if (addsRows && !x.isUnordered) x.order = [ascending(x.compute("own", true)), ...x.order];
    x.joinMany(how, y, on);
    for (const { name, left, right, type } of addsRows ? keys : [])
      x.set(name, typed(fn.coalesce(left, right), type));
    addOthers(x, y, keys, suffix);
  };
}
