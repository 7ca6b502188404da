import { copyFile, readFile, writeFile } from "node:fs/promises";
import { basename } from "node:path";
import { PintailError, show } from "@pintail/base";
import { visitXml } from "../xml/visit.ts";
import type { Driver, Opening } from "./driver.ts";
import { gmlConversions } from "./gml-types.ts";

const schemaOf = (file: string): string => file.replace(/(\.[^./\\]*)?$/, ".xsd");

/** The elements that GDAL may give as other than the simple types. */
const CURVED = /^(Arc|Circle|Triang|Tin$|Polyhedral|Ring$|Shell$)|(Curve|Surface|Solid)$/;

/** The schema's `integer` has no limit, but GDAL would cut it off at 32 bits. */
const withWideIntegers = (schema: string): string =>
  schema.replace(
    /\b((?:type|base)\s*=\s*["'](?:[\w.-]+:)?)(?:i|negativeI|nonPositiveI)nteger(?=["'])/g,
    "$1long",
  );

function onePage(file: string, problem: string): PintailError {
  return new PintailError(
    "READ_FAILED",
    `${show(file)} is only one page of a service's answer: ${problem}.`,
    {
      hint: "Ask the service for more with COUNT, or for every page with STARTINDEX, and join them in one file.",
      value: file,
    },
  );
}

/** Refuses a file that is not whole, or that is part of a longer answer. */
async function survey(
  file: string,
  signal: AbortSignal | undefined,
): Promise<Pick<Opening, "mayCurve" | "crsNames">> {
  const cited = new Map<string, Set<string>>();
  let layer = "";
  const path: string[] = [];
  let root: Readonly<Record<string, string>> = {};
  let [members, mayCurve, isTruncated] = [0, false, false];
  const isCollection = (depth: number): boolean => depth === 0 || path[depth] === "FeatureCollection";
  const open = (name: string, attributes: Readonly<Record<string, string>>): void => {
    if (path.length === 0) root = attributes;
    // The answer to several queries has a collection for each, as its members.
    const isMember = /^(member|featureMembers?)$/.test(path.at(-1) ?? "") && isCollection(path.length - 2);
    if (isMember && name !== "FeatureCollection" && !path.includes("additionalObjects")) members++;
    if (isMember) layer = name;
    // With a schema, GDAL reads no feature beforehand, and so finds no CRS.
    if (attributes.srsName && name !== "Envelope")
      cited.set(layer, (cited.get(layer) ?? new Set<string>()).add(attributes.srsName));
    // A feature that has been given already is only pointed at.
    const isLink = name === "member" && Object.keys(attributes).some((key) => key.endsWith("href"));
    if (isLink && isCollection(path.length - 1)) members++;
    isTruncated ||= name === "truncatedResponse" && path.length === 1;
    mayCurve ||= CURVED.test(name);
    path.push(name);
  };
  await visitXml(file, { open, close: () => void path.pop() }, { signal });
  const total = Number(root.numberMatched ?? root.numberOfFeatures);
  if (total > members) throw onePage(file, `it has ${members} of ${total} features`);
  if (isTruncated || (root.next && Number.isNaN(total)))
    throw onePage(file, `more features follow its ${members}`);
  const agreed = [...cited].flatMap(([name, [first = "", other]]) => (other ? [] : [[name, first] as const]));
  return { mayCurve, crsNames: new Map(agreed) };
}

export const gml: Driver = {
  name: "GML",
  hasLayers: true,
  async inspect(file, engine, { signal }) {
    const surveyed = await survey(file, signal);
    // Listing the layers writes a .gfs file beside the data, whatever the options say.
    const owner = engine.workFolder();
    const copy = owner.place(basename(schemaOf(file)).replace(/xsd$/, "gml"));
    await copyFile(file, copy);
    const schema = await readFile(schemaOf(file), "latin1").catch(() => undefined);
    if (schema) await writeFile(schemaOf(copy), withWideIntegers(schema), "latin1");
    return {
      copy: { file: copy, owner },
      openOptions: ["DOWNLOAD_SCHEMA=NO", "CONSIDER_EPSG_AS_URN=NO"],
      ...surveyed,
    };
  },
  async inspectLayer(job) {
    const conversions = await gmlConversions(job);
    return { conversionOf: (_, place) => conversions[place] };
  },
};
