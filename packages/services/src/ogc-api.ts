// OGC API Features: a collection, whose pages each link to the next.

import { isPlainObject, type PintailError, throwIfAborted } from "@pintail/base";
import type { SourceColumn } from "@pintail/core";
import type { Gathered, ServiceRequest } from "@pintail/io";
import { namedCrs } from "./axes.ts";
import { type Answer, Client, type Json } from "./client.ts";
import { countIn, featuresIn, idOf, PageFile, plainWindow } from "./pages.ts";
import { parametersOf, withParameters } from "./parameters.ts";

const ACCEPT = "application/geo+json, application/json;q=0.9";
/** A server gives fewer if it must. */
const WANTED_PAGE = 5000;
/** Links that go on and on while giving nothing are a loop too. */
const MOST_EMPTY_PAGES = 10;

function nextLink({ links }: Json, from: URL): URL | undefined {
  const all = Array.isArray(links) ? links.filter(isPlainObject).filter(({ rel }) => rel === "next") : [];
  const { href } = all.find(({ type }) => /json/.test(String(type))) ?? all[0] ?? {};
  const url = typeof href === "string" && URL.canParse(href, from.href) ? new URL(href, from) : undefined;
  return url && /^https?:$/.test(url.protocol) ? url : undefined;
}

/** Follows the links from a first page that has been fetched. */
async function followPages(client: Client, start: URL, first: Answer<Json>): Promise<PageFile> {
  const pages = new PageFile(client, ".geojson", countIn(first.value.numberMatched));
  const [seen, hint] = [
    new Set([start.href]),
    "Tell whoever runs the service, or ask for one large page with limit.",
  ];
  for (let [url, { bytes, value }, empty, last] = [start, first, 0, ""]; ; ) {
    const features = featuresIn(value);
    if (!features) throw client.failure("one of its pages holds no features", hint);
    const next = nextLink(value, url);
    // Features without ids can be known again only by their text.
    const start = features.length > 1 ? JSON.stringify(features) : "";
    if (start !== "" && start === last)
      throw client.failure("its links to the next page go round in a loop", hint);
    last = start;
    await pages.addJson(bytes, features.map(idOf));
    empty = features.length === 0 ? empty + 1 : 0;
    if (
      !next ||
      (pages.total !== undefined && pages.count > pages.total) ||
      (empty > 0 && (pages.isFull || empty === MOST_EMPTY_PAGES))
    )
      return pages;
    if (seen.has(next.href)) {
      if (pages.isFull) return pages;
      throw client.failure("its links to the next page go round in a loop", hint);
    }
    seen.add(next.href);
    url = next;
    ({ bytes, value } = await client.json(url, ACCEPT));
  }
}

/** A server without the standard's part on CRSs ignores the parameter, and sends longitude/latitude without a word. */
async function requireOffered(client: Client, items: URL, name: string): Promise<void> {
  if (/\WCRS84h?$/i.test(name)) return;
  const path = items.pathname.replace(/\/items(\.\w+)?\/?$/, "");
  const collection = withParameters(items, { crs: undefined, limit: undefined, bbox: undefined }, path);
  const { crs } =
    (await client.json(collection, ACCEPT).catch(() => throwIfAborted(client.request.signal)))?.value ?? {};
  // The second points to a list that all of the collections share.
  if (Array.isArray(crs) && (crs.includes(name) || crs.includes("#/crs"))) return;
  throw client.failure(
    "it does not say that it offers the CRS in the address",
    "Leave crs out of the address, and call transform().",
  );
}

export async function gatherCollection(given: URL, request: ServiceRequest): Promise<Gathered | undefined> {
  const [client, asked] = [new Client(given, request), parametersOf(given)];
  const isItems = /\/items(\.\w+)?\/?$/.test(given.pathname);
  const window = asked.has("bbox") || asked.has("crs") ? undefined : plainWindow(request);
  const changes = { ...(window && { bbox: window.join() }), ...(asked.get("f") === "html" && { f: "json" }) };
  const plain = withParameters(
    given,
    changes,
    isItems ? given.pathname : given.pathname.replace(/\/?$/, "/items"),
  );
  let url = asked.has("limit") ? plain : withParameters(plain, { limit: WANTED_PAGE });
  const first = await client.json(url, ACCEPT).catch((error: PintailError) => {
    if (error.code === "FILE_NOT_FOUND" && !isItems) return undefined;
    if (url === plain || !/limit|answered 400/i.test(error.problem)) throw error;
    // The first edition of the standard let a server refuse a limit that was too high.
    url = plain;
    return client.json(url, ACCEPT);
  });
  if (!first || !featuresIn(first.value)) return undefined;
  const stated = first.headers.get("content-crs")?.replace(/^<|>.*/g, "");
  const name = stated ?? asked.get("crs");
  if (name && !stated && !("crs" in first.value)) await requireOffered(client, plain, name);
  const pages = await followPages(client, url, first);
  pages.requireWhole();
  if (!name || "crs" in first.value) return { file: pages.file, format: "geojson" };
  const { crs, isNorthFirst } = await namedCrs(request.engine, name);
  const placed = (column: SourceColumn): SourceColumn =>
    column.type.kind === "geometry"
      ? {
          ...column,
          sql: isNorthFirst ? `ST_FlipCoordinates(${column.sql})` : column.sql,
          type: { ...column.type, crs },
          bounds: undefined,
        }
      : column;
  return {
    file: pages.file,
    format: "geojson",
    amend: (table) => ({ ...table, columns: table.columns.map(placed) }),
  };
}
