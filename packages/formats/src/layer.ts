import { caseSafeNames, type Warning } from "@pintail/base";
import type { Binder, Frame, ValueType } from "@pintail/core";
import { engineOf, projJsonOf } from "@pintail/duckdb";
import { keepRows, type PossibleLoss } from "@pintail/io";
import { asText, columnLoss } from "./losses.ts";

export interface Attribute {
  readonly name: string;
  readonly sql: string;
  readonly kind: ValueType["kind"];
}

/** A table that has been run, with its attributes in types that the format holds. */
export interface Layer {
  readonly from: string;
  readonly rows: number;
  attributes: Attribute[];
  /** SQL for the geometry. */
  shape: string | undefined;
  /** The engine's names for the geometry types, such as `MULTIPOLYGON`, the commonest first. */
  types: string[];
  readonly hasZ: boolean;
  readonly hasM: boolean;
  readonly srs: string | undefined;
  readonly warnings: Warning[];
  readonly losses: PossibleLoss[];
}

async function attributeOf(
  binder: Binder,
  from: string,
  name: string,
  sql: string,
  type: ValueType,
  layer: Pick<Layer, "losses">,
  kinds: RegExp,
): Promise<Attribute> {
  const { kind } = type;
  const loss = (code: string, test: string, words: string): unknown =>
    layer.losses.push(columnLoss(code, name, test, words));
  const isWhole =
    kind === "wideInteger" &&
    !(
      await engineOf(binder).rows(
        `FROM ${from} WHERE ${sql} IS NOT NULL AND TRY_CAST(${sql} AS BIGINT) IS NULL LIMIT 1`,
      )
    )[0];
  if (kind === "integer" || isWhole) return { name, sql: `${sql}::BIGINT`, kind: "integer" };
  if (kind === "text")
    loss("VALUES_LOST", `contains(${sql}::VARCHAR, chr(0))`, "has text that is cut at a NUL character");
  if (kind === "text" || kind === "null") return { name, sql: `${sql}::VARCHAR`, kind: "text" };
  if (kind === "float") return { name, sql: `${sql}::DOUBLE`, kind };
  if (kind === "timestamp" && kinds.test(kind)) {
    loss(
      "VALUES_LOST",
      `epoch_us(${sql}::TIMESTAMP) % 1000 <> 0`,
      "has times that are cut to the millisecond",
    );
    return { name, sql: `${sql}::TIMESTAMPTZ`, kind };
  }
  if (kinds.test(kind)) return { name, sql, kind };
  const text = asText(sql, type);
  loss("TYPE_CHANGED", `${sql} IS NOT NULL`, `is written as ${text.spelling}`);
  return { name, sql: text.sql, kind: "text" };
}

/** `kinds` are those that the format holds besides text and numbers. */
export async function prepareLayer(table: Frame, binder: Binder, kinds: RegExp): Promise<Layer> {
  const { from, rows } = await keepRows(table, binder);
  const at = table.names.indexOf(table.geometry as string);
  const { names, warnings } = caseSafeNames(table.attributes.map(({ name }) => name));
  const losses: PossibleLoss[] = [];
  const attributes: Attribute[] = [];
  for (const [i, { ref }] of table.fields.entries()) {
    if (i !== at)
      attributes.push(
        await attributeOf(
          binder,
          from,
          names[attributes.length] as string,
          `c${i}`,
          ref.type,
          { losses },
          kinds,
        ),
      );
  }
  const shape = at < 0 ? undefined : `c${at}`;
  const found = shape
    ? await engineOf(binder).rows(
        `SELECT ST_GeometryType(${shape})::VARCHAR AS type, bool_or(ST_HasZ(${shape})) AS z, bool_or(ST_HasM(${shape})) AS m
         FROM ${from} WHERE ${shape} IS NOT NULL GROUP BY type ORDER BY count(*) DESC, type`,
        binder.options,
      )
    : [];
  const crs = shape ? table.shape.type.crs : null;
  const srs = crs?.id?.startsWith("EPSG:")
    ? crs.id
    : crs
      ? JSON.stringify(await projJsonOf(engineOf(binder), crs))
      : undefined;
  const [types, hasZ, hasM] = [
    found.map(({ type }) => type as string),
    found.some(({ z }) => z),
    found.some(({ m }) => m),
  ];
  return { from, rows, attributes, shape, types, hasZ, hasM, srs, warnings, losses };
}
