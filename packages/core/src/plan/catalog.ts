import { check, invalidArgument, PintailError, show, suggest } from "@pintail/base";
import type { Saving, StoredName, TableName } from "./stored-names.ts";

export function checkTableName(value: unknown): StoredName {
  const part = check.that<string>(
    "a name, or [schema, name]",
    (one) => typeof one === "string" && one !== "",
  );
  const [schema, name] = Array.isArray(value)
    ? check.pair(part)(value, "The name")
    : ["main", part(value, "The name")];
  return { schema, name };
}

export const nameLabel = ({ schema, name }: StoredName): string =>
  schema === "main" ? name : `${schema}.${name}`;

export const publicTableName = ({ schema, name }: StoredName): TableName =>
  schema === "main" ? name : [schema, name];

/** DuckDB does not tell table names apart by letter case. */
export function findNamed<T extends StoredName>(all: readonly T[], wanted: StoredName): T | undefined {
  const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();
  return all.find(({ schema, name }) => same(schema, wanted.schema) && same(name, wanted.name));
}

export function requireNamed<T extends StoredName>(all: readonly T[], wanted: StoredName, when = ""): T {
  const found = findNamed(all, wanted);
  if (found) return found;
  throw new PintailError("UNKNOWN_TABLE", `There is no table ${show(nameLabel(wanted))}${when}.`, {
    hint: suggest(nameLabel(wanted), all.map(nameLabel), "tables"),
    value: wanted.name,
  });
}

export function requireRoom(existing: StoredName | undefined, { overwrite, append }: Saving): void {
  if (overwrite && append) throw invalidArgument("overwrite and append are both set.", "Choose one of them.");
  if (!existing || overwrite || append) return;
  throw new PintailError("ALREADY_EXISTS", `The table ${show(existing.name)} exists already.`, {
    hint: "Pass { overwrite: true } or { append: true }, or choose another name.",
    value: publicTableName(existing),
  });
}

export function readOnly(what: string, hint: string): PintailError {
  return new PintailError("WRITE_FAILED", `The ${what} is read-only.`, { hint });
}
