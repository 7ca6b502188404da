// Uses each library and native module that the package ships or loads, since a bundler or a runtime can break any one.
// It has no `require`, so that it can go into a bundle of either kind.
const assert = process.getBuiltinModule("node:assert");
const { mkdtempSync, readFileSync, rmSync, writeFileSync } = process.getBuiltinModule("node:fs");
const { tmpdir } = process.getBuiltinModule("node:os");
const { join } = process.getBuiltinModule("node:path");

async function files({ read }, towns, at) {
  const endings = ["gpkg", "parquet", "arrow", "fgb", "shp.zip", "kml", "topojson", "geojsonl", "csv.gz"];
  for (const ending of endings) {
    await towns.write(at(`towns.${ending}`));
    assert.equal((await read(at(`towns.${ending}`)).pull("name")).sort().join(), "Lyon,Nîmes", ending);
  }
  assert.equal(await read(at("*.parquet")).count(), 2);
  for (const ending of ["pmtiles", "mbtiles"])
    assert.equal((await towns.write(at(`t.${ending}`), { maxZoom: 2 })).rows, 2);
  assert.equal((await towns.toArrow()).numRows, 2);
}

async function shapes({ from }, towns) {
  const line = from(["LINESTRING (0 0, 9 0)"]);
  assert.equal(String(await line.offsetCurve(1).length().pull("length")), "9");
  assert.equal(String(await towns.h3Index(0).pull("h3")), "801ffffffffffff,801ffffffffffff");
  assert.equal(await towns.s2Index(5).spherical().buffer("1 km").count(), 2);
  assert.equal(Math.round((await towns.transform(2154).x().pull("x"))[0] / 1000), 843);
  assert.equal(await towns.clusterDbscan("500 km", { minPoints: 2 }).countBy("cluster").count(), 1);
  // Enough rows to start the helper threads.
  const crowd = from(["POLYGON ((0 0, 9 0, 9 9, 0 0))"], { crs: 4326 }).samplePoints(150000, { seed: 1 });
  assert.equal(
    (await crowd.h3Index(9).h3Polygons().validityReason().countBy("validity_reason").pull("n")).join(),
    "150000",
  );
  assert.throws(() => towns.filter((c) => c.pop === 5), /\.eq\(/);
  const dated = from([{ day: new Date(0) }]).mutateRows(({ day }) => ({ next: new Date(day.getTime() + 1) }));
  assert.equal((await dated.pull("next", { signal: AbortSignal.timeout(60000) }))[0].getTime(), 1);
}

async function maps(towns, at) {
  await towns.plot(at("map.png"), { column: "pop" });
  assert.equal(readFileSync(at("map.png")).toString("latin1", 1, 4), "PNG");
  const { url, close } = await towns.explore({ open: false });
  assert.match(await (await fetch(`${url}maplibre.js`)).text(), /MapLibre/);
  assert.ok((await (await fetch(`${url}tiles/0/0/0`)).arrayBuffer()).byteLength > 0);
  await close();
}

module.exports = async function tour(pintail) {
  const folder = mkdtempSync(join(tmpdir(), "pintail-tour-"));
  const at = (name) => join(folder, name);
  try {
    writeFileSync(
      at("raw.csv"),
      "name;pop;lon;lat\nLyon;520000;4,84;45,76\nNîmes;150000;4,36;43,84\n",
      "latin1",
    );
    const towns = pintail.read(at("raw.csv"));
    await files(pintail, towns, at);
    await shapes(pintail, towns);
    await maps(towns, at);
    return "The tour is done.";
  } finally {
    rmSync(folder, { recursive: true });
  }
};
