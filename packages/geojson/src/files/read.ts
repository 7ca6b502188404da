// GeoJSON, TopoJSON, Esri JSON and plain JSON share their extensions, so the first value tells which a file is.
import { type Checked, check, invalidArgument, show, type Warning } from "@pintail/base";
import { type Crs, requireSameCrs, type SourceTable, WGS84 } from "@pintail/core";
import type { Engine } from "@pintail/duckdb";
import { isGeometryType } from "@pintail/geometry";
import { type CommonReadOptions, checkEncoding, eachFile, type Reader, unreadable } from "@pintail/io";
import { EsriLoader, isEsriFeature, isFeatureSet } from "../esri/load.ts";
import { declaredCrs, FeatureLoader, featuresOf, isFeature } from "../load.ts";
import { isObject, type Members } from "../members.ts";
import { type Page, pageOf, refuseServiceNotice, requireAllPages } from "../pages.ts";
import { type ParseNotes, parseJson } from "../parse.ts";
import { inFile, peek, piecesOf } from "../pieces.ts";
import { RecordLoader } from "../records.ts";
import type { Lists, Piece } from "../split.ts";
import { isTopology, topologyFeatures } from "../topology.ts";

const checks = {
  id: check.columnName,
  encoding: checkEncoding,
  layer: check.text,
  jsonFormat: check.oneOf("array", "newline", "unstructured"),
  records: check.boolean,
};

type Options = CommonReadOptions & Partial<Checked<typeof checks>>;

/** What is noticed while a file is read. */
interface Notes extends ParseNotes {
  /** Those of all the files that are read together. */
  readonly pages: Page[];
  readonly warnings: Warning[];
}

/** Gives each piece to `take`, whose promise is waited for if it returns one. */
async function eachPiece(
  file: string,
  lists: Lists,
  options: Options,
  take: (piece: Piece) => false | Promise<void>,
): Promise<void> {
  const { jsonFormat } = options;
  let [values, lastLine] = [0, 0];
  for await (const pieces of piecesOf(file, lists, options)) {
    for (const piece of pieces) {
      if (piece.kind !== "item") {
        const misfit =
          jsonFormat === "array"
            ? values++ > 0 || piece.text !== "[]"
            : jsonFormat === "newline" && (piece.line === lastLine || piece.text.includes("\n"));
        const wanted = jsonFormat === "array" ? "one array" : "one value to a line";
        if (misfit)
          throw unreadable(
            file,
            `at line ${piece.line}, it is not ${wanted}.`,
            "Leave jsonFormat out, to have it detected.",
          );
        lastLine = piece.line;
      }
      try {
        const waiting = take(piece);
        if (waiting) await waiting;
      } catch (error) {
        throw inFile(error, file, piece);
      }
    }
  }
}

async function readFeatures(
  file: string,
  engine: Engine,
  options: Options,
  notes: Notes,
): Promise<SourceTable> {
  const loader = new FeatureLoader(engine);
  let crs: Crs | undefined;
  let [counted, isUnplaced] = [0, false];
  const takeWhole = async (root: unknown): Promise<void> => {
    const { features, isLonLat } = isTopology(root)
      ? await topologyFeatures(file, root, options)
      : { features: featuresOf(root), isLonLat: true };
    isUnplaced ||= !isLonLat && !options.hasCrs && !(root as Members).crs;
    for (const feature of features) if (loader.add(feature)) await loader.flush();
    notes.pages.push(pageOf(root, loader.count - counted));
    counted = loader.count;
    const own = options.hasCrs ? WGS84 : await declaredCrs(root, engine);
    requireSameCrs(crs ?? own, own);
    crs = own;
  };
  await eachPiece(file, { arrays: true, features: true }, options, ({ text, kind }) => {
    const value = parseJson(text, notes);
    const isRow = kind === "item" || (isFeature(value) && value.crs === undefined);
    return isRow ? loader.add(value) && loader.flush() : takeWhole(value);
  });
  if (isUnplaced) {
    const message = `${show(file)} has no CRS, since its coordinates are not longitude and latitude. The crs option can give it one.`;
    notes.warnings.push({ code: "CRS_UNKNOWN", message });
  }
  return loader.finish(options.hasCrs || isUnplaced ? null : (crs ?? WGS84), options.id);
}

