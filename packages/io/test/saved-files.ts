import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { read } from "pintail";
import { scratchFolder } from "../../pintail/test/helpers.ts";

export const folder = scratchFolder();

let files = 0;
export function save(name: string, content: string | Uint8Array): string {
  const path = join(folder, name.startsWith(".") ? `f${++files}${name}` : name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}
export const point = (x: number, y: number) => ({ type: "Point", coordinates: [x, y] });
export const feature = (properties: unknown, more = {}) => ({
  type: "Feature",
  properties,
  geometry: point(1, 2),
  ...more,
});
export const collection = (...features: unknown[]) => JSON.stringify({ type: "FeatureCollection", features });
export const json = (content: string | Uint8Array, options = {}) => read(save(".geojson", content), options);
export const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le");
