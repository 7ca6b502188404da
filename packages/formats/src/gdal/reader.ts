import { basename, extname } from "node:path";
import {
  check,
  type Engine,
  invalidArgument,
  PintailError,
  quotePath,
  quoteText,
  type Reader,
  type SourceColumn,
  type SourceTable,
  show,
  showList,
  sourceColumns,
  suggest,
  unknownColumn,
  unreadable,
} from "@pintail/core";
import { distinctNames, withGeometry } from "../names.ts";
import type { Driver, Opening } from "./driver.ts";

const options = { layer: check.text, id: check.columnName, geometry: check.columnName };

interface Options {
  readonly layer?: string;
  readonly id?: string;
  readonly geometry?: string | undefined;
  readonly encoding?: string;
}

function scanSql(
  file: string,
  driver: Driver,
  { openOptions = [], fieldNames = [] }: Opening,
  layer?: string,
): string {
  const settings = [quoteText(file), `allowed_drivers = [${quoteText(driver.name)}]`];
  if (openOptions.length > 0) settings.push(`open_options = [${openOptions.map(quoteText).join(", ")}]`);
  if (layer !== undefined) settings.push(`layer = ${quoteText(layer)}`);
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

/** Only listed names may reach ST_Read: the name of one of a GeoPackage's own tables kills the process. */
function requireLayer(file: string, names: readonly string[], layer: string | undefined): void {
  if (layer === undefined && names.length > 1) {
    throw invalidArgument(
      `${show(file)} has several layers: ${showList(names, 100)}.`,
      "Choose one with the layer option.",
      file,
    );
  }
  if (layer !== undefined && !names.includes(layer)) {
    throw invalidArgument(
      `${show(file)} has no layer ${show(layer)}.`,
      suggest(layer, names, "layers"),
      layer,
    );
  }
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
  if (id === undefined || !rowId) return columns;
  if (columns.some(({ name }) => name === id)) {
    throw invalidArgument(`There is a column ${show(id)} already.`, "Give id another name.", id);
  }
  return [{ ...rowId, name: id }, ...columns];
}

/** The engine does not check GDAL's text, and invalid UTF-8 could invalidate the database; decode() only fails. */
const checkedText = (column: string): string => `decode(encode(${column}))`;

async function openFile(file: string, driver: Driver, engine: Engine, given: Options): Promise<SourceTable> {
  const opening = await driver.inspect(file, engine, given);
  const { textSql = checkedText } = opening;
  // Cutting names to ten bytes can make two alike.
  const fieldNames = distinctNames(opening.fieldNames ?? []);
  const firstLayer = scanSql(file, driver, opening);
  const names = driver.hasLayers
    ? await layerNames(file, firstLayer, engine)
    : [basename(file, extname(file))];
  requireLayer(file, names, given.layer);
  const from = driver.hasLayers ? scanSql(file, driver, opening, given.layer) : firstLayer;
  const found = await sourceColumns(engine, await engine.describe(`FROM ${from}`));
  const columns = arranged(
    found.map(({ name, sql, type }, i) => ({
      name: fieldNames[i - 1] ?? name,
      sql: type.kind === "text" ? textSql(sql) : sql,
      type,
    })),
    given,
  );
  const geometry = columns.at(-1)?.type.kind === "geometry" ? "geometry" : null;
  return { from, columns, geometry, mayBeIndexed: true, files: [file] };
}

export function gdalReader(driver: Driver): Reader<typeof options> {
  return {
    options: { ...options, ...driver.options },
    companions: async (file) => (await driver.companions?.(file)) ?? [],
    async open(files, engine, given) {
      const tables: SourceTable[] = [];
      for (const file of files) {
        try {
          tables.push(await openFile(file, driver, engine, given));
        } catch (error) {
          if (!(error instanceof PintailError) || !/^(ENGINE|TYPE_MISMATCH)$/.test(error.code)) throw error;
          throw unreadable(file, error.problem, undefined, error.cause);
        }
      }
      return tables;
    },
  };
}
