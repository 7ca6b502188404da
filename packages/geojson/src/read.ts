// GeoJSON, TopoJSON and plain JSON share their extensions, so the first value tells which a file is.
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
import { declaredCrs, FeatureLoader, featuresOf, isFeature, isObject } from "./load.ts";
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

async function readFeatures(file: string, engine: Engine, options: Options): Promise<SourceTable> {
  const loader = new FeatureLoader(engine);
  let crs: Crs | undefined;
  const takeWhole = async (root: unknown): Promise<void> => {
    const features = isTopology(root) ? await topologyFeatures(file, root, options.layer) : featuresOf(root);
    for (const feature of features) if (loader.add(feature)) await loader.flush();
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
): Promise<SourceTable> {
  const { first, isArrays } = await peek(file, options);
  if (options.layer !== undefined && !isTopology(first))
    throw invalidArgument(`${show(file)} has no layers.`, "Leave the layer option out.", options.layer);
  if (options.records !== false && (expected === "geojson" || isSpatial(first) || isTopology(first)))
    return readFeatures(file, engine, options);
  if (options.id !== undefined)
    throw invalidArgument(`${show(file)} has no feature ids.`, "Leave the id option out.", options.id);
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
    open: eachFile((file, engine, options) =>
      readFile(file, engine, options, expected).catch((error: unknown) => {
        throw inFile(error, file);
      }),
    ),
  };
}
