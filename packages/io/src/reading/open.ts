// Opens the files that were found, each with its format's reader.

import { PintailError, type ResultOptions, show, showList, unknownColumn, type Warning } from "@pintail/base";
import type { PlainKind, SourceTable } from "@pintail/core";
import { type Engine, resolveCrs } from "@pintail/duckdb";
import type { CommonReadOptions } from "../formats/format.ts";
import type { FormatList, Readable } from "../formats/format-list.ts";
import { requireDeclaredColumns, withDeclaredTypes } from "./apply-types.ts";
import { hiveColumns, nameColumn, withFileColumns } from "./file-columns.ts";
import type { Located } from "./locate.ts";
import { type Obtained, obtain, underName } from "./obtain.ts";
import { type CheckedReadOptions, checkReadOptions } from "./read-options.ts";
import { disputedColumns, type OpenedFile, withMixedValues } from "./shared-types.ts";

const AT_ONCE = 8;

/** Neighbouring files of one format, which its reader can open together. */
function runsOf(copies: readonly Obtained[]): Obtained[][] {
  const runs: Obtained[][] = [];
  for (const copy of copies) {
    const last = runs.at(-1)?.[0];
    if (last?.format !== copy.format || last.tookLayer !== copy.tookLayer || last.amend !== copy.amend)
      runs.push([]);
    runs.at(-1)?.push(copy);
  }
  return runs;
}

/** `geometry` and `wkt` must name a column, unless the reader has made that column the geometry already. */
function requireNamedColumns({ columns }: SourceTable, { reader }: Readable, options: ReaderOptions): void {
  const names = columns.map(({ name }) => name);
  for (const key of ["geometry", "wkt"] as const) {
    const name = options[key];
    if (name !== undefined && !(key in reader.options) && !names.includes(name))
      throw unknownColumn(name, names);
  }
}

function requireSameColumns([first, ...others]: readonly SourceTable[]): void {
  const namesOf = (table?: SourceTable): string[] => table?.columns.map(({ name }) => name) ?? [];
  for (const other of others) {
    const [ours, theirs] = [namesOf(first), namesOf(other)];
    const odd = [...ours, ...theirs].filter((name) => ours.includes(name) !== theirs.includes(name));
    if (odd.length === 0) continue;
    const problem = `Only one of ${show(first?.files?.[0])} and ${show(other.files?.[0])} has ${showList(odd)}.`;
    throw new PintailError("TYPE_MISMATCH", problem, {
      hint: "Give { unionByName: true } to fill the gaps with nulls.",
      value: odd,
    });
  }
}

type ReaderOptions = Omit<CheckedReadOptions, "crs"> & CommonReadOptions;

async function readRuns(
  copies: readonly Obtained[],
  engine: Engine,
  options: ReaderOptions,
): Promise<OpenedFile[]> {
  const opened: OpenedFile[] = [];
  for (const run of runsOf(copies)) {
    const { format, tookLayer, amend } = run[0] as Obtained;
    const own = { ...options, ...(tookLayer && { layer: undefined }) };
    await underName(run, async () => {
      const files = run.map(({ file }) => file);
      for (const table of [await format.reader.open(files, engine, own)].flat()) {
        requireNamedColumns(table, format, options);
        const typed = await withDeclaredTypes(amend?.(table) ?? table, options.types, engine).catch(
          (error: unknown) => {
            if (!(error instanceof PintailError) || table.files?.length !== 1) throw error;
            throw new PintailError(error.code, `In ${show(table.files[0])}: ${error.problem}`, error);
          },
        );
        const warnings = table.warnings?.map((warning) => underUsersNames(warning, run));
        opened.push({ format, table: { ...typed, warnings } });
      }
    });
  }
  return opened;
}

function underUsersNames(warning: Warning, copies: readonly Obtained[]): Warning {
  const message = copies.reduce(
    (text, { file, name }) => text.replaceAll(show(file), () => show(name)),
    warning.message,
  );
  return message === warning.message ? warning : { ...warning, message };
}

/** Files that disagree on a column's type are read again, since only their text has the values as they were. */
async function readAlike(
  copies: readonly Obtained[],
  engine: Engine,
  options: ReaderOptions,
): Promise<SourceTable[]> {
  const first = await readRuns(copies, engine, options);
  if (first.length === 1) return first.map(({ table }) => table);
  const { asText, asMixed } = await disputedColumns(first, engine);
  const types = new Map([...(options.types ?? []), ...asText.map((name) => [name, "text"] as const)]);
  const agreed = asText.length > 0 ? await readRuns(copies, engine, { ...options, types }) : first;
  return agreed.map(({ table }) => withMixedValues(table, asMixed));
}

export interface Opening extends ResultOptions {
  readonly engine: Engine;
  readonly formats: FormatList;
  /** The options as they were given, to be checked again once the formats are known. */
  readonly given: unknown;
  readonly checked: CheckedReadOptions;
  /** The types of partition columns, where they are known and need no guessing. */
  readonly partitionKinds?: Readonly<Record<string, PlainKind>> | undefined;
  /** The places of the files whose rows are wanted, if not all. */
  readonly kept?: readonly number[] | undefined;
}

export async function openFiles(
  found: readonly Located[],
  { engine, formats, given, checked, kept, partitionKinds, signal }: Opening,
): Promise<SourceTable[]> {
  const wanted = new Set(kept ?? found.keys());
  // The columns of a union come from every file, and those of no rows from the first.
  const places = checked.unionByName ? [...found.keys()] : wanted.size > 0 ? [...wanted] : [0];
  const folder = engine.workFolder();
  // With any of these, the table is not in the CRS that a service knows it by.
  const window =
    (checked.crs ?? checked.coords ?? checked.wkt ?? checked.geometry) === undefined
      ? checked.bbox
      : undefined;
  const copies: Obtained[] = [];
  for (let at = 0; at < places.length; at += AT_ONCE) {
    const some = places
      .slice(at, at + AT_ONCE)
      .map((place) =>
        obtain(found[place] as Located, { ...checked, engine, formats, folder, signal, window }),
      );
    copies.push(...(await Promise.all(some)));
  }
  const met = [...new Set(copies.map(({ format }) => format))];
  const options = {
    ...checkReadOptions(
      formats,
      met,
      given,
      copies.some(({ tookLayer }) => tookLayer),
    ),
    ...checked,
  };
  const crs = typeof options.crs === "string" ? await resolveCrs(engine, options.crs) : undefined;
  const [partitions, named] = [
    hiveColumns(found, options.hivePartitioning, partitionKinds, options.types),
    nameColumn(found, options.filename),
  ];
  const tables: SourceTable[] = [];
  let done = 0;
  const hasCrs = options.crs !== undefined;
  const isAsStored =
    !options.coords && !options.wkt && !options.geometry && (!hasCrs || (crs && !crs.isSpherical));
  const own = { ...options, crs, hasCrs, window: isAsStored ? options.bbox : undefined, signal };
  for (const table of await readAlike(copies, engine, own)) {
    const end = done + (table.files?.length ?? 1);
    const files = places.slice(done, end);
    tables.push({
      ...withFileColumns(table, files, partitions, named),
      files: copies.slice(done, end).map(({ name }) => name),
      owner: [table.owner, folder],
      isLeftOut: !files.some((place) => wanted.has(place)),
    });
    done = end;
  }
  // A column may be only in partitions that are left unread.
  if (!kept) requireDeclaredColumns(tables, options.types);
  if (options.unionByName === false) requireSameColumns(tables);
  return tables;
}