/** What describes the features may come after them, so the file is walked twice. */
async function readFeatureSets(
  file: string,
  engine: Engine,
  options: Options,
  notes: Notes,
): Promise<SourceTable> {
  const lists = { arrays: true, features: true };
  const sets: Members[] = [];
  await eachPiece(file, lists, options, ({ text, kind }) => {
    const set = kind === "rest" && parseJson(text);
    if (isObject(set)) sets.push(set);
    return false;
  });
  const described = ({ spatialReference, hasZ, hasM }: Members): string =>
    JSON.stringify([spatialReference, hasZ, hasM]);
  if (new Set(sets.map(described)).size > 1)
    throw unreadable(
      file,
      "its feature sets differ in their CRS or ordinates.",
      "Put each in a file of its own.",
    );
  const loader = new EsriLoader(engine, sets[0] ?? {});
  let counted = 0;
  await eachPiece(file, lists, options, ({ text, kind }) => {
    const value = parseJson(text, notes);
    if (kind !== "rest") {
      refuseServiceNotice(value);
      return loader.add(value) && loader.flush();
    }
    notes.pages.push(pageOf(value, loader.count - counted));
    counted = loader.count;
    return false;
  });
  return loader.finish(options.hasCrs);
}

async function readRecords(
  file: string,
  engine: Engine,
  options: Options,
  arrays: boolean,
  notes: Notes,
): Promise<SourceTable> {
  const unpacks = options.records ?? (await startsWithObject(file, arrays, options));
  const loader = new RecordLoader(engine, unpacks, options.coords || options.wkt ? undefined : "geometry");
  await eachPiece(
    file,
    { arrays, features: false },
    options,
    (piece) => piece.kind !== "rest" && loader.add(parseJson(piece.text, notes)) && loader.flush(),
  );
  return loader.finish(options.hasCrs);
}

const isSpatial = (value: unknown): boolean =>
  isFeature(value) ||
  (isObject(value) &&
    (value.type === "FeatureCollection" ||
      (isGeometryType(value.type) && ("coordinates" in value || "geometries" in value))));

async function startsWithObject(file: string, arrays: boolean, options: Options): Promise<boolean> {
  for await (const pieces of piecesOf(file, { arrays, features: false }, options)) {
    const piece = pieces.find(({ kind, text }) => kind !== "rest" && text.trim() !== "null");
    if (piece) return /^\s*\{/.test(piece.text);
  }
  return true;
}

async function readFile(
  file: string,
  engine: Engine,
  options: Options,
  expected: "geojson" | "any",
  notes: Notes,
): Promise<SourceTable> {
  const { first, isArrays, isInFeatures } = await peek(file, options);
  if (options.layer !== undefined && !isTopology(first))
    throw invalidArgument(`${show(file)} has no layers.`, "Leave the layer option out.", options.layer);
  // An item of an array is a row, even one that looks like an error.
  if (isInFeatures === undefined && options.records === undefined && !/\.(jsonl|ndjson)$/i.test(file))
    refuseServiceNotice(first);
  const isEsri =
    options.records === undefined && (isEsriFeature(first, isInFeatures === true) || isFeatureSet(first));
  if (
    !isEsri &&
    options.records !== false &&
    (expected === "geojson" || isSpatial(first) || isTopology(first))
  )
    return readFeatures(file, engine, options, notes);
  if (options.id !== undefined)
    throw invalidArgument(`${show(file)} has no feature ids.`, "Leave the id option out.", options.id);
  if (isEsri) return readFeatureSets(file, engine, options, notes);
  const arrays = options.jsonFormat ? options.jsonFormat === "array" : !isArrays;
  return readRecords(file, engine, options, arrays, notes);
}

export function jsonReader(expected: "geojson" | "any"): Reader<typeof checks> {
  return {
    options: checks,
    async layers(file) {
      const { first } = await peek(file, {}).catch(() => ({ first: undefined }));
      return isTopology(first) ? Object.keys(first.objects) : undefined;
    },
    async open(files, engine, options) {
      const pages: Page[] = [];
      const readOne = async (file: string): Promise<SourceTable> => {
        const notes: Notes = { pages, warnings: [], hasNonFinite: false };
        const table = await readFile(file, engine, options, expected, notes).catch((error: unknown) => {
          throw inFile(error, file);
        });
        const message = `${show(file)} has NaN or Infinity, which are not JSON, and are read as null.`;
        if (notes.hasNonFinite) notes.warnings.push({ code: "MISSING_VALUES", message });
        return { ...table, warnings: [...(table.warnings ?? []), ...notes.warnings] };
      };
      const tables = await eachFile(readOne)(files, engine, options);
      requireAllPages(pages, files);
      return tables;
    },
  };
}
