import { basename, extname } from "node:path";
import { check, PintailError, quoteName, unknownColumn } from "@pintail/base";
import type { SourceColumn, SourceTable } from "@pintail/core";
import {
  curvesInSql,
  type Engine,
  quotePath,
  quoteText,
  resolveCrsName,
  sourceColumns,
  straightenedSql,
  typeName,
} from "@pintail/duckdb";
import type { Bbox } from "@pintail/geometry";
import { curvesIn, curveWarnings, straighten } from "@pintail/geometry";
import { chooseLayer, eachFile, type Reader, unreadable } from "@pintail/io";
import { distinctNames, withGeometry, withRowId } from "../names.ts";
import { storedCrs } from "../stored-crs.ts";
import { searchBox } from "../window.ts";
import type { Driver, DriverOptions, LayerJob, Opening } from "./driver.ts";

const options = { layer: check.text, id: check.columnName, geometry: check.columnName };

interface Options extends DriverOptions {
  readonly layer?: string | undefined;
  readonly id?: string;
  readonly hasCrs?: boolean;
  readonly geometry?: string | undefined;
}

/** Through the engine, each of GDAL's reads is a system call. This prefix takes a name as a URL's query would. */
const buffered = (file: string): string => (/^\/[^%&+?]*$/.test(file) ? `/vsicached?file=${file}` : file);

function scanSql(
  file: string,
  driver: Driver,
  { openOptions = [], fieldNames = [], copy }: Opening,
  layer?: string,
  asWkb = false,
): string {
  const settings = [
    quoteText(driver.readsInBits ? buffered(file) : file),
    `allowed_drivers = [${quoteText(copy?.driver ?? driver.name)}]`,
  ];
  if (openOptions.length > 0) settings.push(`open_options = [${openOptions.map(quoteText).join(", ")}]`);
  if (layer !== undefined) settings.push(`layer = ${quoteText(layer)}`);
  if (asWkb) settings.push("keep_wkb = true");
  // Without aliases, an attribute called OGC_FID or geom clashes with the columns that GDAL adds.
  const aliases = ['"GDAL row id"', ...fieldNames.map((_, i) => `c${i}`)];
  return `(FROM ST_Read(${settings.join(", ")}) AS layer(${aliases.join(", ")}))`;
}

/** ST_Read_Meta kills the process on a file that GDAL cannot open, so ST_Read, which only fails, goes first. */
async function layerNames(file: string, firstLayer: string, engine: Engine): Promise<string[]> {
  await engine.describe(`FROM ${firstLayer}`);
  const layers = await engine.rows(
    `SELECT unnest(layers).name AS name FROM ST_Read_Meta(${quotePath(file)})`,
  );
  return layers.map(({ name }) => name as string);
}

/** Hides or names GDAL's row id, which comes first, and puts the geometry last under its usual name. */
function arranged([rowId, ...all]: readonly SourceColumn[], { id, geometry }: Options): SourceColumn[] {
  const shapes = all.filter(({ type }) => type.kind === "geometry");
  const active = shapes.find(({ name }) => name === geometry) ?? shapes[0];
  if (geometry !== undefined && geometry !== "geometry" && geometry !== active?.name) {
    throw unknownColumn(
      geometry,
      shapes.map(({ name }) => name),
    );
  }
  const attributes = all.filter((column) => column !== active);
  const columns = active ? withGeometry(attributes, active) : attributes;
  return rowId ? withRowId(columns, rowId, id) : columns;
}

/** The engine does not check GDAL's text, and invalid UTF-8 could invalidate the database; decode() only fails. */
const checkedText = (column: string): string => `decode(encode(${column}))`;

async function layersOf(
  file: string,
  driver: Driver,
  opening: Opening,
  engine: Engine,
): Promise<{ all: string[]; likely: string[] }> {
  const opened = opening.copy?.file ?? file;
  const all = driver.hasLayers
    ? ((await driver.layers?.(file)) ?? (await layerNames(opened, scanSql(opened, driver, opening), engine)))
    : [basename(file, extname(file))];
  // QGIS keeps its styles in a table of the same file.
  const data = all.filter((name) => name !== "layer_styles");
  return { all, likely: data.length > 0 ? data : all };
}

/** The columns with their curves and surfaces redrawn, if they have any. `from` gives shapes as WKB. */
async function withoutCurves(
  engine: Engine,
  from: string,
  columns: readonly SourceColumn[],
  { signal }: Options,
): Promise<Pick<SourceTable, "from" | "columns" | "warnings"> | undefined> {
  // GDAL's name for a column of shapes can differ when they come as WKB.
  const raw = await sourceColumns(engine, await engine.describe(`FROM ${from}`));
  const wkbs = columns.map(({ type }, i) => (type.kind === "geometry" ? raw[i]?.sql : undefined));
  const tests = wkbs.flatMap((wkb) => (wkb ? `coalesce(${curvesInSql(wkb)}, 0)` : []));
  if (tests.length === 0) return undefined;
  await engine.provide(curvesIn);
  const [{ found } = {}] = await engine.rows(`SELECT ${tests.join(" | ")} AS found FROM ${from}`, { signal });
  if (!found) return undefined;
  await engine.provide(straighten);
  return {
    from,
    columns: columns.map((column, i) => (wkbs[i] ? { ...column, sql: straightenedSql(wkbs[i]) } : column)),
    warnings: curveWarnings(found as number),
  };
}

