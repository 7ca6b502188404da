import { connectSedona } from "pintail";
import { afterAll, inject } from "vitest";

export const url = inject("url");
export const cluster = connectSedona(url);
afterAll(() => cluster.close());

const isShape = (value) =>
  typeof value === "string" && /^(MULTI|POINT|LINESTRING|POLYGON|GEOMETRYCOLLECTION)/.test(value);
const rounded = (value) => (Number.isFinite(value) ? Number(value.toPrecision(7)) + 0 : value);

/** A result with what two right engines may differ in taken out: last digits, and where each ring starts. */
export function gist(value) {
  if (typeof value === "number") return Math.abs(value) < 1e-9 ? 0 : rounded(value);
  if (isShape(value)) {
    const vertices = (value.match(/-?\d[^,()]*/g) ?? []).map((vertex) =>
      vertex
        .split(" ")
        .map((one) => gist(Number(one)))
        .join(" "),
    );
    return vertices.length > 0
      ? `${value.split(" ")[0]} ${[...new Set(vertices)].sort().join(", ")}`
      : "EMPTY";
  }
  if (Array.isArray(value)) return value.map(gist);
  return value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).map(([key, one]) => [key, gist(one)]))
    : value;
}
