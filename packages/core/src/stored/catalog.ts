import type { ResultOptions } from "../abort.ts";
import { check } from "../check.ts";
import { invalidArgument, PintailError, show } from "../errors.ts";
import { suggest } from "../names.ts";
import type { Binder } from "../plan/binder.ts";
import type { Frame } from "../plan/frame.ts";
import type { Source } from "../plan/source.ts";

/** A stored table's name, alone or after that of its schema. */
export type TableName = string | readonly [schema: string, name: string];

export interface StoredName {
  readonly schema: string;
  readonly name: string;
}

export interface Comments {
  /** What the table holds. `null` removes the comment that it had. */
  comment?: string | null | undefined;
  /** What its columns hold, by name. */
  columnComments?: Readonly<Record<string, string | null>> | undefined;
}

export interface Saving extends ResultOptions, Comments {
  overwrite?: boolean;
  append?: boolean;
  /** Why the change was made, which a lake keeps with the snapshot. */
  message?: string;
}

/** The named tables of a `Database`: those in its file, or in a lake, a release or a cluster. */
export interface Catalog {
  names(): Promise<StoredName[]>;
  source(name: StoredName, options?: unknown): Source;
  save(name: StoredName, table: Frame, binder: Binder, options: Saving): Promise<void>;
  drop(name: StoredName): Promise<void>;
  /** Makes the tables that a user's SQL names reachable from it. */
  prepareFor?(sql: string): Promise<void>;
}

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