async function withOwnCrs(
  engine: Engine,
  column: SourceColumn,
  { wkt, crsNames }: Opening,
  { hasCrs }: Options,
  layer = "",
): Promise<SourceColumn> {
  const { type } = column;
  if (type.kind !== "geometry") return column;
  // A GeoPackage must name a CRS, and has two that stand for none.
  const isUndefined = /^Undefined (geographic |cartesian )?SRS$/i.test(type.crs?.name ?? "");
  const name = hasCrs || type.crs ? undefined : crsNames?.get(layer);
  const cited = name ? await resolveCrsName(engine, name).catch(() => null) : type.crs;
  const crs = isUndefined ? null : await storedCrs(engine, cited, hasCrs ? undefined : wkt);
  return { ...column, type: { ...type, crs } };
}

async function openFile(file: string, driver: Driver, engine: Engine, given: Options): Promise<SourceTable> {
  let opening = await driver.inspect(file, engine, given);
  const { all, likely } = await layersOf(file, driver, opening, engine);
  // Only listed names may reach ST_Read: the name of one of a GeoPackage's own tables kills the process.
  const layer = chooseLayer(file, all, given.layer, likely);
  const scan = (asWkb = false): string =>
    scanSql(opening.copy?.file ?? file, driver, opening, driver.hasLayers ? layer : undefined, asWkb);
  const describe: LayerJob["describe"] = async () => {
    const own = (await engine.describe(`FROM ${scan()}`)).slice(1);
    const sqlTypes = own.map(({ type }) => typeName(type));
    const columns = await sourceColumns(engine, own);
    return {
      from: scan(),
      attributes: columns.map((one, i) => ({ ...one, sqlType: sqlTypes[i] as string })),
    };
  };
  if (layer !== undefined)
    opening = {
      ...opening,
      ...(await driver.inspectLayer?.({ file, layer, engine, opening, options: given, describe })),
    };
  const { textSql = checkedText, copy } = opening;
  // Cutting names to ten bytes can make two alike.
  const fieldNames = distinctNames(opening.fieldNames ?? []);
  const plain = await sourceColumns(engine, await engine.describe(`FROM ${scan()}`));
  const redrawn = opening.mayCurve ? await withoutCurves(engine, scan(true), plain, given) : undefined;
  const { from, columns: described, warnings } = redrawn ?? { from: scan(), columns: plain, warnings: [] };
  const found = await Promise.all(
    described.map((column) => withOwnCrs(engine, column, opening, given, layer)),
  );
  const columns = arranged(
    found.map(({ name: own, sql, type }, i): SourceColumn => {
      const name = fieldNames[i - 1] ?? own;
      const value = type.kind === "text" ? textSql(sql) : sql;
      const conversion = i > 0 && type.kind !== "geometry" ? opening.conversionOf?.(own, i - 1) : undefined;
      // Arcs can bulge beyond the bounds of the points that define them.
      if (type.kind === "geometry") return { name, sql, type, bounds: redrawn ? undefined : opening.bounds };
      return { name, sql: conversion?.sql(value) ?? value, type: conversion?.type ?? type };
    }),
    given,
  );
  const geometry = columns.at(-1)?.type.kind === "geometry" ? "geometry" : null;
  const shapes = plain.filter(({ type }) => type.kind === "geometry");
  const bounds = opening.isIndexed && !redrawn && shapes.length === 1 ? opening.bounds : undefined;
  const wanted =
    given.window && bounds
      ? inWindow(from, quoteName(shapes[0]?.name ?? ""), searchBox(given.window, bounds))
      : from;
  const shortcuts: [string, string][] = [[quoteText(buffered(file)), quoteText(file)]];
  if (opening.isOnlyForWindow) shortcuts.push([wanted, scanSql(file, driver, {}, layer, Boolean(redrawn))]);
  return { from: wanted, shortcuts, columns, geometry, warnings, mayBeIndexed: true, owner: copy?.owner };
}

/** The engine hands the test to GDAL, which asks the file's index and gives the rows in the order of that. */
function inWindow(from: string, shape: string, box: Bbox): string {
  const envelope = `ST_MakeEnvelope(${box.map((edge) => `${edge}::DOUBLE`).join(", ")})`;
  return `(FROM ${from} WHERE ST_Intersects_Extent(${shape}, ${envelope}) ORDER BY "GDAL row id")`;
}

function blamingFile<T>(file: string, work: Promise<T>): Promise<T> {
  return work.catch((error: unknown) => {
    if (!(error instanceof PintailError) || !/^(ENGINE|TYPE_MISMATCH)$/.test(error.code)) throw error;
    throw unreadable(file, error.problem, undefined, error.cause);
  });
}

export function gdalReader(driver: Driver): Reader<typeof options> {
  return {
    options: { ...options, ...driver.options },
    companions: async (file) => (await driver.companions?.(file)) ?? [],
    ...(driver.hasLayers && {
      layers: async (file: string, engine: Engine) =>
        (await blamingFile(file, layersOf(file, driver, await driver.inspect(file, engine, {}), engine))).all,
    }),
    open: eachFile((file, engine, given) => blamingFile(file, openFile(file, driver, engine, given))),
  };
}
