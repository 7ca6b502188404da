// Columns that have one value for each file: its name, and the values that hive folders (`year=2024/`) name.

import { invalidArgument, PintailError, show } from "@pintail/base";
import type { PlainKind, SourceColumn, SourceTable, ValueType } from "@pintail/core";
import { quoteText } from "@pintail/duckdb";
import { isRemote, publicName } from "@pintail/net";
import type { DeclaredKind, DeclaredTypes } from "../formats/declared-types.ts";
import { isoTime } from "../formats/iso-time.ts";
import { HIVE_NULL } from "../formats/output.ts";
import type { Located } from "./locate.ts";

export interface FileColumn {
  readonly name: string;
  readonly type: ValueType;
  readonly sqlType: string;
  readonly values: readonly (string | null)[];
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Unless `isAnywhere`, only the folders right above the file count, so that a chance `=` further up does not. */
function partitionsOf(file: string, isAnywhere: boolean): Map<string, string | null> {
  const path = /^https?:/.test(file) ? unescaped(publicName(file)) : file;
  const folders = path.split(isRemote(file) || process.platform !== "win32" ? "/" : /[\\/]/).slice(0, -1);
  const isPair = (folder: string): boolean => /^[^=]+=/.test(folder);
  const pairs = isAnywhere
    ? folders.filter(isPair)
    : folders.slice(folders.findLastIndex((one) => !isPair(one)) + 1);
  return new Map(
    pairs.map((pair) => {
      const [key, value] = [pair.slice(0, pair.indexOf("=")), pair.slice(pair.indexOf("=") + 1)];
      return [unescaped(key), value === HIVE_NULL || value === "NULL" ? null : unescaped(value)];
    }),
  );
}

const isDay = (text: string): boolean =>
  /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text) === true;

/** A value must read back as it is spelt, so a code with leading zeros stays text. */
const isFraction = (text: string): boolean =>
  /^-?\d+(\.\d+)?$/.test(text) &&
  Number(text).toFixed(Math.min(100, text.split(".")[1]?.length ?? 0)) === text &&
  !/\.\d+0$/.test(text);

const TYPES = [
  ["integer", "BIGINT", (text: string): boolean => /^(0|-?[1-9]\d{0,17})$/.test(text)],
  ["float", "DOUBLE", isFraction],
  ["boolean", "BOOLEAN", (text: string): boolean => text === "true" || text === "false"],
  ["date", "DATE", isDay],
  ["text", "VARCHAR", (): boolean => true],
] as const;

/** The folder's value in a spelling that every engine casts alike, or undefined if it is not of the kind. */
const DECLARED: Readonly<Record<DeclaredKind, (text: string) => string | undefined>> = {
  text: (text) => text,
  integer: (text) => (/^[-+]?\d{1,18}$/.test(text) ? text : undefined),
  float: (text) => (/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? text : undefined),
  boolean: (text) => (/^(true|false|0|1)$/i.test(text) ? text : undefined),
  date: (text) =>
    isoTime(text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3"))
      ?.toJSON()
      .slice(0, 10),
  timestamp: (text) => isoTime(text)?.toJSON().slice(0, -1),
};

function declaredValue(name: string, text: string | null, kind: DeclaredKind): string | null {
  const value = text === null ? null : DECLARED[kind](text);
  if (value !== undefined) return value;
  throw new PintailError(
    "TYPE_MISMATCH",
    `Column ${show(name)} cannot be ${kind}: a folder has ${show(text)}.`,
    {
      hint: 'Give the column "text" in the types option.',
      value: text,
    },
  );
}

export function hiveColumns(
  found: readonly Located[],
  wanted: boolean | undefined,
  kinds: Readonly<Record<string, PlainKind>> = {},
  types?: DeclaredTypes,
): FileColumn[] {
  if (!(wanted ?? (found.length > 1 || found[0]?.isListed))) return [];
  const all = found.map(({ file }) => partitionsOf(file, wanted === true));
  return [...new Set(all.flatMap((own) => [...own.keys()]))].map((name) => {
    const declared = types?.get(name);
    const texts = all.map((own) => own.get(name) ?? null);
    const values = declared ? texts.map((text) => declaredValue(name, text, declared)) : texts;
    const distinct = [...new Set(values)].filter((one) => one !== null);
    // As numbers, 1 and 1.0 would be one partition.
    const wouldMerge = new Set(distinct.map(Number)).size < distinct.length;
    const [kind, sqlType] =
      [...TYPES, ["timestamp", "TIMESTAMP"] as const].find(
        ([known]) => known === (declared ?? kinds[name]),
      ) ??
      TYPES.find(([known, , fits]) => distinct.every(fits) && !(known === "float" && wouldMerge)) ??
      TYPES[4];
    return { name, type: { kind }, sqlType, values };
  });
}

export function nameColumn(found: readonly Located[], filename: boolean | string | undefined): FileColumn[] {
  if (!filename) return [];
  const values = found.map(({ file }) => publicName(file));
  return [
    { name: filename === true ? "filename" : filename, type: { kind: "text" }, sqlType: "VARCHAR", values },
  ];
}

function columnFor(
  { name, type, sqlType, values }: FileColumn,
  files: readonly number[],
  index?: string,
): SourceColumn {
  const items = files.map((file) => (values[file] === null ? "NULL" : quoteText(values[file] as string)));
  const sql =
    index && new Set(items).size > 1
      ? `([${items.join(", ")}]::${sqlType}[])[${index} + 1]`
      : `CAST(${items[0]} AS ${sqlType})`;
  return { name, type, sql };
}

/** One row for each file. */
export function tableOfFiles(columns: readonly FileColumn[], count: number): SourceTable {
  const files = Array.from({ length: count }, (_, i) => i);
  return {
    from: `range(${count}) AS files(file)`,
    columns: columns.map((column) => columnFor(column, files, "file")),
    geometry: null,
    position: "file",
    rows: count,
  };
}

/** `files` are the places of the table's files among all. A partition that a file also stores is taken from the file. */
export function withFileColumns(
  table: SourceTable,
  files: readonly number[],
  partitions: readonly FileColumn[],
  named: readonly FileColumn[],
): SourceTable {
  const has = (name: string): boolean => table.columns.some((column) => column.name === name);
  const taken = named.find(({ name }) => has(name) || partitions.some((one) => one.name === name));
  if (taken) {
    const hint = 'Give another name, as in { filename: "source" }.';
    throw invalidArgument(`There is a column ${show(taken.name)} already.`, hint, taken.name);
  }
  const added = [...partitions.filter(({ name }) => !has(name)), ...named];
  const at = table.columns.length - Number(table.columns.at(-1)?.name === table.geometry);
  return {
    ...table,
    columns: table.columns.toSpliced(at, 0, ...added.map((one) => columnFor(one, files, table.fileIndex))),
  };
}
