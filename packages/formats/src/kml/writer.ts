import { createWriteStream } from "node:fs";
import { basename, extname } from "node:path";
import { pipeline } from "node:stream/promises";
import { check, show, type Warning } from "@pintail/base";
import { batchesOf, fn, operations, sameCrs, WGS84 } from "@pintail/core";
import { engineOf } from "@pintail/duckdb";
import { WkbReader } from "@pintail/geometry";
import { keepRows, lossesIn, type PossibleLoss, type Writer } from "@pintail/io";
import type { Geometry, Position } from "geojson";
import { measuresLost } from "../losses.ts";

const options = { layer: check.text };

const TYPES: Readonly<Record<string, string>> = {
  integer: "int",
  wideInteger: "int",
  float: "double",
  boolean: "bool",
  text: "string",
  null: "string",
};

/** Characters that XML cannot hold at all. */
const FORBIDDEN = "[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f\ufffe\uffff]";
const forbidden = new RegExp(FORBIDDEN, "g");

const escaped = (text: string): string =>
  text.replace(forbidden, "\ufffd").replace(/[<>&"\r\n\t]/g, (mark) => `&#${mark.charCodeAt(0)};`);

const element = (name: string, inner: string): string => `<${name}>${inner}</${name}>`;

function shapeXml(shape: Geometry): string {
  const coordinates = (line: Position[]): string => element("coordinates", line.join(" "));
  if (shape.type === "Point") return element("Point", coordinates([shape.coordinates]));
  if (shape.type === "LineString") return element("LineString", coordinates(shape.coordinates));
  if (shape.type === "Polygon") {
    const rings = shape.coordinates.map((ring, i) =>
      element(i === 0 ? "outerBoundaryIs" : "innerBoundaryIs", element("LinearRing", coordinates(ring))),
    );
    return element("Polygon", rings.join(""));
  }
  const parts =
    shape.type === "GeometryCollection"
      ? shape.geometries
      : shape.coordinates.map(
          (part) => ({ type: shape.type.slice("Multi".length), coordinates: part }) as Geometry,
        );
  return element("MultiGeometry", parts.map(shapeXml).join(""));
}

function lossesOf(name: string, kind: string, sql: string): PossibleLoss[] {
  const loss = (code: string, test: string, words: string): PossibleLoss[] => [
    { code, test: `bool_or(${test})`, message: `Column ${show(name)} ${words}.` },
  ];
  if (kind === "text")
    return loss(
      "VALUES_LOST",
      `regexp_matches(${sql}, '${FORBIDDEN}')`,
      "has control characters, which XML cannot hold",
    );
  if (kind === "float")
    return loss("VALUES_LOST", `NOT isfinite(${sql})`, "has NaN or infinite values, which are left out");
  return kind in TYPES ? [] : loss("TYPE_CHANGED", `${sql} IS NOT NULL`, "is written as text");
}

/** KML has one element for all that has parts, so the parts alone tell its type. */
function typesChanged(shape: string): PossibleLoss {
  const types = `list_distinct([ST_GeometryType("p#".geom) FOR "p#" IN ST_Dump(${shape})])`;
  return {
    code: "GEOMETRY_CHANGED",
    test: `count_if(CASE
      WHEN ST_GeometryType(${shape}) = 'GEOMETRYCOLLECTION' THEN len(${types}) = 1
      ELSE ST_IsEmpty(${shape}) AND ST_GeometryType(${shape})::VARCHAR LIKE 'MULTI%' END)`,
    message: (count) =>
      `${count} shapes may be read back as another type, since KML does not tell collections from multi-geometries.`,
  };
}

export const kmlWriter: Writer<typeof options> = {
  options,
  async write(table, binder, path, { layer = basename(path, extname(path)) }) {
    const crs = table.geometry === null ? WGS84 : table.shape.type.crs;
    const warnings: Warning[] = [];
    if (!crs)
      warnings.push({
        code: "CRS_LOST",
        message: "The geometry has no CRS, and KML is always read as WGS 84.",
      });
    else if (!sameCrs(crs, WGS84)) {
      warnings.push({
        code: "CRS_CHANGED",
        message: "The geometry is transformed to WGS 84, as KML requires.",
      });
      table.setShape(operations.checkedTransform(table.shape, WGS84, binder.verb));
    }
    const { from, rows, frame } = await keepRows(table, binder);
    const at = frame.names.indexOf(frame.geometry as string);
    const columns = frame.fields
      .map(({ name, ref }, i) => ({ name, i, kind: ref.type.kind }))
      .filter(({ i }) => i !== at);
    const possible = columns.flatMap(({ name, kind, i }) => lossesOf(name, kind, `c${i}`));
    if (at >= 0) possible.push(measuresLost(`c${at}`), typesChanged(`c${at}`));
    const overflows = columns.map(({ kind, i }) =>
      /nteger$/.test(kind) ? `count(TRY_CAST(c${i} AS INTEGER)) < count(c${i})` : "FALSE",
    );
    const [wide] = await engineOf(binder).rows(
      `SELECT [${overflows.join(", ")}] AS flags FROM ${from} LIMIT 1`,
    );
    for (const { name, kind } of columns)
      if (kind === "geometry") frame.set(name, fn.asText(frame.column(name)));
    const isOwn = ({ name, kind }: (typeof columns)[0]): boolean =>
      kind === "text" && (name === "name" || name === "description");
    // KML's own integers have 32 bits.
    const schema = columns.map((column, n) => {
      const type = (wide?.flags as boolean[] | undefined)?.[n] ? "long" : (TYPES[column.kind] ?? "string");
      return isOwn(column) ? "" : `<SimpleField name="${escaped(column.name)}" type="${type}"/>`;
    });
    const reader = new WkbReader({ winding: "anticlockwise" });

    async function* pieces(): AsyncGenerator<string> {
      yield `<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2"><Document>\n`;
      yield `<Schema name="columns" id="columns">${schema.join("")}</Schema>\n<Folder>${element("name", escaped(layer))}\n`;
      for await (const batch of batchesOf(frame, binder)) {
        const values = frame.names.map((_, i) => batch.values(i, { json: true, geometry: reader }));
        for (let row = 0; row < batch.count; row++) {
          let [own, data] = ["", ""];
          for (const column of columns) {
            const value = values[column.i]?.[row];
            if (value === null) continue;
            const text = escaped(typeof value === "object" ? JSON.stringify(value) : String(value));
            if (!isOwn(column)) data += `<SimpleData name="${escaped(column.name)}">${text}</SimpleData>`;
            else
              own = column.name === "name" ? element("name", text) + own : own + element("description", text);
          }
          const shape = values[at]?.[row] as Geometry | null | undefined;
          const extended =
            data && element("ExtendedData", `<SchemaData schemaUrl="#columns">${data}</SchemaData>`);
          yield `${element("Placemark", own + extended + (shape ? shapeXml(shape) : ""))}\n`;
        }
      }
      yield "</Folder>\n</Document></kml>\n";
    }
    await pipeline(pieces, createWriteStream(path, { highWaterMark: 2 ** 20 }));
    return { rows, warnings: [...warnings, ...(await lossesIn(binder, from, possible))] };
  },
};
