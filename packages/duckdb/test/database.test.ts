import { join } from "node:path";
import { connect, from, sql } from "pintail";
import { expect, test } from "vitest";
import { failure, scratchFolder } from "../../pintail/test/helpers.ts";
import { cities, countries } from "../../pintail/test/samples.ts";

const folder = scratchFolder();

test("a saved table keeps its rows, order, active geometry and CRS through reopening", async () => {
  const path = join(folder, "kept.duckdb");
  const table = countries
    .mutate((c) => ({ centre: c.geometry.centroid().transform("+proj=laea +lat_0=45 +datum=WGS84") }))
    .setGeometry("centre")
    .arrange("name");
  {
    await using db = connect({ path });
    await table.save(["my schema", 'a"b'], { db });
    await cities.transform(3035).save("cities", { db });
    await from(["POINT (1 2)"]).save("bare", { db });
  }
  await using db = connect({ path, readOnly: true });
  expect(await db.tables()).toEqual(["bare", "cities", ["my schema", 'a"b']]);
  const back = db.table(["my schema", 'a"b']);
  expect(await back.toArray()).toEqual(await table.toArray());
  expect(await back.equals(table).toList()).toEqual([[0], [1], [2], [3]]);
  expect((await db.table("cities").crs()).id).toBe("EPSG:3035");
  expect(await db.table("bare").crs()).toBeNull();
  expect(await (await back.compute()).count()).toBe(4);
  expect((await failure(() => back.save("copy"))).message).toMatch(/read-only/);
  expect((await failure(() => connect({ path }).tables())).message).toMatch(/already open/);
});

test("save refuses to replace, appends what fits, and changes nothing when it fails", async () => {
  await using db = connect();
  const saved = await cities.save("t", { db });
  expect((await failure(() => cities.save("T", { db }))).code).toBe("ALREADY_EXISTS");
  await cities.head(1).select("name").save("t", { db, append: true });
  const refused = [
    cities.transform(3857),
    cities.mutate(() => ({ extra: 1 })),
    cities.mutate(() => ({ pop: 0.5 })),
  ];
  for (const table of refused) await failure(() => table.save("t", { db, append: true }));
  await failure(() => saved.mutate((c) => ({ name: c.name.cast("integer") })).save("t", { overwrite: true }));
  expect(await saved.count()).toBe(7);
  await saved.select("pop").head(2).save("t", { overwrite: true });
  expect(await saved.dropGeometry().toArray()).toEqual([{ pop: 8_900_000 }, { pop: 2_100_000 }]);
  await db.dropTable("t");
  expect((await failure(() => saved.count())).code).toBe("UNKNOWN_TABLE");
});

test("compute keeps names, order and groups", async () => {
  const computed = await cities
    .mutate((c) => ({ POP: c.pop.neg() }))
    .arrange("POP")
    .groupBy("country")
    .compute();
  expect(await computed.head(2).pull("POP")).toEqual([-8_900_000, -3_300_000]);
  expect(await computed.summarise((c) => ({ pop: c.pop.max() })).count()).toBe(4);
});

test("a table of another database can be the second table, with every type intact", async () => {
  await using db = connect();
  const there = db.query(
    sql`SELECT 'Spain' AS country, 2::HUGEINT << 100 AS huge, {a: [1.5e0]} AS nested, NULL AS nothing`,
  );
  expect(await cities.innerJoin(there).select("huge", "nested").dropGeometry().head(1).toArray()).toEqual([
    { huge: 2n << 100n, nested: { a: [1.5] } },
  ]);
  expect(await db.from(cities).within(countries).toList()).toEqual(await cities.within(countries).toList());
});

test("a closed database says so, and stops what was running", async () => {
  const db = connect();
  const running = failure(() =>
    db.query(sql`SELECT sum(hash(i)) FROM range(1e12::BIGINT) AS r(i)`).toArray(),
  );
  await db.tables();
  await db.close();
  expect((await running).code).toBe("CLOSED");
  expect((await failure(() => db.from([{ a: 1 }]).count())).code).toBe("CLOSED");
});
