import {
  type Check,
  check,
  checkOptions,
  invalidArgument,
  isPlainObject,
  PintailError,
  show,
} from "@pintail/base";
import { bindBeside, type Other } from "../operations/other.ts";
import { allOf, fn, typed } from "../plan/build.ts";
import type { Field, Frame } from "../plan/frame.ts";
import type { JoinKind } from "../plan/rel.ts";
import { ascending } from "../plan/scalar.ts";
import type { Step } from "../plan/session.ts";
import { commonType, typeWord } from "../plan/types.ts";
import { requireDistinctNames } from "./columns.ts";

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

const checkKeys: Check<[string, string][]> = (value, name) => {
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

export function join(how: JoinKind, other: Other, options?: unknown): Step {
  const {
    by,
    suffix,
    nullsMatch = true,
  } = checkOptions(options, { by: checkKeys, suffix: checkSuffix, nullsMatch: check.boolean });
  return async (x, binder) => {
    const y = await bindBeside(other, x, binder);
    const keys = (by ?? commonKeys(x, y)).map(([name, otherName]) => {
      const [left, right] = [x.column(name), y.column(otherName)];
      const type = commonType(left.type, right.type);
      if (type) return { name, otherName, left, right, type };
      const problem = `${show(name)} holds ${typeWord(left.type)}, but ${show(otherName)} in the other table holds ${typeWord(right.type)}.`;
      throw new PintailError("TYPE_MISMATCH", problem, {
        hint: "Convert one of the keys with cast().",
        value: name,
      });
    });
    const on = allOf(keys.map(({ left, right }) => (nullsMatch ? fn.same(left, right) : fn.eq(left, right))));
    if (how === "semi" || how === "anti") return void x.join(how, y.node, on);
    const addsRows = how === "right" || how === "full";
    // Rows that only `y` has come last, where this is null.
    if (addsRows && !x.isUnordered) x.order = [ascending(x.compute("own", true)), ...x.order];
    x.joinMany(how, y, on);
    for (const { name, left, right, type } of addsRows ? keys : [])
      x.set(name, typed(fn.coalesce(left, right), type));
    const added = y.fields.filter(({ name }) => !keys.some(({ otherName }) => otherName === name));
    const names = addColumns(x, added, suffix);
    x.geometry ??= names[added.findIndex(({ name }) => name === y.geometry)] ?? null;
  };
}
