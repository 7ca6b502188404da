import { check, invalidArgument, isPlainObject, show } from "@pintail/base";
import { type Plan, planOf } from "@pintail/core";

/** One step of a path, which leads nowhere else on any system. */
export const isPlainName = (value: unknown): value is string =>
  typeof value === "string" &&
  /^(?!\.)[^/\\:*?"<>|\p{Cc}]+(?<![. ])$/u.test(value) &&
  Buffer.byteLength(value) <= 200;

export const checkName = check.that<string>(
  'up to 200 bytes of text without / \\ : * ? " < > or |, and with no dot at either end',
  isPlainName,
);

/** `{ name: table }`, with names that stay apart where letter case does not count. */
export function namedPlans(
  tables: unknown,
  checkOne: (value: unknown, name: string) => string = checkName,
): [string, Plan][] {
  if (!isPlainObject(tables) || Object.keys(tables).length === 0)
    throw invalidArgument(
      `The tables cannot be ${show(tables)}.`,
      "Give { name: table } with at least one.",
      tables,
    );
  const seen = new Set<string>();
  return Object.entries(tables).map(([name, table]) => {
    const plan = planOf(table);
    if (!plan)
      throw invalidArgument(
        `${show(name)} is ${show(table)}, not a table.`,
        "Make one with read() or from().",
        name,
      );
    if (seen.has(name.toLowerCase()))
      throw invalidArgument(
        `${show(name)} differs from another name only in letter case.`,
        "Rename one.",
        name,
      );
    seen.add(name.toLowerCase());
    return [checkOne(name, "A table's name"), plan];
  });
}
