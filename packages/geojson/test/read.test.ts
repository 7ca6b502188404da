import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { from, PintailError, read } from "pintail";
import { describe, expect, test } from "vitest";
import { collection, feature, folder, json, point, utf16 } from "../../io/test/saved-files.ts";
import { JsonSplitter } from "../src/split.ts";

describe("GeoJSON", () => {
  test("values stay as they were", async () => {
    const first = { id: "a", day: "2020-01-02", mixed: 1, deep: { a: [1, { b: null }] }, big: "BIG" };
    const text = collection(feature(first, { id: 7 }), feature({ mixed: "1", big: 1 }, { geometry: null }));
    expect(await json(text.replace('"BIG"', "9007199254740993")).toArray()).toEqual([
      { feature_id: 7, ...first, big: 9007199254740993n, geometry: point(1, 2) },
      { feature_id: null, id: null, day: null, mixed: "1", deep: null, big: 1, geometry: null },
    ]);
  });

  const one = feature({ name: "Cœur" });
  test.each([
    ["a bare feature", JSON.stringify(one)],
    ["an array", JSON.stringify([one])],
    [
      "members in any order",
      JSON.stringify({ bbox: [1, 2, 1, 2], features: [one], type: "FeatureCollection" }, null, 2),
    ],
    ["a byte-order mark", `\uFEFF${collection(one)}`],
    ["UTF-16", utf16(collection(one))],
    ["big-endian UTF-16", utf16(collection(one)).swap16()],
  ])("reads %s", async (_, content) => {
    expect(await json(content).toArray()).toEqual([{ name: "Cœur", geometry: point(1, 2) }]);
  });

  test("a bare geometry with an open ring and an old crs member", async () => {
    const crs = '"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::27700"}}';
    const table = json(`{"type":"Polygon","coordinates":[[[0,0],[2,0],[2,2]]],${crs}}`);
    expect((await table.crs())?.id).toBe("EPSG:27700");
    expect(await table.area().pull("area")).toEqual([2]);
  });

  test("faults name the file and the place", async () => {
    const text = `{"features":[\n${JSON.stringify(one)},\n{"type":"Feature",}]}`;
    await expect(json(text).count()).rejects.toThrow(/\.geojson" could not be read at line 3/);
    await expect(json(Buffer.from(collection(feature({ a: "é" })), "latin1")).count()).rejects.toThrow(
      /encoding option/,
    );
    await expect(json("[".repeat(1e5)).count()).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });
    expect(await json(collection(one) + collection(one)).count()).toBe(2);
    await expect(json(`{"features":[\n${JSON.stringify(one)}\n],\n}`).count()).rejects.toThrow(/at line 4/);
    const whole = collection(one, one);
    for (let end = 1; end < whole.length; end += 7)
      await expect(json(whole.slice(0, end)).count()).rejects.toThrow(/\.geojson/);
  });

  test.each([[undefined], [[null]], [[feature(3)]], [[feature({}, { geometry: "x" })]]])(
    "malformed features in memory: %j",
    async (features) => {
      await expect(from({ type: "FeatureCollection", features } as never).count()).rejects.toBeInstanceOf(
        PintailError,
      );
    },
  );

  test("splitting agrees with JSON.parse wherever the text is cut", () => {
    const property = fc.property(
      fc.array(fc.jsonValue()),
      fc.jsonValue(),
      fc.integer({ min: 1, max: 9 }),
      (features, other, size) => {
        const text = JSON.stringify({ other, features, last: other }, null, size % 2);
        const splitter = new JsonSplitter({ arrays: true, features: true });
        const pieces = [];
        for (let at = 0; at < text.length; at += size)
          pieces.push(...splitter.push(text.slice(at, at + size)));
        expect({
          ...JSON.parse(pieces.pop().text),
          features: pieces.map((piece) => JSON.parse(piece.text)),
        }).toEqual(JSON.parse(text));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test("characters survive the joins between chunks", async () => {
    const text = "€😀é".repeat(300_000);
    expect((await json(collection(feature({ text }))).pull("text"))[0] === text).toBe(true);
  });

  test("writing gives toGeoJSON's features, and says what is lost", async () => {
    const table = from([{ n: NaN, day: new Date(0), ok: 1.5, geometry: "POINT M (1 2 3)" }]);
    const { path, rows, warnings } = await table.write(join(folder, "lossy.geojson"));
    expect(JSON.parse(readFileSync(path, "utf8"))).toEqual(await table.toGeoJSON());
    expect([rows, ...warnings.map(({ code }) => code)]).toEqual([
      1,
      "CRS_LOST",
      "VALUES_LOST",
      "TYPE_CHANGED",
      "MEASURES_DROPPED",
    ]);
  });

  test("a kept CRS is read back, also with no rows", async () => {
    const { path } = await from(["POINT (1 2)"], { crs: 27700 })
      .head(0)
      .write(join(folder, "kept.geojson"), { crs: "keep" });
    expect([await read(path).count(), (await read(path).crs())?.id]).toEqual([0, "EPSG:27700"]);
  });
});
