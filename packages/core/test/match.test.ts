import { from, query, sql } from "pintail";
import { expect, test } from "vitest";
import { metres } from "../../pintail/test/globe.ts";
import { random, sum, times } from "../../pintail/test/helpers.ts";

const HOUR = 3_600_000;
const mean = (values) => (values.length > 0 ? sum(values) / values.length : null);
const near = (value) => (value === null ? null : expect.closeTo(value, 4));

function bruteForce(samples, readings, method) {
  return samples.flatMap((sample) =>
    [0, 10].flatMap((depth) => {
      const all = readings
        .filter((one) => one.depth === depth && one.at && sample.at && sample.lon !== null)
        .map((one) => ({
          ...one,
          metres: metres([sample.lon, sample.lat], [one.lon, one.lat]),
          gap: Math.abs(one.at - sample.at),
        }))
        .filter((one) => one.metres <= 3000 && one.gap <= 6 * HOUR);
      const rank = (one) => ({ nearestTime: one.gap, nearestDistance: one.metres, average: 0 })[method];
      const kept = all.filter((one) => rank(one) === Math.min(...all.map(rank)));
      if (kept.length === 0) return [];
      const values = kept.flatMap(({ temp }) => temp ?? []);
      const spread = Math.sqrt(
        sum(values.map((value) => (value - mean(values)) ** 2)) / Math.max(1, values.length - 1),
      );
      return {
        id: sample.id,
        depth,
        n: kept.length,
        temp: near(mean(values)),
        temp_sd: near(values.length > 0 ? spread : null),
        distance: near(mean(kept.map((one) => one.metres))),
        time_diff: near(mean(kept.map(({ gap }) => gap / 1000))),
        time_min: new Date(Math.min(...kept.map(({ at }) => at))),
        time_max: new Date(Math.max(...kept.map(({ at }) => at))),
      };
    }),
  );
}

test.each(["nearestTime", "nearestDistance", "average"])(
  "%s agrees with brute force, across 180° and at a pole",
  async (method) => {
    const next = random(9);
    const place = (i) =>
      [
        [179.95 + next() / 10, next() / 10],
        [-179.99, next() / 10],
        [360 * next() - 180, 89.95 + next() / 20],
      ][i % 3];
    const at = () => (next() < 0.03 ? null : new Date(Math.floor(next() * 48) * HOUR));
    const stations = times(20, place);
    const readings = times(900, (i) => ({
      lon: stations[i % 20][0],
      lat: stations[i % 20][1],
      at: at(),
      depth: next() < 0.5 ? 0 : 10,
      temp: next() < 0.1 ? null : next(),
    }));
    const samples = times(90, (id) => ({
      id,
      lon: id === 5 ? null : place(id)[0],
      lat: place(id)[1],
      at: at(),
    }));
    const [x, y] = [samples, readings].map((rows) => from(rows, { coords: ["lon", "lat"] }));
    const options = { time: "at", values: ["temp"], per: "depth", maxDistance: "3 km", method };
    const want = bruteForce(samples, readings, method);
    expect(want.length).toBeGreaterThan(40);
    expect(await x.matchSpaceTime(y, options).dropGeometry().drop("lon", "lat", "at").toArray()).toEqual(
      want,
    );
    const unmatched = await x
      .matchSpaceTime(y, { ...options, how: "left" })
      .filter((c) => c.n.eq(0))
      .pull("id");
    expect(unmatched).toEqual(samples.map(({ id }) => id).filter((id) => !want.some((row) => row.id === id)));
    expect(await x.matchSpaceTime(y, options).sql()).not.toContain("pintail_geodesic");
  },
);

test("limits are included, for dates against zoned times, in a projection", async () => {
  const x = query(sql`SELECT DATE '2020-01-04' AS day, ST_Point(0, 0) AS geometry`).setCrs(3857);
  const y = query(sql`
    SELECT * FROM (VALUES (TIMESTAMPTZ '2020-01-01 02:00:00+02', 1, ST_Point(1200, 1600)), ('2019-12-31 23:59:59Z', 2, ST_Point(0, 0)),
      ('2020-01-04 00:00:00Z', 3, ST_Point(0, 2000.01))) AS t(moment, value, geometry)`).setCrs(3857);
  const options = { time: { x: "day", y: "moment" }, values: "value", maxTime: "72 h" };
  expect(await x.matchSpaceTime(y, options).toArray()).toMatchObject([
    { n: 1, value: 1, value_sd: 0, distance: 2000, time_diff: 259_200 },
  ]);
  expect(() => x.matchSpaceTime(y, { ...options, maxTime: "1 month" })).toThrow(/"72 h"/);
});
