// WFS 2.0: a feature type, in GML or in the GeoJSON that many servers offer.

import { writeFile } from "node:fs/promises";
import { throwIfAborted } from "@pintail/base";
import type { Bbox } from "@pintail/geometry";
import { chooseLayer, type Gathered, type ServiceRequest } from "@pintail/io";
import { namedCrs } from "./axes.ts";
import { type Answer, Client, parsedOrNot } from "./client.ts";
import { countIn, featuresIn, idOf, PageFile, plainWindow } from "./pages.ts";
import { parametersOf, withParameters } from "./parameters.ts";

const WANTED_PAGE = 5000;

interface Page {
  readonly total: number | undefined;
  readonly ids: readonly unknown[];
  /** For GML: what comes before the members, the members, and what follows them. It is Latin-1, which keeps any encoding's bytes. */
  readonly parts?: readonly [head: string, members: string, tail: string];
}

async function pageReader(): Promise<(bytes: Buffer) => Page> {
  const { SaxesParser } = await import("saxes");
  return (bytes) => {
    const json = /^[^<]*\{/.test(bytes.toString("latin1", 0, 99)) ? parsedOrNot(bytes.toString()) : undefined;
    const features = json && featuresIn(json);
    if (features)
      return { total: countIn(json.numberMatched ?? json.totalFeatures), ids: features.map(idOf) };
    const text = bytes.toString("latin1").replace(/^\xef\xbb\xbf/, "");
    const [parser, path, ids, members] = [new SaxesParser(), [] as string[], [] as unknown[], [] as string[]];
    let [total, head, tail, start]: [number | undefined, string, string, number] = [undefined, "", "", 0];
    parser.on("opentag", ({ name, attributes }) => {
      const depth = path.push(name.replace(/^.*:/, ""));
      if (depth === 1 && path[0] !== "FeatureCollection")
        throw new Error("it did not send a collection of features");
      if (depth === 1)
        [total, head, tail] = [
          countIn(attributes.numberMatched),
          text.slice(0, parser.position).replace(/\/>$/, ">"),
          `</${name}>`,
        ];
      if (depth === 2) start = text.lastIndexOf("<", parser.position - 1);
      if (depth === 3 && /^(member|featureMembers?)$/.test(path[1] as string)) ids.push(attributes["gml:id"]);
    });
    parser.on("closetag", () => {
      if (/^(member|featureMembers?)$/.test(path.pop() as string) && path.length === 1)
        members.push(text.slice(start, parser.position));
    });
    parser.write(text).close();
    return {
      total,
      ids,
      parts: [
        head.replace(/\s(next|previous|numberReturned|numberMatched)=("[^"]*"|'[^']*')/g, ""),
        members.join("\n"),
        tail,
      ],
    };
  };
}

async function typeNameOf(client: Client, url: URL): Promise<string> {
  const asked = parametersOf(url);
  const named = asked.get("typenames") ?? asked.get("typename") ?? client.request.layer;
  if (named) return named;
  const { value } = await client.get(
    withParameters(url, { request: "GetCapabilities" }),
    "application/xml",
    String,
  );
  const names = Array.from(
    value.matchAll(/<(?:\w+:)?FeatureType\b[^>]*>\s*<(?:\w+:)?Name\b[^>]*>\s*([^<\s]+)/g),
    ([, name]) => name as string,
  );
  const chosen = chooseLayer(client.name, names, undefined);
  if (chosen === undefined) throw client.failure("it has no layers", "Give the layer option.");
  return chosen;
}

/** The box in the CRS that the features come in, with its axes in the order that its name promises. */
async function boxParameter(client: Client, query: URL, box: Bbox): Promise<string | undefined> {
  const { value } = await client.get(withParameters(query, { count: 1 }), "*/*", String);
  const name = /(?:srsName=["']|"name"\s*:\s*"(?=urn:|EPSG:))([^"']+)/.exec(value)?.[1];
  if (!name) return undefined;
  const { crs, isNorthFirst } = await namedCrs(client.request.engine, name);
  // Servers differ on the order that the short spellings have in a request.
  const certain =
    /^urn:|\/def\/crs\//i.test(name) || !crs.id ? name : `urn:ogc:def:crs:${crs.id.replace(":", "::")}`;
  const swaps =
    certain === name ? isNorthFirst : (await namedCrs(client.request.engine, certain)).isNorthFirst;
  return [...(swaps ? [box[1], box[0], box[3], box[2]] : box), certain].join();
}

export async function gatherWfs(url: URL, request: ServiceRequest): Promise<Gathered> {
  const [client, asked, read] = [new Client(url, request), parametersOf(url), await pageReader()];
  const isStored = asked.has("storedquery_id");
  const typeNames = isStored ? undefined : await typeNameOf(client, url);
  const basics = { service: "WFS", version: asked.get("version") || "2.0.0", typeName: undefined, typeNames };
  let query = withParameters(url, { ...basics, request: "GetFeature", count: undefined });
  // A request may choose its features in only one way.
  const window =
    isStored || ["bbox", "filter", "cql_filter", "resourceid"].some((key) => asked.has(key))
      ? undefined
      : plainWindow(request);
  if (window) query = withParameters(query, { bbox: await boxParameter(client, query, window) });
  const count = countIn(asked.get("count")) || WANTED_PAGE;
  // Some servers cannot start anywhere but at the beginning, and refuse even to be told so.
  const pageAt = (startIndex: number): Promise<Answer<Page>> =>
    client.get(withParameters(query, { count, startIndex: startIndex || undefined }), "*/*", read);
  const first = await pageAt(0);
  const { parts } = first.value;
  const hits = (): Promise<number | undefined> =>
    client.get(withParameters(query, { resultType: "hits" }), "*/*", read).then(
      ({ value }) => value.total,
      () => throwIfAborted(request.signal) as undefined,
    );
  // A count of hits may be capped at a page's size, so one that is no larger proves nothing.
  const counted =
    first.value.total ??
    (await hits().then((total) =>
      total !== undefined && total > first.value.ids.length ? total : undefined,
    ));
  const pages = new PageFile(client, parts ? ".gml" : ".geojson", counted);
  if (parts) await pages.add(Buffer.from(parts[0], "latin1"));
  for (let { bytes, value } = first, last = ""; ; { bytes, value } = await pageAt(pages.count)) {
    const members = value.parts?.[1] ?? "";
    if (members !== "" && members === last)
      throw client.failure(
        "it gives the same page wherever it is asked to start",
        "Ask for one large page, with count in the address.",
      );
    last = members;
    await (parts ? pages.add(Buffer.from(members, "latin1"), value.ids) : pages.addJson(bytes, value.ids));
    if (value.ids.length === 0 || pages.isFull) break;
  }
  pages.requireWhole();
  if (!parts) return { file: pages.file, format: "geojson" };
  await pages.add(parts[2]);
  // Without its schema, the columns' types are guessed from their text.
  const schema = withParameters(url, {
    ...basics,
    request: "DescribeFeatureType",
    outputFormat: undefined,
    count: undefined,
  });
  const described = await client.get(schema, "*/*", String).catch(() => throwIfAborted(request.signal));
  if (described && /<(\w+:)?schema\b/.test(described.value))
    await writeFile(pages.file.replace(/gml$/, "xsd"), withoutImports(described.value));
  return { file: pages.file, format: "gml" };
}

/** GDAL would fetch what a schema includes, from wherever it says. */
const withoutImports = (schema: string): string =>
  schema
    .replace(/<(\w+:)?(include|import|redefine)\b[^>]*?(\/>|>.*?<\/(\w+:)?\2>)/gs, "")
    .replace(/^<\?xml[^>]*>/, "");
