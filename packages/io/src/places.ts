// The paths and URLs that users give.
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { check, invalidArgument, messageOf, PintailError, show } from "@pintail/base";
import { isInBucket, isRemote, objectAddress, publicName } from "@pintail/net";

export interface Place {
  /** A URL, or the path made absolute. */
  readonly path: string;
  /** The path as typed and the folder that it starts from, whose own name is never a pattern. */
  readonly typed: string;
  readonly cwd: string;
}

const isPath = (value: unknown): boolean =>
  value instanceof URL || (typeof value === "string" && value !== "" && !value.includes("\0"));

function pathOrUrl(given: unknown): string {
  const text = String(check.that("a path or a URL", isPath)(given, "The path"))
    .replace(/^s3[an]?:\/\//i, "s3://")
    .replace(/^gc?s:\/\//i, "gs://");
  if (/^file:\//i.test(text)) {
    try {
      return fileURLToPath(text);
    } catch (error) {
      throw invalidArgument(`${show(text)} is not a file URL: ${messageOf(error)}.`, "Give a path.", text);
    }
  }
  if (isInBucket(text)) {
    objectAddress(text);
    return given instanceof URL ? decodeURIComponent(text) : text;
  }
  if (isRemote(text) && URL.canParse(text)) return new URL(text).href.replace(/#.*/s, "");
  if (given instanceof URL || /^[a-z][a-z\d+.-]+:\/\//i.test(text) || /^\/vsi\w+[/?]/.test(resolve(text))) {
    throw new PintailError(
      "UNSUPPORTED",
      `${show(publicName(text))} is not a place that Pintail can reach.`,
      {
        hint: "Give a path, or an https://, s3:// or gs:// address. Archives open by their own path.",
        value: publicName(text),
      },
    );
  }
  return text;
}

export function checkPlace(given: unknown): Place {
  const typed = pathOrUrl(given);
  return { typed, path: isRemote(typed) ? typed : resolve(typed), cwd: process.cwd() };
}

export function checkPlaces(given: unknown): Place[] {
  const all: unknown[] = Array.isArray(given) ? [...given] : [given];
  if (all.length === 0)
    throw invalidArgument("The list of files is empty.", "Give at least one path.", given);
  return all.map(checkPlace);
}
