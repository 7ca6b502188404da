import type { Gatherer, ServiceFinder } from "@pintail/io";
import { parametersOf } from "./parameters.ts";

/** These say where a page starts. Whoever gives one is asking for pages by hand. */
const OFFSETS = ["resultoffset", "offset", "startindex"];

function gathererFor(url: URL): Gatherer | undefined {
  const [{ pathname }, asked] = [url, parametersOf(url)];
  if (/\/(Feature|Map)Server(\/\d+(\/query)?)?\/?$/i.test(pathname)) {
    const isOfRows = [
      "outstatistics",
      "returndistinctvalues",
      "returncountonly",
      "returnidsonly",
      "returnextentonly",
    ].every((key) => /^(false)?$/i.test(asked.get(key) ?? ""));
    return isOfRows ? async (request) => (await import("./arcgis.ts")).gatherArcgis(url, request) : undefined;
  }
  if (/^wfs$/i.test(asked.get("service") ?? "") || /^getfeature$/i.test(asked.get("request") ?? "")) {
    const isPaged =
      /^(2\.|$)/.test(asked.get("version") ?? "") && /gml|json|^$/i.test(asked.get("outputformat") ?? "");
    return isPaged ? async (request) => (await import("./wfs.ts")).gatherWfs(url, request) : undefined;
  }
  const isCollection =
    /\/collections\/([^/]+\/items(\.(geo)?json)?|[^/.]+)\/?$/.test(pathname) &&
    /^(html|(geo)?json)?$/i.test(asked.get("f") ?? "");
  return isCollection
    ? async (request) => (await import("./ogc-api.ts")).gatherCollection(url, request)
    : undefined;
}

export const findServices: ServiceFinder = (places) => {
  const urls = places.map((place) => (/^https?:\/\//i.test(place) ? new URL(place) : undefined));
  const arePages = urls.some((url) => url && OFFSETS.some((key) => parametersOf(url).has(key)));
  return urls.map((url) => (url && !arePages ? gathererFor(url) : undefined));
};
