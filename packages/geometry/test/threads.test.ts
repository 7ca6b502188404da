import { setTimeout as sleep } from "node:timers/promises";
import { listenerFor, Warnings } from "@pintail/base";
import fc from "fast-check";
import { afterAll, describe, expect, test, vi } from "vitest";
import { helperSource } from "../../../scripts/helper-source.mjs";
import { grown } from "../src/indexes/growth.ts";
import { metricOf } from "../src/indexes/metric.ts";
import { NearestPoints } from "../src/indexes/nearest-points.ts";
import { NearestShapes } from "../src/indexes/nearest-shapes.ts";
import { PathStore } from "../src/indexes/path-store.ts";
import { PointHash } from "../src/indexes/point-hash.ts";
import { PolygonIndex } from "../src/indexes/polygon-index.ts";
import { keepIndex } from "../src/indexes/registry.ts";
import { ShapeIndex } from "../src/indexes/shape-index.ts";
import { KERNELS } from "../src/kernels/catalogue.ts";
import { toWkb } from "../src/shapes/wkb-write.ts";
import { CubeMatcher, onCube } from "../src/sphere/cube.ts";
import { ownCopy } from "../src/threads/columns.ts";
import { Crew } from "../src/threads/crew.ts";
import { Tray, TrayFull } from "../src/threads/tray.ts";
import { holds } from "./arbitraries.ts";

vi.stubGlobal("HELPER_SOURCE", JSON.parse((await helperSource()).define.HELPER_SOURCE));
afterAll(() => vi.unstubAllGlobals());

const ROWS = 500;
const each = (make) => Array.from({ length: ROWS }, (_, row) => make(row));
const all = (value: number) => new Float64Array(ROWS).fill(value);
const xs = Float64Array.from(each((row) => ((row * 37) % 101) / 10));
const ys = Float64Array.from(each((row) => ((row * 53) % 97) / 10));
const ids = Float64Array.from(xs.keys());
const xy = Float64Array.from(each((row) => [xs[row], ys[row]]).flat());
const triangles = each((row) => {
  const ring = [
    [0, 0],
    [1, 0.3],
    [0.2, 1],
    [0, 0],
  ].map(([x, y]) => [x + xs[row], y + ys[row]]);
  return toWkb({ type: "Polygon", coordinates: [ring] });
});
const mixed = each((row) =>
  row % 9 === 0 ? null : row % 2 ? triangles[row] : toWkb({ type: "Point", coordinates: [ys[row], xs[row]] }),
);

/** Bytes as hex, so that a Buffer equals a Uint8Array. */
const plain = (value) =>
  JSON.stringify(value, function (key, one) {
    if (this[key] instanceof Uint8Array) return Buffer.from(this[key]).toString("hex");
    return typeof one === "bigint" ? String(one) : one;
  });

describe("a tray", () => {
  const blob = fc.option(fc.uint8Array());
  const column = fc.oneof(
    fc.float64Array(),
    fc.bigInt64Array(),
    fc.array(blob).map((blobs) => blobs.flatMap((one) => [one, one])),
    fc.array(fc.option(fc.string({ unit: "grapheme" }))),
    fc.array(fc.option(fc.array(blob))),
    fc.record({ lengths: fc.uint32Array(), items: fc.float64Array() }),
  );

  test("gives back the columns that were put on it", () =>
    holds([fc.array(column, { maxLength: 4 })], (columns) => {
      const memory = new SharedArrayBuffer(2 ** 16);
      const [writer, reader] = [new Tray(memory), new Tray(memory)];
      for (const one of columns) writer.put(one);
      expect(plain(columns.map(() => reader.take()))).toBe(plain(columns));
    }));

  test("refuses what does not fit", () => {
    expect(() => new Tray(new SharedArrayBuffer(64)).put([new Uint8Array(60)])).toThrow(TrayFull);
  });
});

