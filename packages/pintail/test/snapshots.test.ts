// The SQL and the error messages of typical chains. A change here is not a fault, but it should be meant:
// read the difference, and accept it with `npx vitest run snapshots --update`.
import { join } from "node:path";
import { connect, from, h3, ifElse, n, read, sql } from "pintail";
import { afterAll, beforeAll, expect, test } from "vitest";
import { box, failure, scratchFolder } from "./helpers.ts";

const db = connect();
const [towns, zones, roads] = ["towns", "zones", "roads"].map((name) => db.table(name));
const projected = (table) => table.setCrs(27700);

beforeAll(async () => {
  const stored = {
    towns: [{ name: "Lyon", kind: "city", pop: 5, at: new Date(0), geometry: "POINT (1 1)" }],
    zones: [{ zone: "a", kind: "city", geometry: box(0, 0, 2, 2) }],
    roads: [{ lanes: 2, geometry: "LINESTRING (0 0, 3 1)" }],
  };
  for (const [name, rows] of Object.entries(stored)) await db.from(rows, { crs: 4326 }).save(name);
});
afterAll(() => db.close());

const CHAINS = {
  "filter and select": towns.filter((c) => c.pop.gt(1).and(c.name.startsWith("L"))).select("name"),
  mutate: towns.mutate((c) => ({ size: ifElse(c.pop.gt(9), "large", "small"), year: c.at.year() })),
  "summarise in groups": towns
    .dropGeometry()
    .groupBy("kind")
    .summarise((c) => ({ pop: c.pop.sum(), rows: n() })),
  "window in groups": towns.groupBy("kind").mutate((c) => ({ before: c.pop.lag() })),
  "arrange and head": towns.arrange((c) => c.pop.desc()).head(3),
  "left join": towns.leftJoin(zones.dropGeometry(), { by: "kind" }),
  "user's SQL": towns.filter(sql`name = ${"O'Neill"}`),
  "area on the ellipsoid": zones.area(),
  "area in a plane": projected(zones).area(),
  "buffer in metres": towns.buffer("1 km"),
  "buffer in a plane": projected(roads).buffer(10),
  transform: zones.transform(3857),
  "spatial filter by a box": towns.spatialFilter([0, 0, 5, 5]),
  "spatial join": towns.spatialJoin(zones),
  "join within a distance": towns.spatialJoin(roads, { distance: "500 m" }),
  "nearest join": projected(towns).nearestJoin(projected(roads)),
  intersection: projected(roads).intersection(projected(zones)),
  dissolve: projected(zones).groupBy("kind").union(),
  "H3 cells": towns.h3Index(7).mutate((c) => ({ parent: h3.parent(c.h3, 5) })),
  "on the sphere": zones.spherical().centroid(),
};

test("the SQL of typical chains", async () => {
  const parts = [];
  for (const [name, table] of Object.entries(CHAINS)) parts.push(`-- ${name}\n${await table.sql()};\n`);
  await expect(parts.join("\n")).toMatchFileSnapshot("snapshots/chains.sql");
});

const folder = scratchFolder();
const bowTie = "POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))";

const MISTAKES = {
  "a misspelt column": () => towns.select("nmae").toArray(),
  "a misspelt option": () => towns.buffer(1, { endcap: "flat" }),
  "a misspelt table": () => db.table("town").count(),
  "an unknown unit": () => towns.buffer("5 leagues"),
  "an unknown CRS": () => towns.transform(999_999).count(),
  "two CRSs": () => towns.spatialJoin(projected(zones)).count(),
  "no CRS": () => from(["POINT (1 1)"]).transform(4326).count(),
  "no geometry": () => towns.dropGeometry().area().count(),
  "JavaScript's &&": () => towns.filter((c) => c.pop.gt(1) && c.pop.lt(9)),
  "JavaScript's >": () => towns.filter((c) => c.pop > 1),
  "arithmetic on text": () => towns.mutate((c) => ({ twice: c.name.mul(2) })).toArray(),
  "text that is no number": () => towns.mutate((c) => ({ code: c.name.cast("integer") })).toArray(),
  "a column outside an aggregate": () => towns.summarise((c) => ({ pop: c.pop })).toArray(),
  "bad SQL": () => towns.filter(sql`pop >`).toArray(),
  "x of a polygon": () => zones.x().toArray(),
  "bad WKT": () => from(["POINT (1"]).toArray(),
  "a tangled shape": () =>
    from([box(0, 0, 1, 1), bowTie])
      .union()
      .toArray(),
  "a latitude of 139": () => from(["POINT (35 139)"], { crs: 4326 }).transform(3857).toArray(),
  "a missing file": () => read(join(folder, "none.gpkg")).count(),
  "an unknown format": () => towns.write(join(folder, "towns.docx")),
  "a table that exists": () => towns.save("zones"),
};

test("the messages for typical mistakes", async () => {
  const parts = [];
  for (const [name, mistake] of Object.entries(MISTAKES)) {
    const { code, message } = await failure(mistake);
    parts.push(`# ${name}\n${code}: ${message.replaceAll(folder, "…")}\n`);
  }
  await expect(parts.join("\n")).toMatchFileSnapshot("snapshots/errors.txt");
});
