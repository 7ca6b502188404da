// The `datasets` and `columns` catalogues, worked out from the lake at each result.

import { PintailError } from "@pintail/base";
import {
  type Binder,
  Frame,
  PlanBinder,
  results,
  type Source,
  type SourceTable,
  type ValueType,
} from "@pintail/core";
import { engineOf, quoteText, sourceColumns } from "@pintail/duckdb";
import type { LakeCatalog } from "./catalog.ts";
import type { Entry } from "./entries.ts";

const EXAMPLES = 3;
const EXAMPLE_ROWS = 1000;
const EXAMPLE_LENGTH = 80;

type Describe = (entry: Entry, table: SourceTable, binder: Binder) => Promise<object[]>;

const crsOf = (type: ValueType | undefined): string | null =>
  type?.kind === "geometry" && type.crs ? (type.crs.id ?? type.crs.name) : null;

function inventory(
  lake: LakeCatalog,
  label: string,
  types: Record<string, string>,
  describe: Describe,
): Source {
  return {
    label,
    version: async () => String(await lake.versionAt()),
    async open(session, options) {
      const engine = engineOf(session);
      const version = await lake.versionAt();
      const rows: object[] = [];
      for (const entry of await lake.names(version)) {
        const binder = new PlanBinder(session, options);
        try {
          rows.push(...(await describe(entry, await lake.open(entry, version), binder)));
        } catch (error) {
          // One view that its tables have outgrown must not hide the rest. validate() says what is wrong with it.
          if (!entry.isView || !(error instanceof PintailError) || /^(ABORTED|CLOSED)$/.test(error.code))
            throw error;
          if ("kind" in types) rows.push({ name: entry.name, schema: entry.schema, kind: "broken view" });
        } finally {
          binder.finish();
        }
      }
      const [json, shape] = [rows, [types]].map((value) => quoteText(JSON.stringify(value)));
      const from = `(SELECT listed.* FROM (SELECT unnest(from_json(${json}, ${shape})) AS listed))`;
      return {
        from,
        columns: await sourceColumns(engine, await engine.describe(`FROM ${from}`)),
        geometry: null,
      };
    },
  };
}

const [TEXT, COUNT, NUMBER] = ["VARCHAR", "BIGINT", "DOUBLE"];

export function datasetsSource(lake: LakeCatalog): Source {
  const types = {
    name: TEXT,
    schema: TEXT,
    kind: TEXT,
    comment: TEXT,
    rows: COUNT,
    columns: COUNT,
    geometry_column: TEXT,
    geometry_types: `${TEXT}[]`,
    crs: TEXT,
    xmin: NUMBER,
    ymin: NUMBER,
    xmax: NUMBER,
    ymax: NUMBER,
  };
  return inventory(lake, "datasets()", types, async ({ name, schema, isView }, table, binder) => {
    const frame = Frame.of(table);
    const [counted] = await engineOf(binder).rows(
      `SELECT count(*) AS rows FROM ${table.from}`,
      binder.options,
    );
    const [xmin, ymin, xmax, ymax] = (await results.bboxOf(frame, binder)) ?? [];
    const row = {
      name,
      schema,
      kind: isView ? "view" : "table",
      comment: table.comment,
      rows: counted?.rows,
      columns: table.columns.length,
      geometry_column: table.geometry,
      geometry_types: await results.geometryTypesOf(frame, binder),
      crs: crsOf(table.columns.find((column) => column.name === table.geometry)?.type),
    };
    return [{ ...row, xmin, ymin, xmax, ymax }];
  });
}

export function columnsSource(lake: LakeCatalog): Source {
  const types = {
    table: TEXT,
    schema: TEXT,
    name: TEXT,
    position: COUNT,
    type: TEXT,
    comment: TEXT,
    crs: TEXT,
    count: COUNT,
    nulls: COUNT,
    examples: `${TEXT}[]`,
  };
  return inventory(lake, "columns()", types, async (entry, { from, columns, ...rest }, binder) => {
    const each = (value: (sql: string) => string): string =>
      `[${columns.map(({ sql }) => value(sql)).join(", ")}]`;
    const [found] = await engineOf(binder).rows(
      `SELECT *
       FROM (SELECT count(*) AS rows, ${each((sql) => `count(${sql})`)} AS counts FROM ${from}), (
         SELECT ${each((sql) => `list(left(${sql}::VARCHAR, ${EXAMPLE_LENGTH}))`)} AS texts
         FROM (FROM ${from} LIMIT ${EXAMPLE_ROWS}))`,
      binder.options,
    );
    const { rows, counts, texts } = found as {
      rows: number;
      counts: number[];
      texts: ((string | null)[] | null)[];
    };
    const schema = await results.schemaOf(Frame.of({ from, columns, ...rest }), binder);
    return columns.map(({ name, comment, type }, position) => ({
      table: entry.name,
      schema: entry.schema,
      name,
      position,
      type: schema[position]?.type,
      comment,
      crs: crsOf(type),
      count: counts[position],
      nulls: rows - (counts[position] as number),
      examples: [...new Set(texts[position])].filter((text) => text !== null).slice(0, EXAMPLES),
    }));
  });
}
