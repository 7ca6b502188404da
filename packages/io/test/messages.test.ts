import { join } from "node:path";
import { from, layers } from "pintail";
import { expect, test } from "vitest";
import { scratchFolder } from "../../pintail/test/helpers.ts";

const folder = scratchFolder();
const places = from(["POINT (1 2)"], { crs: 4326 });

test.each(["csv", "csv.gz", "geojson.gz"])(
  "the one layer of a .%s file has the file's plain name",
  async (ending) => {
    const { path } = await places.write(join(folder, `places.${ending}`));
    expect((await layers(path)).map(({ name }) => name)).toEqual(["places"]);
  },
);

test("a format that is only read says so", async () => {
  await expect(places.write(join(folder, "places.xlsx"))).rejects.toThrow(
    /"xlsx" can be read, but not written/,
  );
});

test("a layer that is no table is named", async () => {
  await expect(places.plot({ layers: [3] })).rejects.toThrow(/layers cannot hold 3/);
});
