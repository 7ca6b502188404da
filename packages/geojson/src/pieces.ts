// A JSON file as a series of parsed values, with faults placed by line.

import { messageOf, PintailError, type ResultOptions, show, throwIfAborted } from "@pintail/base";
import { markedEncoding, textChunks } from "@pintail/io";
import { parseJson } from "./parse.ts";
import { JsonSplitter, type Lists, type Piece } from "./split.ts";

export interface TextOptions extends ResultOptions {
  readonly encoding?: string | undefined;
}

/** The line of a piece's fault, which V8 tells for most faults of syntax, or else the line on which its value starts. */
function lineOf({ text, line, cut }: Piece, error: unknown): number {
  const digits = error instanceof SyntaxError ? /at position (\d+)/.exec(error.message)?.[1] : undefined;
  const position = digits === undefined ? text.search(/\S|$/) : Number(digits);
  return line + text.slice(0, position).split("\n").length - 1 + (cut && position >= cut.at ? cut.lines : 0);
}

export function inFile(error: unknown, file: string, piece?: Piece): unknown {
  const where = `${show(file)} could not be read${piece ? ` at line ${lineOf(piece, error)}` : ""}`;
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
  if (!(error instanceof PintailError) || error.value === file || error.code === "ABORTED") return error;
  return new PintailError(error.code, `${where}. ${error.problem}`, {
    hint: error.hint,
    value: file,
    cause: error.cause,
  });
}

/** The marks round a block that was copied out of Markdown. */
const isData = ({ text, kind }: Piece): boolean => kind !== "value" || !text.startsWith("```");

export async function* piecesOf(
  file: string,
  lists: Lists,
  { encoding, signal }: TextOptions,
): AsyncGenerator<Piece[]> {
  const splitter = new JsonSplitter(lists);
  for await (const text of textChunks(file, (await markedEncoding(file)) ?? encoding)) {
    throwIfAborted(signal);
    yield splitter.push(text).filter(isData);
  }
  yield splitter.end().filter(isData);
}

/** The first piece's value, and whether the file starts like a series of arrays. */
export async function peek(
  file: string,
  options: TextOptions,
): Promise<{ first?: unknown; isArrays?: boolean; isInFeatures?: boolean }> {
  for await (const pieces of piecesOf(file, { arrays: true, features: true }, options)) {
    const [first] = pieces;
    if (!first) continue;
    const end = pieces.findIndex(({ kind }) => kind !== "item");
    const isArrays = pieces[end]?.text === "[]" && end < pieces.length - 1;
    try {
      return { first: parseJson(first.text), isArrays, isInFeatures: first.isInFeatures };
    } catch (error) {
      throw inFile(error, file, first);
    }
  }
  return {};
}
