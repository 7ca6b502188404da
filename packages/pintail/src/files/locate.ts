// From what the user typed to the files that are meant.
import type { Stats } from "node:fs";
import { stat } from "node:fs/promises";
import { resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import {
  check,
  type Format,
  invalidArgument,
  messageOf,
  PintailError,
  show,
  showList,
  unreadable,
} from "@pintail/core";
import { formatOfPath, unknownFormat } from "./formats.ts";

export type Readable = Format & Required<Pick<Format, "reader">>;

export interface Located {
  readonly file: string;
  readonly format: Readable;
}

export interface Place {
  /** The path made absolute. */
  readonly path: string;
  /** The path as typed and the folder that it starts from, whose own name is never a pattern. */
  readonly typed: string;
  readonly cwd: string;
}

const SIDECAR = /\.(dbf|shx|prj|cpg|qix|qpj|qmd|sbn|sbx|shp\.xml|csvt|crc|gpkg-(wal|shm))$/i;
const byName = new Intl.Collator("en", { numeric: true }).compare;

function localPath(given: unknown): string {
  const isPath = (value: unknown): boolean =>
    value instanceof URL || (typeof value === "string" && value !== "" && !value.includes("\0"));
  const text = String(check.that("a path or a file URL, or an array of them", isPath)(given, "The path"));
  if (/^file:\//i.test(text)) {
    try {
      return fileURLToPath(text);
    } catch (error) {
      throw invalidArgument(`${show(text)} is not a file URL: ${messageOf(error)}.`, "Give a path.", text);
    }
  }
  if (given instanceof URL || /^[a-z][a-z\d+.-]+:\/\//i.test(text) || /^\/vsi\w+[/?]/.test(resolve(text))) {
    // A URL can carry a password or a signature, which must not reach a log.
    const shown = text.replace(/\/\/[^/]*@/, "//").replace(/\?.*/s, "");
    throw new PintailError("UNSUPPORTED", `${show(shown)} is not a local file.`, {
      hint: "Download or unpack it first, and give its path.",
      value: shown,
    });
  }
  return text;
}

export function checkPlaces(given: unknown): Place[] {
  const all: unknown[] = Array.isArray(given) ? [...given] : [given];
  if (all.length === 0)
    throw invalidArgument("The list of files is empty.", "Give at least one path.", given);
  return all.map(localPath).map((typed) => ({ typed, path: resolve(typed), cwd: process.cwd() }));
}

export async function statIfThere(path: string): Promise<Stats | undefined> {
  try {
    return await stat(path);
  } catch (error) {
    if (/^(ENOENT|ENOTDIR)$/.test((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw unreadable(path, `${messageOf(error)}.`, "Check the path and its permissions.", error);
  }
}

async function matching(pattern: string, cwd: string, ignore: string[] = []): Promise<string[]> {
  const { glob } = await import("tinyglobby");
  // Round brackets are common in file names, and would be taken for a group.
  const plain = pattern.replaceAll(sep, "/").replace(/[()]|^!/g, "\\$&");
  const files = await glob(plain, { cwd, ignore, absolute: true, expandDirectories: false });
  return files
    .map((file) => resolve(file))
    .filter((file) => !SIDECAR.test(file))
    .sort(byName);
}

function notFound(problem: string, path: string): PintailError {
  return new PintailError("FILE_NOT_FOUND", problem, {
    hint: "Check the path; a relative one starts from the working directory.",
    value: path,
  });
}

function withFormat(file: string, told: Readable | undefined): Located {
  const format = told ?? formatOfPath("reader", file);
  if (!format) throw unknownFormat("reader", file);
  return { file, format };
}

async function inFolder(folder: string, told: Readable | undefined): Promise<Located[]> {
  // Spark and its kin keep markers and unfinished work under these names.
  const all = await matching("**/*", folder, [
    "**/_{SUCCESS,metadata,common_metadata}",
    "**/{_temporary,__MACOSX}/**",
  ]);
  const named = all.filter((file) => {
    const format = formatOfPath("reader", file);
    return format && format === (told ?? format);
  });
  const found = (told && named.length === 0 ? all : named).map((file) => withFormat(file, told));
  if (found.length === 0)
    throw notFound(`The folder ${show(folder)} holds no file that can be read.`, folder);
  const formats = [...new Set(found.map(({ format }) => format.name))];
  if (formats.length === 1) return found;
  const problem = `The folder ${show(folder)} holds several formats: ${showList(formats)}.`;
  throw invalidArgument(problem, "Choose one with the format option, or give a glob.", folder);
}

export async function locate({ path, typed, cwd }: Place, told: Readable | undefined): Promise<Located[]> {
  const stats = await statIfThere(path);
  if (stats?.isDirectory()) return inFolder(path, told);
  if (stats?.isFile()) return [withFormat(path, told)];
  if (stats) throw unreadable(path, "it is not a regular file.", "Save its contents to a file first.");
  if (!/[*?[{]/.test(typed)) throw notFound(`There is no file ${show(path)}.`, path);
  const files = await matching(typed, cwd);
  if (files.length === 0) throw notFound(`No file matches ${show(path)}.`, path);
  return files.map((file) => withFormat(file, told));
}
