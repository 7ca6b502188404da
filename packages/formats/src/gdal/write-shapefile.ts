import { PintailError, show, showList, type Writer } from "@pintail/core";
import { type Attribute, type Layer, prepareLayer } from "../layer.ts";
import { columnLoss } from "../losses.ts";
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
  if (kind !== "float") return { name, sql, kind };
  const fits = `abs(${sql}) < 1e23`;
  loss(`NOT ${fits}`, "has NaN, infinite or huge values, written as null");
  loss(
    `CASE WHEN ${fits} THEN printf('%.15f', ${sql})[1:24]::DOUBLE <> ${sql} END`,
    "has numbers that are rounded to 15 decimal places",
  );
  return { name, sql: `CASE WHEN ${fits} THEN ${sql} END`, kind };
}

/** A shapefile holds one kind of shape, and does not tell single lines and polygons from multi ones. */
function fitShapes(layer: Layer): string | undefined {
  const shape = layer.shape as string;
  const family = (type: string): string => type.replace("MULTI", "");
  const main = layer.types.find((type) => type !== "GEOMETRYCOLLECTION");
  const kept = layer.types.filter((type) => main && family(type) === family(main));
  const isKept = `list_contains([${kept.map((type) => `'${type}'`).join(", ")}]::VARCHAR[], ST_GeometryType(${shape})::VARCHAR)`;
  const others = layer.types.filter((type) => !kept.includes(type));
  const isPoints = main !== undefined && family(main) === "POINT";
  const count = (code: string, test: string, words: string): unknown =>
    layer.losses.push({ code, test: `count_if(${test})`, message: (rows) => `${rows} ${words}.` });
  count(
    "GEOMETRY_DROPPED",
    `NOT ${isKept}`,
    `rows are written without their geometry, because a shapefile of ${main ?? "any one type"} cannot hold ${showList(others)}. A GeoPackage can`,
  );
  count("GEOMETRY_CHANGED", `${isKept} AND ST_IsEmpty(${shape})`, "empty geometries are stored as null");
  if (!isPoints)
    count(
      "GEOMETRY_CHANGED",
      `${isKept} AND ST_GeometryType(${shape})::VARCHAR LIKE 'MULTI%' AND ST_NGeometries(${shape}) = 1`,
      "multi-geometries have one part, and will be read back as single ones",
    );
  else if (kept.length > 1)
    count("GEOMETRY_CHANGED", `ST_GeometryType(${shape}) = 'POINT'`, "points are stored as multipoints");
  layer.shape = `CASE WHEN ${isKept} AND NOT ST_IsEmpty(${shape}) THEN ${isPoints && kept.length > 1 ? `ST_Multi(${shape})` : shape} END`;
  if (!main) return undefined;
  const base = isPoints
    ? kept.includes("MULTIPOINT")
      ? "MULTIPOINT"
      : "POINT"
    : family(main) === "POLYGON"
      ? "POLYGON"
      : "ARC";
  return `${base}${layer.hasZ ? "Z" : ""}${layer.hasM ? "M" : ""}`;
}

export const shapefileWriter: Writer = {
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
    const layerOptions = ["ENCODING=UTF-8", `SHPT=${fitShapes(layer) ?? "POINT"}`, "2GB_LIMIT=YES"];
    const written = await writeLayer(layer, binder, {
      path,
      driver: shapefile.name,
      layerName: "layer",
      layerOptions,
      type: undefined,
    });
    await requireWritten(binder, shapefile, path, layer.rows);
    return written;
  },
};
