import {
  type CommonReadOptions,
  check,
  checkEncoding,
  type Engine,
  markedEncoding,
  messageOf,
  PintailError,
  type Reader,
  type SourceTable,
  show,
  textChunks,
} from "@pintail/core";
import { declaredCrs, FeatureLoader, featuresOf } from "./load.ts";
import { parseFeature } from "./parse.ts";
import { FeatureSplitter, type Piece } from "./split.ts";

const options = { id: check.columnName, encoding: checkEncoding };

type Options = CommonReadOptions & { readonly id?: string; readonly encoding?: string };

/** V8 tells the position of most faults of syntax. */
function positionOf(error: unknown): number | undefined {
  const digits = error instanceof SyntaxError ? /at position (\d+)/.exec(error.message)?.[1] : undefined;
  return digits === undefined ? undefined : Number(digits);
}

/** The line of a piece's fault, or else the line on which its value starts. */
function lineOf({ text, line }: Piece, error: unknown): number {
  return line + text.slice(0, positionOf(error) ?? text.search(/\S|$/)).split("\n").length - 1;
}

function inFile(error: unknown, file: string, place = ""): unknown {
  const where = `${show(file)} could not be read${place}`;
  if (error instanceof SyntaxError) {
    const words = messageOf(error)
      .replace(/( in JSON)? at position \d+.*/s, "")
      .replace(/\s+/g, " ");
    return new PintailError("READ_FAILED", `${where}: it is not valid JSON (${words}).`, {
      hint: "Check for a missing or extra comma, quote or bracket; JSON has no comments.",
      value: file,
      cause: error,
    });
  }
  if (!(error instanceof PintailError) || error.value === file) return error;
  return new PintailError(error.code, `${where}. ${error.problem}`, {
    hint: error.hint,
    value: file,
    cause: error.cause,
  });
}

async function readFile(
  file: string,
  engine: Engine,
  { id, encoding, hasCrs }: Options,
): Promise<SourceTable> {
  const loader = new FeatureLoader(engine);
  const splitter = new FeatureSplitter();
  try {
    for await (const text of textChunks(file, (await markedEncoding(file)) ?? encoding)) {
      for (const piece of splitter.push(text)) {
        try {
          if (loader.add(parseFeature(piece.text))) await loader.flush();
        } catch (error) {
          throw inFile(error, file, ` at line ${lineOf(piece, error)}`);
        }
      }
    }
    const root = parseFeature(splitter.end());
    for (const feature of featuresOf(root)) if (loader.add(feature)) await loader.flush();
    return { ...(await loader.finish(hasCrs ? null : await declaredCrs(root, engine), id)), files: [file] };
  } catch (error) {
    const position = positionOf(error);
    throw inFile(error, file, position === undefined ? "" : ` at line ${splitter.lineInRest(position)}`);
  }
}

export const geoJSONReader: Reader<typeof options> = {
  options,
  async open(files, engine, given) {
    const tables: SourceTable[] = [];
    for (const file of files) tables.push(await readFile(file, engine, given));
    return tables;
  },
};
