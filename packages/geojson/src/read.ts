// GeoJSON, TopoJSON, Esri JSON and plain JSON share their extensions, so the first value tells which a file is.
import {
  type Checked,
  type CommonReadOptions,
  type Crs,
  check,
  checkEncoding,
  type Engine,
  eachFile,
  invalidArgument,
  isGeometryType,
  type Reader,
  requireSameCrs,
  type SourceTable,
  show,
  unreadable,
  WGS84,
} from "@pintail/core";
import { EsriLoader, isEsriFeature, isFeatureSet } from "./esri/load.ts";
import { declaredCrs, FeatureLoader, featuresOf, isFeature } from "./load.ts";
import { isObject, type Members } from "./members.ts";
import { type Page, pageOf, refuseServiceNotice, requireAllPages } from "./pages.ts";
import { parseJson } from "./parse.ts";
import { inFile, peek, piecesOf } from "./pieces.ts";
import { RecordLoader } from "./records.ts";
import type { Lists, Piece } from "./split.ts";
import { isTopology, topologyFeatures } from "./topology.ts";

const checks = {
  id: check.columnName,
  encoding: checkEncoding,
  layer: check.text,
  jsonFormat: check.oneOf("array", "newline", "unstructured"),
  records: check.boolean,
};

type Options = CommonReadOptions & Partial<Checked<typeof checks>>;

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
  pages: Page[],
): Promise<SourceTable> {
  const loader = new FeatureLoader(engine);
  let crs: Crs | undefined;
  let counted = 0;
  const takeWhole = async (root: unknown): Promise<void> => {
    const features = isTopology(root) ? await topologyFeatures(file, root, options.layer) : featuresOf(root);
    for (const feature of features) if (loader.add(feature)) await loader.flush();
    pages.push(pageOf(root, loader.count - counted));
    counted = loader.count;
    const own = options.hasCrs ? WGS84 : await declaredCrs(root, engine);
    requireSameCrs(crs ?? own, own);
    crs = own;
  };
  await eachPiece(file, { arrays: true, features: true }, options, ({ text, kind }) => {
    const value = parseJson(text);
    const isRow = kind === "item" || (isFeature(value) && value.crs === undefined);
    return isRow ? loader.add(value) && loader.flush() : takeWhole(value);
  });
  return loader.finish(options.hasCrs ? null : (crs ?? WGS84), options.id);
}

/** What describes the features may come after them, so the file is walked twice. */
async function readFeatureSets(
  file: string,
  engine: Engine,
  options: Options,
  pages: Page[],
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
    const value = parseJson(text);
    if (kind !== "rest") {
      refuseServiceNotice(value);
      return loader.add(value) && loader.flush();
    }
    pages.push(pageOf(value, loader.count - counted));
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
): Promise<SourceTable> {
  const unpacks = options.records ?? (await startsWithObject(file, arrays, options));
  const loader = new RecordLoader(engine, unpacks, options.coords || options.wkt ? undefined : "geometry");
  await eachPiece(
    file,
    { arrays, features: false },
    options,
    (piece) => piece.kind !== "rest" && loader.add(piece) && loader.flush(),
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
  pages: Page[],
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
    return readFeatures(file, engine, options, pages);
  if (options.id !== undefined)
    throw invalidArgument(`${show(file)} has no feature ids.`, "Leave the id option out.", options.id);
  if (isEsri) return readFeatureSets(file, engine, options, pages);
  const arrays = options.jsonFormat ? options.jsonFormat === "array" : !isArrays;
  return readRecords(file, engine, options, arrays);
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
      const readOne = (file: string): Promise<SourceTable> =>
        readFile(file, engine, options, expected, pages).catch((error: unknown) => {
          throw inFile(error, file);
        });
      const tables = await eachFile(readOne)(files, engine, options);
      requireAllPages(pages, files);
      return tables;
    },
  };
}
