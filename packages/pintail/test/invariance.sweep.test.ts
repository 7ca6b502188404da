// One answer however the same data arrives. Every verb is tried, so a new one joins by itself.
import { createRequire } from "node:module";
import { join } from "node:path";
import { from, PintailError, read, rowNumber } from "pintail";
import { describe, expect, test } from "vitest";
import { CALLS, outcome, rowsOf } from "./every-verb.ts";
import { box, random, scratchFolder, times, withoutRules, withWarnings } from "./helpers.ts";

const folder = scratchFolder();
/** Those that draw by chance, or give something other than plain values. */
const NOT_COMPARED =
  /^(jitter|sample|samplePoints|sql|explain|toString|features|batches|rows|toArquero|toArrow)$/;
const codeOf = (error) => {
  if (!(error instanceof PintailError)) throw error;
  return error.code;
};

const next = random(51);
const place = () => [next() * 8, next() * 8];
const KINDS = {
  points: times(9, () => `POINT (${place().join(" ")})`),
  lines: times(5, () => `LINESTRING (${times(4, () => place().join(" ")).join(", ")})`),
  polygons: times(5, place).map(([x, y]) => box(x, y, x + 1 + next(), y + 1 + next())),
};

describe.each(Object.keys(KINDS))("%s", (kind) => {
  test("give every verb the same answer from a file, from compute() and without the optimiser", async () => {
    const given = from(rowsOf([...KINDS[kind], null]), { crs: 4326 });
    const path = join(folder, `${kind}.parquet`);
    await given.write(path);
    const stored = await read(path).compute();
    for (const [name, values] of CALLS.filter(([name]) => !NOT_COMPARED.test(name))) {
      const answer = (table) => outcome(table, name, values, 4326).catch(codeOf);
      const want = await withoutRules("all", () => answer(stored));
      if (!/^(union|summari[sz]e|countBy)$/.test(name)) expect(await answer(read(path)), name).toEqual(want);
      else expect(await answer(read(path)), name).toEqual(await answer(stored));
    }
  }, 240_000);
});

