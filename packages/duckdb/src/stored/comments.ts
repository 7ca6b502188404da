import { type Check, check, isPlainObject, quoteName, show } from "@pintail/base";
import {
  type Comments,
  type Frame,
  holdsShapes,
  nodesOf,
  type SourceColumn,
  type SourceTable,
} from "@pintail/core";
import type { Engine } from "../engine/engine.ts";
import { quoteText } from "../engine/text.ts";
import { defaultGeometry } from "../sources/sql-source.ts";
import { asNoted, type ShapeNote, splitNote, withNote } from "./notes.ts";

const isComment = (value: unknown): boolean =>
  value === null || (typeof value === "string" && !value.includes("\0"));

export const commentChecks: {
  comment: Check<string | null>;
  columnComments: Check<Record<string, string | null>>;
} = {
  comment: check.that("text, or null for none", isComment),
  columnComments: check.that(
    "an object with text for each column",
    (value) => isPlainObject(value) && Object.values(value).every(isComment),
  ),
};

export interface KnownComments {
  readonly comment: string | undefined;
  readonly columns: ReadonlyMap<string, string>;
}

/** A column that is as it was stored keeps its comment, and so does a table that no verb has added to. */
export function carriedComments(table: Frame): KnownComments {
  const byId = new Map<number, string | undefined>();
  for (const node of nodesOf(table.node)) {
    for (const [i, { ref, value }] of "columns" in node ? node.columns.entries() : []) {
      if (node.kind === "scan") byId.set(ref.id, node.table.columns[i]?.comment);
      else if (value.kind === "ref") byId.set(ref.id, byId.get(value.id));
    }
  }
  const pairs = table.fields.map(({ name, ref }) => [name, byId.get(ref.id)] as const);
  return {
    comment: table.node.kind === "scan" ? table.node.table.comment : undefined,
    columns: new Map(pairs.filter((pair): pair is [string, string] => pair[1] !== undefined)),
  };
}

/** Those that are given, else those of the table being replaced, else those that came with the rows. */
export function commentsFor(table: Frame, given: Comments, replaced?: SourceTable): KnownComments {
  const carried = carriedComments(table);
  const columns = new Map(carried.columns);
  for (const { name, comment } of replaced?.columns ?? [])
    if (comment && table.has(name)) columns.set(name, comment);
  for (const [name, comment] of Object.entries(given.columnComments ?? {})) {
    table.column(name);
    if (comment) columns.set(name, comment);
    else columns.delete(name);
  }
  const comment = given.comment === undefined ? (replaced?.comment ?? carried.comment) : given.comment;
  return { comment: comment || undefined, columns };
}

export interface StoredColumn {
  readonly name: string;
  readonly comment: string | undefined;
  readonly note: ShapeNote | undefined;
}

/** The statements that bring a table's comments from what they are, if it is there already, to what they should be. */
export function commentStatements(
  target: string,
  comment: string | undefined,
  columns: readonly StoredColumn[],
  now: { comment: string | null; columns: ReadonlyMap<string, string | null> } = {
    comment: null,
    columns: new Map(),
  },
): string[] {
  const change = (what: string, from: string | null | undefined, to: string | undefined): string[] =>
    (from ?? undefined) === to ? [] : [`COMMENT ON ${what} IS ${to === undefined ? "NULL" : quoteText(to)}`];
  return [
    ...change(`TABLE ${target}`, now.comment, comment),
    ...columns.flatMap(({ name, comment: own, note }) =>
      change(`COLUMN ${target}.${quoteName(name)}`, now.columns.get(name), note ? withNote(own, note) : own),
    ),
  ];
}

/** Stored columns, with what their comments say. */
export async function commented(
  engine: Engine,
  plain: readonly SourceColumn[],
  texts: ReadonlyMap<string, string | null>,
): Promise<Pick<SourceTable, "columns" | "geometry">> {
  let active: string | undefined;
  const columns: SourceColumn[] = [];
  for (const column of plain) {
    const text = texts.get(column.name) ?? null;
    const { comment, note } = holdsShapes(column.type)
      ? splitNote<ShapeNote>(text, `column ${show(column.name)}`)
      : { comment: text || undefined, note: undefined };
    if (note?.active) active = column.name;
    columns.push({ ...(await asNoted(engine, column, note)), comment });
  }
  return { columns, geometry: active ?? defaultGeometry(columns) };
}
