import { PintailError, show, showList } from "@pintail/base";
import type { Job } from "@pintail/core";
import { engineOf } from "@pintail/duckdb";
import type { Writer } from "@pintail/io";
import { type Attribute, type Layer, prepareLayer } from "../layer.ts";
import { columnLoss, ordinatesAdded, withinYears } from "../losses.ts";
import { lateDate, writeEarlyDates } from "./dbf-fields.ts";
import { shapefile } from "./shapefile.ts";
import { requireWritten, writeLayer } from "./write.ts";

const NAME_BYTES = 10;
const MOST_FIELDS = 255;

function cutTo(name: string, bytes: number): string {
  const letters = [...name];
  while (Buffer.byteLength(letters.join("")) > bytes) letters.pop();
  return letters.join("").trimEnd();
}

function shortenNames(layer: Layer): void {
  const fitting = (name: string): string => cutTo(name.replaceAll(":", "_"), NAME_BYTES);
  const taken = new Set(
    layer.attributes.flatMap(({ name }) => (fitting(name) === name ? name.toLowerCase() : [])),
  );
  layer.attributes = layer.attributes.map((attribute) => {
    let name = fitting(attribute.name);
    if (name === attribute.name) return attribute;
    for (let n = 1; name === "" || taken.has(name.toLowerCase()); n++)
      name = `${cutTo(fitting(attribute.name), NAME_BYTES - 1 - String(n).length)}_${n}`;
    taken.add(name.toLowerCase());
    const message = `Column ${show(attribute.name)} is stored as ${show(name)}, because a shapefile's names have ${NAME_BYTES} bytes at most.`;
    layer.warnings.push({ code: "COLUMN_RENAMED", message });
    return { ...attribute, name };
  });
}

/** A .dbf file holds fixed-width text, even for numbers: 254 bytes, 18 digits, or 24 places with 15 decimals. */
function fitValues({ name, sql, kind }: Attribute, { losses }: Layer): Attribute {
  const loss = (test: string, words: string): unknown =>
    losses.push(columnLoss("VALUES_LOST", name, test, words));
  if (kind === "text") {
    loss(`strlen(${sql}) > 254`, "has text that is cut to 254 bytes");
    loss(`${sql} = '' OR ${sql} <> trim(${sql})`, "has empty text or spaces at an end, which are not kept");
  }
  if (kind === "integer")
    loss(`length(${sql}::VARCHAR) > 18`, "has integers of over 18 digits, which may be read back rounded");
  if (kind === "boolean") {
    losses.push(columnLoss("TYPE_CHANGED", name, `${sql} IS NOT NULL`, "is written as 1 and 0"));
    return { name, sql: `${sql}::INTEGER`, kind: "integer" };
  }
  if (kind === "date") return { name, sql: withinYears({ name, sql }, losses), kind };
  if (kind !== "float") return { name, sql, kind };
  const fits = `abs(${sql}) < 1e23`;
  loss(`NOT ${fits}`, "has NaN, infinite or huge values, written as null");
  loss(
    `CASE WHEN ${fits} THEN printf('%.15f', ${sql})[1:24]::DOUBLE <> ${sql} END`,
    "has numbers that are rounded to 15 decimal places",
  );
  return { name, sql: `CASE WHEN ${fits} THEN ${sql} END`, kind };
}

/** By dimension: the engine's name for each kind of shape, and the shapefile's. */
const KINDS = [
  { type: "POINT", stored: "POINT", words: "points" },
  { type: "LINESTRING", stored: "ARC", words: "lines" },
  { type: "POLYGON", stored: "POLYGON", words: "polygons" },
] as const;

const isCollection = (shape: string): string => `ST_GeometryType(${shape}) = 'GEOMETRYCOLLECTION'`;

/** A collection's empty members have a dimension too, but nothing of theirs would be stored. */
function dimensionOf(shape: string): string {
  const has = (dimension: number): string =>
    `NOT ST_IsEmpty(ST_CollectionExtract(${shape}, ${dimension + 1}))`;
  return `CASE
    WHEN ST_IsEmpty(${shape}) THEN NULL
    WHEN NOT ${isCollection(shape)} THEN ST_Dimension(${shape})
    WHEN ${has(2)} THEN 2 WHEN ${has(1)} THEN 1 WHEN ${has(0)} THEN 0 END`;
}