test("M survives every verb, or its loss is a warning", async () => {
  const silent = new Set();
  for (const shapes of [
    ["POINT M (1 1 5)", "POINT M (2 4 6)", "POINT M (4 1 7)"],
    ["LINESTRING M (0 1 0, 2 3 2, 4 1 3, 0 1 9)", "LINESTRING M (1 0 0, 1 5 2)"],
    ["POLYGON M ((1 1 1, 5 1 2, 5 5 3, 1 1 1))", "POLYGON M ((2 0 1, 6 0 2, 6 3 3, 2 0 1))"],
  ])
    for (const crs of [3857, 4326])
      for (const [name, values, method] of CALLS) {
        // These make shapes of their own, and do not pass for the given ones.
        if (
          /^(force2D|asPoints|aggregate|interpolateAw|makeGrid|graticule|h3.*|s2.*|samplePoints|voronoiPolygons|.*Center|standardEllipse|interpolate|density|contours|coverageErrors|toArray)$/.test(
            name,
          )
        )
          continue;
        const [rows, codes] = await withWarnings(() =>
          outcome(from(rowsOf(shapes), { crs }), name, values, crs).catch(() => []),
        );
        const made = Array.isArray(rows) ? rows.map((row) => row?.[method ? "made" : "geometry"]) : [];
        const own = /Join$|bindRows|overlay/.test(name) ? made.slice(0, 1) : made;
        const isLost = own.some(
          (one) => typeof one === "string" && /^[A-Z]+ \(/.test(one) && !one.includes(" M ("),
        );
        if (isLost && !codes.includes("M_DROPPED"))
          silent.add(`${method ?? name} ${crs} ${shapes[0].slice(0, 4)}`);
      }
  expect([...silent]).toEqual([]);
}, 240_000);

/** Each number that describes a verb's result wherever on the Earth it is. */
const MEASURES = {
  area: (x) => x.area().pull("area"),
  length: (x) => x.length().pull("length"),
  perimeter: (x) => x.perimeter().pull("perimeter"),
  buffer: (x) => x.buffer(900).area().pull("area"),
  union: (x) => x.buffer(900).union().area().pull("area"),
  distance: (x, y) => x.distance(y).pull("distance"),
  nearest: (x, y) => x.nearestJoin(y, { k: 2 }).pull("distance"),
  matrix: async (x, y) => (await x.distanceMatrix(y)).flat(),
  within: async (x, y) => (await x.withinDistance(y, 2500).toList()).flat(),
  intersects: async (x, y) => (await x.intersects(y).toList()).flat(),
  covered: async (x, y) => (await x.coveredBy(y).toList()).flat(),
  intersection: (x, y) =>
    x
      .intersection(y)
      .mutate((c) => ({ size: c.geometry.area().add(c.geometry.length()) }))
      .pull("size"),
  erase: (x, y) =>
    x
      .erase(y)
      .mutate((c) => ({ size: c.geometry.area().add(c.geometry.length()) }))
      .pull("size"),
};

describe.each(Object.keys(KINDS))("%s on a local plane", (kind) => {
  const zones = [box(1, 1, 4.5, 5), box(3, 4, 9, 7), box(6, 0, 7, 1)];
  const local = (shapes, longitude, latitude) =>
    from(shapes)
      .affine([1000, 0, 0, 1000, -4000, -4000])
      .segmentize(latitude === 90 ? 40 : 250)
      .setCrs(`+proj=laea +lon_0=${longitude} +lat_0=${latitude} +datum=WGS84`);

  test.each([
    ["in Europe", 10, 50, (table) => table],
    ["cut at 180°", 180, -17, (table) => table],
    ["running past 180°", 180, 65, (table) => table.shiftLongitude()],
    ["on the sphere at 180°", 180, 65, (table) => table.spherical()],
    ["round the pole", 0, 90, (table) => table],
  ])("measure the same on longitude/latitude %s", async (where, longitude, latitude, finish) => {
    const flat = [KINDS[kind], zones].map((shapes) => local(shapes, longitude, latitude));
    const round = await Promise.all(flat.map((table) => finish(table.transform(4326)).compute()));
    for (const [name, measure] of Object.entries(MEASURES)) {
      // A cut is part of a ring, as it is in sf.
      if (name === "perimeter" && where !== "in Europe") continue;
      const [want, got] = [await measure(...flat), await measure(...round)];
      expect(got.length, name).toBe(want.length);
      for (const [i, value] of got.entries())
        expect
          .soft(Math.abs(value - want[i]), `${name} ${value} ${want[i]}`)
          .toBeLessThanOrEqual(0.01 * want[i] + (Number.isInteger(want[i]) ? 0 : 5));
    }
  });
});

test.each([
  [499, 500],
  [19_999, 20_000],
])(
  "joins agree for %i points and for %i, where the optimiser changes its method",
  async (few, many) => {
    const next = random(52);
    // On a lattice across 180°, so that many points lie on borders, on one another, and at the limit of distance.
    const lattice = () => [Math.floor(next() * 400) / 100 + 178, Math.floor(next() * 400) / 100 + 60];
    const rows = times(many, (id) => ({ id, geometry: { type: "Point", coordinates: lattice() } }));
    for (const crs of [4326, 3857]) {
      const placed = (table) => (crs === 4326 ? table.wrapDateline() : table).compute();
      const points = await placed(from(rows, { crs }));
      const zones = await placed(
        from(
          times(20, lattice).map(([x, y], zone) => ({ zone, geometry: box(x, y, x + 0.5, y + 0.25) })),
          { crs },
        ),
      );
      const others = points.rename({ id: "zone" });
      const joins = [
        ...["intersects", "within", "touches"].map((predicate) => (x) => x.spatialJoin(zones, { predicate })),
        (x) => x.spatialJoin(others, { distance: crs === 4326 ? 600 : 0.01 }),
        (x) => x.spatialJoin(others),
        (x) => x.nearestJoin(zones),
      ];
      for (const joined of joins) {
        const pairs = async (x) =>
          (
            await joined(await x.compute())
              .dropGeometry()
              .toArray()
          ).filter(({ id }) => id < few);
        expect(await pairs(points), `${crs} ${joined}`).toEqual(await pairs(points.head(few)));
      }
    }
  },
  120_000,
);

const { resolve } = createRequire(import.meta.url);

test.each([
  ["world-atlas/countries-110m.json", "countries", 4326],
  ["world-atlas/land-110m.json", "land", 4326],
  ["us-atlas/states-10m.json", "states", 4326],
])(
  "every verb runs on %s as it comes",
  async (file, layer, crs) => {
    const raw = await read(resolve(file), { layer })
      .transmute(() => ({ id: rowNumber().mod(50), text: "a b", list: [1], at: new Date(0) }))
      .compute();
    const isOneRow = (await raw.count()) === 1;
    const failed = [];
    for (const [name, given, method = name] of CALLS) {
      // The usual distances suit shapes of a few metres.
      const values = name === "buffer" ? [given[0] * 20_000, given[1]] : given;
      const error = await outcome(raw, name, values, crs).then(
        () => undefined,
        (error) => error,
      );
      if (isOneRow && /It needs (two|three) points/.test(error?.message)) continue;
      if (error && !(codeOf(error) === "TYPE_MISMATCH" && error.verb === method)) failed.push(error.message);
    }
    expect(failed).toEqual([]);
  },
  300_000,
);