describe("a crew", () => {
  const crew = new Crew(2);
  afterAll(() => crew.dismiss());

  /** Shares the rows out again and again, until the helpers have taken some. Every result must be the kernel's own. */
  async function expectShared(name: string, columns, index?: object): Promise<void> {
    const own = await KERNELS[name].load();
    const { handle, release } = index ? keepIndex(index) : { handle: 0, release() {} };
    const given = index ? [all(handle), ...columns] : columns;
    const want = plain(ownCopy(own(given, ROWS)));
    if (index) crew.send(handle);
    for (let doneHere = ROWS; doneHere === ROWS; await sleep(10)) {
      doneHere = 0;
      const body = (some, rows) => {
        doneHere += rows;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
        return own(some, rows);
      };
      const work = { kernel: Object.keys(KERNELS).indexOf(name), body, handle };
      expect(plain(crew.share(work, given, ROWS))).toBe(want);
    }
    release();
  }

  function stored(redraw = (wkb) => wkb): PathStore {
    const store = new PathStore();
    for (const wkb of triangles) store.add(redraw(wkb));
    return store.fix();
  }

  test.each([
    ["geodesicArea", [mixed]],
    ["validityReason", [mixed]],
    ["members", [mixed]],
    ["geodesicCircle", [xs, ys, all(100), all(4)]],
    ["h3Cell", [xs, ys, all(7)]],
    ["s2Cell", [xs, ys, all(7)]],
    ["sphereCentroid", [mixed]],
    ["sampleCoordinates", [mixed, all(3), each(() => "random"), all(0.5), each(() => true)]],
  ])("shares %s", (name, columns) => expectShared(name, columns));

  test.each([false, true])("shares every kind of index, with geodesic %s", async (geodesic) => {
    const [grow, reach, metric] = [async (tree) => grown(tree), geodesic ? 50_000 : 0.5, metricOf(geodesic)];
    const nearest = { k: 2, reach: Infinity, geodesic };
    const polygons = new PolygonIndex(stored(geodesic ? onCube : undefined), ids, "anywhere");
    await expectShared("pointMatches", [ys, xs, all(1)], geodesic ? new CubeMatcher(polygons) : polygons);
    await expectShared("pointHasMatch", [ys, xs], new PointHash(xy, ids, metric, reach));
    await expectShared(
      "nearestPoints",
      [ys, xs, all(NaN), all(1)],
      await NearestPoints.of(xy, ids, metric, nearest, grow),
    );
    await expectShared("nearestShapes", [mixed, all(NaN), all(1)], new NearestShapes(stored(), ids, nearest));
    const edges = await ShapeIndex.of(stored(), ids, { reach, geodesic }, grow);
    await expectShared("shapeMatches", [mixed, all(15), all(0), all(1)], edges);
  });

  test("shares more bytes than a tray holds", () => {
    const line = toWkb({
      type: "LineString",
      coordinates: Array.from({ length: 2500 }, (_, i) => [i, i % 2]),
    });
    return expectShared("planarThin", [
      each((row) => (row % 50 ? new Uint8Array(line) : mixed[row])),
      all(5),
    ]);
  });

  test("passes on the helpers' warnings", async () => {
    const warnings = new Warnings();
    warnings.isMuted = true;
    const { listener } = listenerFor(warnings);
    const columns = [all(listener), each(() => "M_DROPPED"), each(String)];
    // This body warns of nothing, so whatever is heard comes from a helper.
    const body = (_, rows) => {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      return new Array(rows).fill(false);
    };
    let fromHelpers = [];
    for (; fromHelpers.length === 0; await sleep(10)) {
      const done = crew.share(
        { kernel: Object.keys(KERNELS).indexOf("warn"), body, handle: 0 },
        columns,
        ROWS,
      );
      fromHelpers = each(String).filter((_, row) => done[row]);
    }
    expect(warnings.all.map(({ message }) => message)).toEqual(fromHelpers);
  });

  test("throws the error of the first bad row, whoever meets it, and goes on working", async () => {
    const body = await KERNELS.geodesicArea.load();
    const beyondPole = (y) =>
      toWkb({
        type: "Polygon",
        coordinates: [
          [
            [0, 0],
            [1, 0],
            [1, y],
            [0, 0],
          ],
        ],
      });
    const shapes = each((row) => (row < 200 ? triangles[row] : beyondPole(row)));
    const work = { kernel: Object.keys(KERNELS).indexOf("geodesicArea"), body, handle: 0 };
    for (let i = 0; i < 20; i++) expect(() => crew.share(work, [shapes], ROWS)).toThrow(/200/);
    await expectShared("geodesicArea", [mixed]);
  });
});
