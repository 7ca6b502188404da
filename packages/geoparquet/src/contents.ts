// What goes into the file: SQL over the table's rows, whose columns are `c0`, `c1` and so on.

import { caseSafeNames, PintailError, quoteName, show, type Warning } from "@pintail/base";
import type { Binder, Crs, DescribedColumn, Frame, Job, ValueType } from "@pintail/core";
import { engineOf, projJsonOf, quoteText } from "@pintail/duckdb";
import { geoArrowTypeFor } from "@pintail/geometry";
import { boundsSql, measureRows, typeOfCode, type WrittenGeometry } from "./geo-metadata.ts";
import { encodeSql } from "./geoarrow.ts";
import { isWideInteger, narrowestType, nestedWideType } from "./stored-types.ts";

export interface Contents {
  readonly values: string[];
  readonly geometries: WrittenGeometry[];
  readonly primary: string | undefined;
  readonly warnings: Warning[];
}

interface Style {
  readonly version: "1.1" | "2.0";
  readonly encoding?: "wkb" | "geoarrow";
  readonly partitionBy?: readonly string[];
}

function holdsGeometry(type: ValueType): boolean {
  if (type.kind === "list") return holdsGeometry(type.item);
  if (type.kind === "struct") return type.fields.some((field) => holdsGeometry(field.type));
  return type.kind === "geometry";
}

async function nativeForm(
  binder: Binder,
  from: string,
  name: string,
  sql: string,
  warnings: Warning[],
): Promise<WrittenGeometry["native"]> {
  const { codes } = await measureRows(binder, from, sql);
  if (codes.some((code) => code > 2000)) {
    throw new PintailError(
      "UNSUPPORTED",
      `Column ${show(name)} has M values, which GeoParquet's GeoArrow encodings lack.`,
      {
        hint: 'Use the encoding "wkb", or drop them with force2D() or force3D().',
        value: name,
      },
    );
  }
  const chosen = geoArrowTypeFor(name, codes.map(typeOfCode));
  const hasZ = codes.some((code) => code > 1000);
  warnings.push(...chosen.warnings);
  if (hasZ && codes.some((code) => code < 1000))
    warnings.push({
      code: "TYPE_CHANGED",
      message: `The flat shapes of column ${show(name)} are given a Z of NaN.`,
    });
  return { type: chosen.type, hasZ };
}

/** Parquet's own type takes its CRS from the label. The engine would drop one that is not PROJJSON or a code. */
async function labelled({ session }: Job, sql: string, crs: Crs | null): Promise<string> {
  const engine = engineOf(session);
  return `ST_SetCRS(${sql}, ${quoteText(crs ? JSON.stringify(await projJsonOf(engine, crs)) : "srid:0")})`;
}

export async function contentsOf(
  table: Frame,
  binder: Binder,
  columns: readonly DescribedColumn[],
  from: string,
  { version, encoding, partitionBy = [] }: Style,
): Promise<Contents> {
  const { names, warnings } = caseSafeNames(table.names);
  const bbox = caseSafeNames([...names, "bbox"]).names.at(-1) as string;
  const primary = table.fields.findIndex(({ name, ref }) =>
    table.geometry === null ? ref.type.kind === "geometry" : name === table.geometry,
  );
  const [values, bounds, geometries]: [string[], string[], WrittenGeometry[]] = [[], [], []];
  for (const [i, field] of table.fields.entries()) {
    if (partitionBy.includes(field.name)) continue;
    const [name, column, { type }, sql] = [
      names[i] as string,
      columns[i] as DescribedColumn,
      field.ref,
      `source.c${i}`,
    ];
    let value = sql;
    if (type.kind === "geometry") {
      // Parquet's own type keeps bounds in its statistics.
      const covering = i === primary && version === "1.1" && !type.crs?.isSpherical ? bbox : undefined;
      const native =
        encoding === "geoarrow" ? await nativeForm(binder, from, name, sql, warnings) : undefined;
      geometries.push({ name, sql, crs: type.crs, covering, native });
      if (covering) bounds.push(`${boundsSql(sql)} AS ${quoteName(covering)}`);
      if (native) value = encodeSql(sql, native.type, native.hasZ);
      else
        value =
          version === "1.1" || type.crs?.isSpherical
            ? `ST_AsWKB(${sql})`
            : await labelled(binder, sql, type.crs);
    } else if (isWideInteger(column)) {
      const narrowest = await narrowestType(binder, from, `c${i}`, name);
      warnings.push(...narrowest.warnings);
      value += `::${narrowest.type}`;
    } else {
      const nested = nestedWideType(column);
      if (nested) value += `::${nested}`;
      if (holdsGeometry(type)) {
        const message = `Column ${show(name)} has geometry inside a list or struct, where GeoParquet cannot record its CRS.`;
        warnings.push({ code: "CRS_LOST", message });
      }
    }
    values.push(`${value} AS ${quoteName(name)}`);
  }
  return { values: [...values, ...bounds], geometries, primary: names[primary], warnings };
}
