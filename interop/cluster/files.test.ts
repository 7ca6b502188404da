import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { query, read, sql } from "pintail";
import { expect, test } from "vitest";
import { failure, scratchFolder } from "../../packages/pintail/test/helpers.ts";
import { cities, countries } from "../../packages/pintail/test/samples.ts";
import { cluster } from "./compare.ts";

const folder = scratchFolder();
const at = (name) => join(folder, name);

async function expectSameAsHere(path, options?) {
  const [here, there] = [read(path, options), cluster.read(path, options)];
  expect([await there.toArray(), await there.crs()]).toEqual([await here.toArray(), await here.crs()]);
}

test("GeoParquet and Parquet open with their CRS, order and partitions", async () => {
  await countries.transform(3035).write(at("a `b`.parquet"));
  await countries.setCrs(null).write(at("bare.parquet"));
  await cities.dropGeometry().write(at("plain.parquet"));
  await cities
    .mutate((c) => ({ code: c.name.replace(/.+/, "007") }))
    .write(at("parts"), { partitionBy: ["country", "code", "pop"] });
  for (const path of ["a `b`.parquet", "bare.parquet", "parts", "parts/country=S*/*/*/*.parquet"])
    await expectSameAsHere(at(path));
  await expectSameAsHere([at("plain.parquet"), at("plain.parquet")], {
    coords: ["lon", "lat"],
    bbox: [-10, 35, 0, 45],
  });
  expect(await cluster.read(at("a `b`.parquet")).crop([0, 0, 1, 1]).explain()).toMatch(
    /PushedFilters: \[.*bbox/,
  );
});

test("what Spark would misread is refused", async () => {
  await cities.write(at("two.parquet"), { version: "2.0" });
  await countries.spherical().write(at("arcs.parquet"));
  await cities.write(at("mixed/a.parquet"));
  await cities.transform(3857).write(at("mixed/b.parquet"));
  const codes = {
    "two.parquet": "UNSUPPORTED",
    "arcs.parquet": "UNSUPPORTED",
    mixed: "CRS_MISMATCH",
    "none.parquet": "FILE_NOT_FOUND",
    "a.gpkg": "UNSUPPORTED",
  };
  for (const [name, code] of Object.entries(codes))
    expect([name, (await failure(() => cluster.read(at(name)).centroid().toArray())).code]).toEqual([
      name,
      code,
    ]);
});

test("CSV reads as it does here, or says why not", async () => {
  const files = {
    "a.csv":
      '\uFEFFzip,Longitude,Latitude,note,day,at,ok\r\n01234,2.5,48,"a ""b"",\nc",2024-01-31,2024-01-31T10:00:00Z,true\r\n\r\n99999,,,,NA,2024-02-01 00:00:00,FALSE\r\n',
    "b.csv": "name;lon;lat\nx;2,5;48,25\n",
    "spaced.csv": "name, code, lon , lat\nx, 007, −2.5, 48\n",
    "blanks.csv": "name,size\nx,1.5\n,\ny,inf\n,\n",
    "c.tsv": "id\twkt\n1\tPOINT (1 2)\n",
  };
  for (const [name, text] of Object.entries(files)) {
    writeFileSync(at(name), text);
    await expectSameAsHere(at(name));
  }
  writeFileSync(at("blanks-2.csv"), files["blanks.csv"]);
  await expectSameAsHere(at("blanks*.csv"));
  const bad = [
    Buffer.from("a,b\ncaf\xe9,1\n", "latin1"),
    Buffer.from("\uFEFFa,b\n1,2\n", "utf16le"),
    "A title\na,b\n1,2\n",
    "a,b\n1,2,3\n",
    "a,b\n31/01/2024,1\n",
    "a,b\n2024/01/31,1\n",
    "a,b\n31 Jan 2024,1\n",
    'a,b\n"1,234.5",1\n',
    "a;b\n1.234,5;1\n",
    "lon,lat\n48,120\n",
  ];
  for (const text of bad) {
    writeFileSync(at("bad.csv"), text);
    expect((await failure(() => cluster.read(at("bad.csv")).toArray())).code).toBe("READ_FAILED");
  }
});

test("CSV's guesses change no value there either", async () => {
  const saved = (name, text) => {
    writeFileSync(at(name), text);
    return at(name);
  };
  const codes = saved(
    "codes.tsv",
    "section\tplots\tph\tfips\n1.1\t1,2\t7.125\t6001\n1.10\t3,4\t6.850\t6002\n",
  );
  await expectSameAsHere(codes);
  await expectSameAsHere(codes, { types: { fips: "text", section: "double" } });
  await expectSameAsHere([saved("ma.csv", "zip,v\n02134,1\n"), saved("ny.csv", "zip,v\n10001,2\n")]);
  const unknown = saved("unknown.csv", "name,lat,lon\nA,48.85,2.35\nB,unknown,2\nC,95,2\n");
  await expectSameAsHere(unknown, { badCoordinates: "null" });
  await expectSameAsHere(unknown, { coords: false });
  await expectSameAsHere(saved("angles.csv", "lat,lon\n48°30'N,2.25 W\n"), { coords: ["lon", "lat"] });
});

test("GeoParquet written there opens here, with its CRS and order", async () => {
  const table = query(
    sql`SELECT (i * 7919) % 5000 AS k, i % 2 AS part, ST_Point(i, 1) AS geometry FROM range(5000) AS r(i)`,
  ).setCrs(27700);
  const sorted = cluster.from(table).arrange("k");
  expect(await sorted.write(at("out.parquet"))).toMatchObject({ rows: 5000 });
  expect([await read(at("out.parquet")).toArray(), (await read(at("out.parquet")).crs()).id]).toEqual([
    await table.arrange("k").toArray(),
    "EPSG:27700",
  ]);
  expect((await failure(() => sorted.write(at("out.parquet")))).code).toBe("ALREADY_EXISTS");
  expect(
    (await failure(() => cluster.read(at("out.parquet")).write(at("out.parquet"), { overwrite: true })))
      .message,
  ).toMatch(/being read/);
  expect((await failure(() => sorted.write(folder, { overwrite: true }))).message).toMatch(/not Parquet/);
  await sorted.setCrs(null).write(at("out.parquet"), { overwrite: true, partitionBy: "part" });
  expect(readdirSync(at("out.parquet"))).toContain("part=1");
  expect([await read(at("out.parquet")).pull("k"), await read(at("out.parquet")).crs()]).toEqual([
    await table.arrange("part", "k").pull("k"),
    null,
  ]);
  await expectSameAsHere(at("out.parquet"));
});
