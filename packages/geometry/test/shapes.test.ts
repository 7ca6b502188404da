import fc from "fast-check";
import { describe, expect, test } from "vitest";
import wkx from "wkx";
import { band, clipLine, clipRings } from "../src/shapes/clip.ts";
import { boundsOf, partsOf, pathsIn } from "../src/shapes/parts.ts";
import { WkbReader } from "../src/shapes/wkb-read.ts";
import { toWkb } from "../src/shapes/wkb-write.ts";
import { anyShape, holds, path, ringArea, star } from "./arbitraries.ts";

const readWkb = (bytes: Uint8Array) =>
  new WkbReader().read(new DataView(bytes.buffer, bytes.byteOffset, bytes.length), 0);
const lengthOf = (line) =>
  line.slice(1).reduce((sum, [x, y], i) => sum + Math.hypot(x - line[i][0], y - line[i][1]), 0);
const sum = (values) => values.reduce((total, value) => total + value, 0);

describe("WKB", () => {
  test("is written as wkx writes it", () =>
    holds([anyShape], (shape) => {
      expect(Buffer.from(toWkb(shape))).toEqual(wkx.Geometry.parseGeoJSON(shape).toWkb());
    }));

  test("that wkx wrote is read back as it was", () =>
    holds([anyShape], (shape) => {
      expect(readWkb(wkx.Geometry.parseGeoJSON(shape).toWkb())).toEqual(shape);
    }));
});

test("bounds are the least and greatest coordinates", () =>
  holds([path], (coordinates) => {
    const [xs, ys] = [0, 1].map((axis) => coordinates.map((point) => point[axis]));
    expect(boundsOf(pathsIn(partsOf(toWkb({ type: "LineString", coordinates }))))).toEqual([
      Math.min(...xs),
      Math.min(...ys),
      Math.max(...xs),
      Math.max(...ys),
    ]);
  }));

describe("cutting along a line", () => {
  // No vertex has such a coordinate, so no edge lies along the cut.
  const cut = fc.integer({ min: -60, max: 60 }).map((at) => at + 1 / 3);
  const sides = (at: number) => [band(0, -1000, at), band(0, at, 1000)];

  test("keeps a line's length", () =>
    holds([path, cut], (line, at) => {
      const pieces = sides(at).flatMap((side) => clipLine(line, side));
      expect(sum(pieces.map(lengthOf))).toBeCloseTo(lengthOf(line), 8);
    }));

  test("keeps a concave polygon's area, with each piece on its own side", () =>
    holds([star, cut], (ring, at) => {
      const [west, east] = sides(at).map((side) => clipRings([ring], side).flat());
      expect(sum([...west, ...east].map((piece) => Math.abs(ringArea(piece))))).toBeCloseTo(
        ringArea(ring),
        7,
      );
      expect(west.flat().filter(([x]) => x > at + 1e-12)).toEqual([]);
      expect(east.flat().filter(([x]) => x < at - 1e-12)).toEqual([]);
    }));
});
