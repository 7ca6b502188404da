// A web service answers with one page of its features, which must not pass for all of them.
import { PintailError, show, type Warning } from "@pintail/base";
import { isObject } from "./members.ts";

/** What a collection says of the whole that it is part of. */
export interface Page {
  readonly rows: number;
  readonly total: number | undefined;
  readonly hasNext: boolean;
}

/** OGC API Features, STAC, WFS and ArcGIS each have their own words for it. */
export function pageOf(root: unknown, rows: number): Page {
  const { links, numberMatched, totalFeatures, context, properties, exceededTransferLimit } = isObject(root)
    ? root
    : {};
  const total = [numberMatched, totalFeatures, isObject(context) && context.matched]
    .filter((count) => /^\d+$/.test(String(count)))
    .map(Number)[0];
  const isCut =
    exceededTransferLimit === true || (isObject(properties) && properties.exceededTransferLimit === true);
  const isLinked = Array.isArray(links) && links.some((link) => isObject(link) && link.rel === "next");
  return { rows, total, hasNext: isCut || (isLinked && rows > 0) };
}

/** Words for what is missing, unless the pages hold every feature between them. */
function shortfall(pages: readonly Page[]): string | undefined {
  const rows = pages.reduce((sum, page) => sum + page.rows, 0);
  const partial = pages.filter((page) => (page.total === undefined ? page.hasNext : page.total > page.rows));
  if (partial.length === 0) return undefined;
  const total = [...new Set(partial.map((page) => page.total ?? 0))].reduce((sum, one) => sum + one);
  const held = pages.filter((page) => page.total !== undefined && page.total > page.rows);
  // Some services state the total on the first page alone.
  if (rows !== total && held.reduce((sum, page) => sum + page.rows, 0) < total)
    return `${rows} of ${Math.max(total, rows)} features`;
  // Without a total, the last page is the one that names no next.
  const isOpen = partial.some((page) => page.total === undefined) && pages.every((page) => page.hasNext);
  return isOpen ? `${rows} features, and more are to come` : undefined;
}

export function requireAllPages(pages: readonly Page[], files: readonly string[]): void {
  const missing = shortfall(pages);
  if (missing === undefined) return;
  const subject =
    files.length > 1
      ? `${show(files[0])} and the files with it are only some pages`
      : `${show(files[0])} is only one page`;
  throw new PintailError("UNSUPPORTED", `${subject} of a service's answer: ${missing}.`, {
    hint: "Give read() the layer's address without an offset, or a list of all the pages. To use one page by itself, give its parsed JSON to from().",
    value: files[0],
  });
}

export function pageWarnings(page: Page): Warning[] {
  const missing = shortfall([page]);
  return missing
    ? [{ code: "PARTIAL_DATA", message: `The data is only one page of a service's answer: ${missing}.` }]
    : [];
}

/** ArcGIS sends its errors with the status 200, and describes a layer at the address without /query. */
export function refuseServiceNotice(root: unknown): void {
  if (!isObject(root) || "features" in root) return;
  const { error } = root;
  if (isObject(error) && Object.keys(root).length === 1 && "code" in error && "message" in error) {
    const words = [error.message, error.details].flat().filter(Boolean).join(" ");
    throw new PintailError(
      "READ_FAILED",
      `It is a service's error ${show(error.code)}, not data: ${show(words)}.`,
      {
        hint: "Check the address, its parameters and any token.",
      },
    );
  }
  if (!("currentVersion" in root) || !("fields" in root || "layers" in root)) return;
  throw new PintailError(
    "UNSUPPORTED",
    "It describes an ArcGIS service, and holds none of its pages of features.",
    {
      hint: "Add /query?where=1=1&outFields=*&f=json to the address of a layer.",
    },
  );
}
