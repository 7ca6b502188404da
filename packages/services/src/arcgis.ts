// ArcGIS REST: a layer of a FeatureServer or MapServer, or a query of one.

import { isPlainObject } from "@pintail/base";
import { chooseLayer, type Gathered, type ServiceRequest } from "@pintail/io";
import { type Answer, Client, type Json } from "./client.ts";
import { countIn, featuresIn, idOf, PageFile, plainWindow } from "./pages.ts";
import { type Changes, parametersOf, withParameters } from "./parameters.ts";

const USUAL_PAGE = 1000;
/** So many ids keep an address under 2,000 characters. */
const IDS_AT_ONCE = 150;

/** The path of the layer that is meant. A service's own address needs the `layer` option, unless it has only one. */
async function layerPath(client: Client, url: URL): Promise<string> {
  const path = url.pathname.replace(/(\/query)?\/?$/i, "");
  if (/\d$/.test(path)) return path;
  const { value } = await client.json(withParameters(url, { f: "json" }, path));
  const layers = [value.layers, value.tables]
    .flat()
    .filter(isPlainObject)
    .filter(({ subLayerIds }) => !subLayerIds);
  const names = layers.map(({ name }) => String(name));
  const chosen = layers[names.indexOf(chooseLayer(client.name, names, client.request.layer) as string)];
  if (!chosen)
    throw client.failure(
      "it has no layers of features",
      "Give the address of a layer, which ends in its number.",
    );
  return `${path}/${Number(chosen.id)}`;
}

class Layer {
  private readonly client: Client;
  private readonly facts: Json;
  private readonly query: URL;
  private readonly idField: string | undefined;
  private readonly pageSize: number;

  constructor(client: Client, url: URL, path: string, facts: Json) {
    this.client = client;
    this.facts = facts;
    const fields = Array.isArray(facts.fields) ? facts.fields.filter(isPlainObject) : [];
    this.idField = (facts.objectIdField ?? fields.find(({ type }) => type === "esriFieldTypeOID")?.name) as
      | string
      | undefined;
    const asked = parametersOf(url);
    this.pageSize = Math.min(
      countIn(facts.maxRecordCount) || USUAL_PAGE,
      countIn(asked.get("resultrecordcount")) || Infinity,
    );
    const f = /geojson/i.test(asked.get("f") ?? "") ? "geojson" : "json";
    const usual: Changes = {
      where: "1=1",
      outFields: "*",
      returnZ: facts.hasZ === true || undefined,
      returnM: (facts.hasM === true && f === "json") || undefined,
      timeReferenceUnknownClient: facts.datesInUnknownTimezone === true || undefined,
    };
    const window = asked.get("geometry") ? undefined : plainWindow(client.request);
    const inSR = asked.get("outsr") || (f === "geojson" ? 4326 : undefined);
    this.query = withParameters(
      url,
      {
        ...Object.fromEntries(Object.entries(usual).filter(([key]) => !asked.get(key.toLowerCase()))),
        ...(window && {
          geometry: window.join(),
          geometryType: "esriGeometryEnvelope",
          spatialRel: "esriSpatialRelIntersects",
          inSR,
        }),
        resultRecordCount: undefined,
        f,
      },
      `${path}/query`,
    );
  }

  async gather(): Promise<PageFile> {
    const total = countIn(
      (await this.ask({ returnCountOnly: true, orderByFields: undefined, f: "json" })).value.count,
    );
    const { advancedQueryCapabilities: able } = this.facts;
    const byOffsets =
      isPlainObject(able) && able.supportsPagination === true ? await this.byOffsets(total) : undefined;
    // With a spatial filter, ArcGIS may cut a page first and filter it afterwards, and then offsets go astray.
    const isSound =
      byOffsets &&
      (byOffsets.count === total || total === undefined || !parametersOf(this.query).get("geometry"));
    const pages = isSound ? byOffsets : await this.byIds(total);
    pages.requireWhole();
    return pages;
  }

  private ask(changes: Changes): Promise<Answer<Json>> {
    return this.client.json(withParameters(this.query, changes));
  }

  private async page(changes: Changes): Promise<{ bytes: Buffer; ids: unknown[]; hasMore: boolean }> {
    const { bytes, value } = await this.ask(changes);
    const features = featuresIn(value);
    if (!features)
      throw this.client.failure(
        "its answer holds no features",
        "Check that the address is of a layer that can be queried.",
      );
    const ids = features.map((feature) =>
      idOf({
        id: ((feature.attributes ?? feature.properties) as Json | null)?.[this.idField ?? ""] ?? feature.id,
      }),
    );
    return {
      bytes,
      ids,
      hasMore: [value, value.properties].some(
        (part) => isPlainObject(part) && part.exceededTransferLimit === true,
      ),
    };
  }

  /** Gives nothing if the pages overlap. */
  private async byOffsets(total: number | undefined): Promise<PageFile | undefined> {
    const pages = new PageFile(this.client, ".json", total);
    const own = parametersOf(this.query).get("orderbyfields") ?? "";
    const hasId = own
      .toLowerCase()
      .split(/[\s,]+/)
      .includes(this.idField?.toLowerCase() ?? "");
    const orderByFields = [own, !hasId && this.idField].filter(Boolean).join() || undefined;
    for (;;) {
      const { bytes, ids, hasMore } = await this.page({
        orderByFields,
        resultOffset: pages.count,
        resultRecordCount: this.pageSize,
      });
      if (pages.repeats(ids)) return undefined;
      await pages.addJson(bytes, ids);
      const isDone = total === undefined ? !hasMore : pages.count > total || (pages.isFull && !hasMore);
      if (ids.length === 0 || isDone) return pages;
    }
  }

  /** Every server lists all of its ids at once, however small its pages are. */
  private async byIds(total: number | undefined): Promise<PageFile> {
    const first = await this.page({});
    if (!first.hasMore && first.ids.length === (total ?? first.ids.length)) {
      const whole = new PageFile(this.client, ".json", total);
      await whole.addJson(first.bytes, first.ids);
      return whole;
    }
    const { objectIds } = (await this.ask({ returnIdsOnly: true, f: "json" })).value;
    const ids = Array.isArray(objectIds) ? (objectIds as number[]) : [];
    if (!parametersOf(this.query).get("orderbyfields")) ids.sort((a, b) => a - b);
    const pages = new PageFile(this.client, ".json", total ?? ids.length);
    const size = Math.min(IDS_AT_ONCE, this.pageSize, first.ids.length || Infinity);
    for (let at = 0; at < ids.length; at += size) {
      const page = await this.page({ objectIds: ids.slice(at, at + size).join() });
      await pages.addJson(page.bytes, page.ids);
    }
    if (ids.length === 0) await pages.addJson(first.bytes, first.ids);
    return pages;
  }
}

export async function gatherArcgis(url: URL, request: ServiceRequest): Promise<Gathered> {
  const client = new Client(url, request);
  const path = await layerPath(client, url);
  const token = parametersOf(url).get("token");
  const { value } = await client.json(withParameters(new URL(url.origin), { f: "json", token }, path));
  return { file: (await new Layer(client, url, path, value).gather()).file, format: "json" };
}