/** A shapefile holds one kind of shape, so it gets the highest. It does not tell single lines and polygons from multi ones. */
async function fitShapes(layer: Layer, { session, options }: Job): Promise<string> {
  const engine = engineOf(session);
  const shape = layer.shape as string;
  const [{ highest } = {}] = await engine.rows(
    `SELECT coalesce(max(${dimensionOf(shape)}), max(ST_Dimension(${shape})), 0) AS highest FROM ${layer.from}`,
    options,
  );
  const dimension = Math.max(0, highest as number);
  const { type, stored, words } = KINDS[dimension] as (typeof KINDS)[number];
  const isKept = `${dimensionOf(shape)} = ${dimension}`;
  const others = layer.types.filter((one) => !one.endsWith(type));
  const isMultiPoint = dimension === 0 && layer.types.some((one) => /^(MULTIPOINT|GEOMETRYCOLL)/.test(one));
  const count = (code: string, test: string, what: string): unknown =>
    layer.losses.push({ code, test: `count_if(${test})`, message: (rows) => `${rows} ${what}.` });
  count(
    "GEOMETRY_DROPPED",
    `NOT (${isKept})`,
    `rows are written without their geometry, because a shapefile of ${type} cannot hold ${showList(others)}. A GeoPackage can`,
  );
  count(
    "GEOMETRY_DROPPED",
    `${isKept} AND ${isCollection(shape)}`,
    `collections are written as their ${words} alone. A GeoPackage keeps them whole`,
  );
  count("GEOMETRY_CHANGED", `ST_IsEmpty(${shape})`, "empty geometries are stored as null");
  if (dimension > 0)
    count(
      "GEOMETRY_CHANGED",
      `${isKept} AND ST_GeometryType(${shape})::VARCHAR LIKE 'MULTI%' AND ST_NGeometries(${shape}) = 1`,
      "multi-geometries have one part, and will be read back as single ones",
    );
  else if (isMultiPoint)
    count(
      "GEOMETRY_CHANGED",
      `${isKept} AND ST_GeometryType(${shape}) = 'POINT'`,
      "points are stored as multipoints",
    );
  const parts = `CASE WHEN ${isCollection(shape)} THEN ST_CollectionExtract(${shape}, ${dimension + 1}) ELSE ${shape} END`;
  layer.shape = `CASE WHEN ${isKept} THEN ${isMultiPoint ? `ST_Multi(${parts})` : parts} END`;
  const [{ z, m } = {}] =
    layer.hasZ || layer.hasM
      ? await engine.rows(
          `SELECT bool_or(ST_HasZ(${shape})) AS z, bool_or(ST_HasM(${shape})) AS m FROM ${layer.from} WHERE ${isKept}`,
          options,
        )
      : [];
  if (z || m) layer.losses.push(...ordinatesAdded(layer.shape));
  return `${isMultiPoint ? "MULTIPOINT" : stored}${z ? "Z" : ""}${m ? "M" : ""}`;
}

export const shapefileWriter: Writer<Record<never, never>> = {
  options: {},
  async write(table, binder, path) {
    table.requireGeometry();
    if (table.attributes.length > MOST_FIELDS) {
      throw new PintailError("LIMIT_EXCEEDED", `A shapefile holds ${MOST_FIELDS} columns at most.`, {
        hint: "Write a GeoPackage, or select() fewer.",
      });
    }
    const layer = await prepareLayer(table, binder, /^(boolean|date)$/);
    layer.attributes = layer.attributes.map((attribute) => fitValues(attribute, layer));
    shortenNames(layer);
    if (layer.attributes.length === 0)
      layer.warnings.push({
        code: "COLUMN_ADDED",
        message: 'A shapefile needs a column, so "FID" numbers the rows.',
      });
    const layerOptions = ["ENCODING=UTF-8", `SHPT=${await fitShapes(layer, binder)}`, "2GB_LIMIT=YES"];
    const dates = layer.attributes.map(({ sql, kind }) => (kind === "date" ? sql : undefined));
    layer.attributes = layer.attributes.map((one) =>
      one.kind === "date" ? { ...one, sql: lateDate(one.sql) } : one,
    );
    const written = await writeLayer(layer, binder, {
      path,
      driver: shapefile.name,
      layerName: "layer",
      layerOptions,
      type: undefined,
    });
    await requireWritten(binder, shapefile, path, layer.rows);
    await writeEarlyDates(binder, path.replace(/\.[^./\\]*$/, ".dbf"), layer.from, dates);
    return written;
  },
};
