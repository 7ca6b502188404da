// A CRS as users give it.
import { isPlainObject, PintailError, show } from "@pintail/base";
import { type CrsInfo, crsBehind } from "./crs.ts";

/** An EPSG number, `"AUTH:code"`, WKT, a PROJ string, PROJJSON, or the result of `crs()`. */
export type CrsDefinition = number | string | CrsInfo | { readonly type: string; readonly name?: string };

/** Codes that differ from an EPSG one only in axis order, which Pintail ignores. */
const ALIASES: Readonly<Record<string, string>> = {
  "OGC:CRS84": "EPSG:4326",
  "OGC:CRS83": "EPSG:4269",
  "OGC:CRS27": "EPSG:4267",
  CRS84: "EPSG:4326",
  WGS84: "EPSG:4326",
};

/** Checks the form of a CRS without the engine, and gives it as text. */
export function checkCrsDefinition(value: unknown, name = "crs"): string {
  if (Number.isInteger(value)) return `EPSG:${value}`;
  if (isPlainObject(value)) {
    if (typeof value.type === "string") return JSON.stringify(value);
    const known = crsBehind(value)?.definition ?? value.id ?? /^\+proj=.*/.exec(String(value.name))?.[0];
    if (typeof known === "string") return checkCrsDefinition(known, name);
  }
  if (typeof value !== "string" || value.trim() === "") {
    throw new PintailError("INVALID_CRS", `${name} cannot be ${show(value)}.`, {
      hint: 'Give an EPSG number such as 4326, "AUTH:code", WKT, PROJJSON or a PROJ string.',
      value,
    });
  }
  const text = value
    .trim()
    .replace(/^urn:(?:x-)?ogc:def:crs:(\w+):(?:[\d.]*:)?(\w+)$/i, "$1:$2")
    .replace(/^https?:\/\/www\.opengis\.net\/def\/crs\/(\w+)\/[\d.]+\/(\w+)$/i, "$1:$2")
    .replace(/^\+init=(\w+:\d+)$/i, "$1")
    .replace(/^\d+$/, "EPSG:$&");
  if (!/^\w+(:\w+)?$/.test(text)) return text;
  return ALIASES[text.toUpperCase()] ?? text.toUpperCase();
}
