import { check, invalidArgument, PintailError, show } from "@pintail/base";
import {
  checkTableName,
  findNamed,
  holdsShapes,
  nameLabel,
  type Plan,
  requireRoom,
  resultOptions,
  results,
  type SourceColumn,
  type SourceTable,
  type StoredName,
  withTable,
} from "@pintail/core";
import {
  asNoted,
  commentChecks,
  commentsFor,
  defaultGeometry,
  quoteText,
  requireNoKernelReached,
  type ShapeNote,
  splitNote,
  stockStatement,
  storedColumns,
  withNote,
  withScans,
} from "@pintail/duckdb";
import { type Entry, fullName } from "./entries.ts";
import type { OpenLake } from "./open-lake.ts";
import { creatingSchema } from "./statements.ts";

/** DuckLake has no comments on a view's columns, so the view's own comment ends with this. */
interface ViewNote {
  readonly columns: readonly {
    readonly name: string;
    readonly comment?: string | undefined;
    readonly note?: ShapeNote | undefined;
  }[];
  /** The tables that it follows, with their CRSs. Its SQL was written for those. */
  readonly reads: readonly (StoredName & { readonly crs: Readonly<Record<string, string>> })[];
}

function crsesOf({ columns }: SourceTable): Record<string, string> {
  const spelt = (_: string, value: unknown): unknown =>
    _ === "crs" && value
      ? ((value as { id: string | null }).id ?? (value as { projString: string }).projString)
      : value;
  return Object.fromEntries(
    columns
      .filter(({ type }) => holdsShapes(type))
      .map(({ name, type }) => [name, JSON.stringify(type, spelt)]),
  );
}

export async function viewColumns(
  lake: OpenLake,
  entry: Entry,
  plain: readonly SourceColumn[],
  version: number,
): Promise<Pick<SourceTable, "columns" | "geometry" | "comment">> {
  const { comment, note } = splitNote<ViewNote>(entry.comment, `the view ${show(entry.name)}`);
  const entries = note ? await lake.names(version) : [];
  for (const read of note?.reads ?? []) {
    const base = findNamed(entries, read);
    const now = base ? crsesOf(await lake.open(base, version)) : {};
    if (Object.entries(read.crs).every(([column, crs]) => (now[column] ?? crs) === crs)) continue;
    throw new PintailError(
      "CRS_MISMATCH",
      `The CRS of ${show(nameLabel(read))} has changed since the view ${show(entry.name)} was made.`,
      {
        hint: "Make the view again, with createView() and { overwrite: true }.",
      },
    );
  }
  const columns: SourceColumn[] = [];
  for (const column of plain) {
    const said = note?.columns.find(({ name }) => name === column.name);
    columns.push({ ...(await asNoted(lake.engine, column, said?.note)), comment: said?.comment });
  }
  return {
    columns,
    comment,
    geometry: note?.columns.find((one) => one.note?.active)?.name ?? defaultGeometry(columns),
  };
}

export async function createView(
  lake: OpenLake,
  given: unknown,
  plan: Plan,
  how: unknown,
): Promise<StoredName> {
  const options = resultOptions("createView", how, {
    ...commentChecks,
    overwrite: check.boolean,
    message: check.text,
  });
  const name = checkTableName(given);
  await withTable(results.movedTo(lake.session, plan), "createView", options, (table, binder) =>
    lake.change(options, async () => {
      const [{ alias }, entries] = [await lake.attached(), await lake.names()];
      const existing = findNamed(entries, name);
      requireRoom(existing, options);
      if (existing && !existing.isView)
        throw invalidArgument(
          `${show(existing.name)} is a table.`,
          "Drop it first, or choose another name.",
          given,
        );
      const reads: ViewNote["reads"][number][] = [];
      const root = await withScans(table, binder, async (source) => {
        const entry = lake.followed.get(source);
        if (entry) reads.push({ schema: entry.schema, name: entry.name, crs: crsesOf(source) });
        if (lake.opened.has(source)) return entry ? { from: entry.sql } : {};
        if (!source.files && !source.origin) return lake.engine.isPrivate(source.from) ? undefined : {};
        throw new PintailError("UNSUPPORTED", "A view cannot read files or another database.", {
          hint: "Save that table in the lake first.",
        });
      });
      const followed = [...reads];
      for (const read of followed) {
        if (findNamed([read], name))
          throw invalidArgument("The view would read itself.", "Give it another name.", given);
        const base = findNamed(entries, read);
        if (base?.isView)
          followed.push(...(splitNote<ViewNote>(base.comment, show(base.name)).note?.reads ?? []));
      }
      const kept = existing && splitNote<ViewNote>(existing.comment, show(existing.name)).comment;
      const comments = commentsFor(table, {
        ...options,
        comment: options.comment === undefined ? kept : options.comment,
      });
      const columns = await storedColumns(table, binder, comments);
      const statement = await stockStatement(root, table, binder);
      await requireNoKernelReached(statement, binder);
      const target = fullName(alias, name);
      return [
        ...creatingSchema(alias, name),
        `CREATE OR REPLACE VIEW ${target} AS ${statement.sql}`,
        `COMMENT ON VIEW ${target} IS ${quoteText(withNote(comments.comment, { columns, reads } satisfies ViewNote))}`,
      ];
    }),
  );
  return name;
}
