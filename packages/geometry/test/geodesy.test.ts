import fc from "fast-check";
import geographiclib from "geographiclib-geodesic";
import { h3IndexToSplitLong, latLngToCell } from "h3-js";
import { expect, test } from "vitest";
import { geodesicCircle } from "../src/geodesy/circle.ts";
import { geodesicArea, geodesicLength } from "../src/geodesy/measures.ts";
import { sinCos } from "../src/geodesy/sin-cos.ts";
import { locateCell } from "../src/h3/locate.ts";
import { smallArea } from "../src/kernels/small-area.ts";
import { WkbReader } from "../src/shapes/wkb-read.ts";
import { toWkb } from "../src/shapes/wkb-write.ts";
import { between, holds, path, position, star } from "./arbitraries.ts";

const EARTH = geographiclib.Geodesic.WGS84;
const metres = ([x1, y1], [x2, y2]) => EARTH.Inverse(y1, x1, y2, x2).s12;
const call = (kernel, ...args) =>
  kernel(
    args.map((arg) => [arg]),
    1,
  )[0];

test("sines and cosines of degrees are Math's", () =>
  holds([fc.double({ min: -360, max: 360, noNaN: true })], (degrees) => {
    const out = new Float64Array(2);
    sinCos(degrees, out, 0);
    expect(out[0]).toBeCloseTo(Math.sin((degrees * Math.PI) / 180), 13);
    expect(out[1]).toBeCloseTo(Math.cos((degrees * Math.PI) / 180), 13);
  }));

test("a line's length is the sum of GeographicLib's distances", () =>
  holds([path], (coordinates) => {
    const wanted = coordinates.slice(1).reduce((sum, point, i) => sum + metres(coordinates[i], point), 0);
    expect(call(geodesicLength, toWkb({ type: "LineString", coordinates }))).toBeCloseTo(wanted, 5);
  }));

test("a polygon's area is GeographicLib's, from a house to a continent", () =>
  holds([star, position, fc.constantFrom(1e-5, 1e-4, 1e-3, 1e-2, 0.1)], (given, [east, north], scale) => {
    const ring = given.map(([x, y]) => [east + x * scale, north + y * scale]);
    const polygon = EARTH.Polygon(false);
    for (const [x, y] of ring.slice(1)) polygon.AddPoint(y, x);
    const { area } = polygon.Compute(false, true);
    const wkb = toWkb({ type: "Polygon", coordinates: [ring] });
    const bySeries = call(smallArea, wkb);
    if (scale <= 1e-3) expect(bySeries).not.toBeNull();
    // GeographicLib's own rounding is some square millimetres for each edge.
    for (const found of [call(geodesicArea, wkb), bySeries ?? area])
      expect(Math.abs(found - area)).toBeLessThan(1e-3 + 1e-9 * area);
  }));

test("every vertex of a circle is its radius from the centre", () =>
  holds([position, between(1, 50_000)], (centre, radius) => {
    const wkb = call(geodesicCircle, ...centre, radius, 8);
    const { coordinates } = new WkbReader().read(new DataView(wkb.buffer, wkb.byteOffset, wkb.length), 0);
    expect(coordinates[0].length).toBeGreaterThan(8);
    for (const vertex of coordinates[0]) expect(metres(centre, vertex) / radius).toBeCloseTo(1, 4);
  }));

test("H3 cells are those of h3-js, at every resolution", () =>
  holds(
    [between(-180, 180), between(-90, 90), fc.integer({ min: 0, max: 15 })],
    (x, y, resolution) => {
      const cell = new Uint32Array(2);
      locateCell(x, y, resolution, cell, 0);
      expect([...cell]).toEqual(h3IndexToSplitLong(latLngToCell(y, x, resolution)).map((half) => half >>> 0));
    },
    20_000,
  ));
