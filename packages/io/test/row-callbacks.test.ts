import { setTimeout as sleep } from "node:timers/promises";
import { from, query, sql } from "pintail";
import { expect, test } from "vitest";
import { failure, times, wkt } from "../../pintail/test/helpers.ts";

const places = from(
  times(5000, (id) => ({ id, odd: id % 2, geometry: id === 3 ? null : `POINT M (${id} 1 7)` })),
  { crs: 3857 },
);

test("a function sees the rows in order, only when a result is asked for, with its closure", async () => {
  let total = 0;
  const table = places
    .arrange((c) => c.id.desc())
    .mutateRows((row, index) => {
      total += row.id;
      return { index, total, x: row.geometry?.coordinates[0] };
    });
  expect(total).toBe(0);
  const rows = await table.toArray({ geometry: "wkt" });
  expect(rows[1]).toEqual({
    id: 4998,
    odd: 0,
    index: 1,
    total: 9997,
    x: 4998,
    geometry: "POINT M (4998 1 7)",
  });
  expect(rows.at(-4)).toMatchObject({ id: 3, x: null });
});

test("filterRows keeps order and groups, and both verbs may be async", async () => {
  const kept = places
    .head(10)
    .groupBy("odd")
    .filterRows(async ({ id }) => id % 3);
  expect(await kept.pull("id")).toEqual([1, 2, 4, 5, 7, 8]);
  const summed = kept
    .mutateRows(async ({ id }) => ({ id: await sleep(1, 2 * id) }))
    .summarise((c) => ({ id: c.id.sum() }), { geometry: "drop" });
  expect(await summed.pull("id")).toEqual([28, 26]);
  expect(
    await places
      .head(0)
      .filterRows(() => true)
      .count(),
  ).toBe(0);
});

test("types are learnt from all the rows, or declared", async () => {
  const table = places.mutateRows(
    ({ id }) => ({ late: id > 4500 ? id / 2 : null, at: new Date(id), tags: ["a"], code: id }),
    { types: { code: "text" } },
  );
  expect((await table.drop("id", "odd").schema()).map(({ type }) => type).slice(0, 4)).toEqual([
    "DOUBLE",
    "TIMESTAMP",
    "VARCHAR[]",
    "VARCHAR",
  ]);
  expect(
    await places
      .head(0)
      .mutateRows(() => ({ n: 1 }), { types: { n: "integer" } })
      .pull("n"),
  ).toEqual([]);
  const dated = query(sql`SELECT DATE '2024-02-29' AS day`).mutateRows((row) => row);
  expect(await dated.schema()).toEqual([{ name: "day", type: "DATE" }]);
});

test("a geometry or a feature that comes back is in the table's CRS", async () => {
  const point = (x) => ({ type: "Point", coordinates: [x, 0] });
  const table = places
    .head(2)
    .rename({ geometry: "shape" })
    .mutateRows(({ geometry }) => ({
      geometry: { type: "Feature", properties: {}, geometry: point(geometry.coordinates[0] + 3) },
      home: point(0),
    }));
  expect(await table.mutate((c) => ({ far: c.geometry.distance(c.home) })).pull("far")).toEqual([3, 4]);
  expect(await table.crs()).toEqual(await places.crs());
  expect(
    await wkt(
      from([{ x: 1 }])
        .mutateRows(({ x }) => ({ geometry: point(x) }))
        .transform(4326),
    ),
  ).toEqual(["POINT (1 0)"]);
});

test("results too large for memory stay beside their rows", async () => {
  const filler = "x".repeat(2000);
  const table = query(sql`SELECT i FROM range(40000) AS r(i)`).mutateRows(({ i }) => ({ again: i, filler }));
  expect(await table.filter((c) => c.i.eq(c.again)).count()).toBe(40_000);
});

test("a failure rejects the result, with the row", async () => {
  const error = await failure(() => places.mutateRows((row) => ({ x: row.geometry.coordinates[0] })).count());
  expect(error).toMatchObject({ verb: "mutateRows", value: { id: 3 }, cause: expect.any(TypeError) });
  expect(error.message).toMatch(/row 3, \{ id: 3/);
  expect((await failure(() => places.mutateRows((row) => row.id).count())).message).toMatch(
    /not an object of columns/,
  );
  expect(
    (
      await failure(() =>
        places.mutateRows(({ id }) => ({ a: id ? 1 : { type: "Point", coordinates: [0, 0] } })).count(),
      )
    ).message,
  ).toMatch(/in some rows/);
  const endless = places.filterRows(() => new Promise(() => {}));
  expect((await failure(() => endless.count({ signal: AbortSignal.timeout(100) }))).code).toBe("ABORTED");
});
