import { connect, read } from "pintail";
import { expect, test } from "vitest";
import { failure, times } from "../../pintail/test/helpers.ts";
import { serve } from "./mock.ts";

const IDS = times(25, (i) => 3 * i + 1);
const PATH = "/arcgis/rest/services/Trees/FeatureServer";
const fields = [
  { name: "OBJECTID", type: "esriFieldTypeOID" },
  { name: "planted", type: "esriFieldTypeDate" },
  { name: "zip", type: "esriFieldTypeString" },
];

/** A layer that gives ten features at most, and shuffles them unless it is given an order. */
const layer =
  ({ supportsPagination = true, stated = undefined as number | undefined } = {}) =>
  (asked, url) => {
    if (url.pathname === PATH) return { layers: [{ id: 4, name: "trees" }], tables: [] };
    if (!url.pathname.endsWith("/query"))
      return { fields, maxRecordCount: 1000, advancedQueryCapabilities: { supportsPagination } };
    if (asked.resultoffset && !supportsPagination)
      return { error: { code: 400, message: "Pagination is not supported." } };
    const east = Number(asked.geometry?.split(",")[2] ?? Infinity);
    const ids = (asked.objectids?.split(",").map(Number) ?? IDS).filter((id) => id * 1000 <= east);
    if (asked.returncountonly) return { count: stated ?? ids.length };
    if (asked.returnidsonly) return { objectIds: ids.toReversed() };
    const start = Number(asked.resultoffset ?? 0);
    const ordered = asked.orderbyfields || asked.objectids ? ids : ids.toReversed();
    return {
      geometryType: "esriGeometryPoint",
      spatialReference: { wkid: 102100, latestWkid: 3857 },
      fields,
      features: ordered.slice(start, start + 10).map((id) => ({
        attributes: { OBJECTID: id, planted: id * 86_400_000, zip: "01234" },
        geometry: { x: id * 1000, y: 5 },
      })),
      exceededTransferLimit: start + 10 < ids.length,
    };
  };

test.each([
  ["by offsets", true, "/4"],
  ["by ids", false, "/4/"],
  ["from a query", true, "/4/query?where=1%3D1&outFields=*&f=json"],
  ["from its service", true, ""],
])("a whole layer is read %s", async (_, supportsPagination, ending) => {
  const { origin } = await serve(layer({ supportsPagination }));
  const table = read(origin + PATH + ending);
  expect(await table.toArray({ geometry: "wkt" })).toEqual(
    IDS.map((id) => ({
      OBJECTID: id,
      planted: new Date(id * 86_400_000),
      zip: "01234",
      geometry: `POINT (${id * 1000} 5)`,
    })),
  );
  expect(JSON.stringify(await table.crs())).toContain("3857");
});

test("bbox goes to the service, and may find nothing", async () => {
  const { origin, requests } = await serve(layer());
  expect(await read(`${origin}${PATH}/4`, { bbox: [0, 0, 8000, 9] }).pull("OBJECTID")).toEqual([1, 4, 7]);
  expect(requests.at(-1)?.url.searchParams.get("geometry")).toBe("0,0,8000,9");
  expect(await read(`${origin}${PATH}/4`, { bbox: [0, 0, 8, 9] }).pull("OBJECTID")).toEqual([]);
});

test("a count that differs from the stated one is an error", async () => {
  const { origin } = await serve(layer({ stated: 26 }));
  expect((await failure(() => read(`${origin}${PATH}/4`).count())).message).toMatch(/26 features.*gave 25/);
});

test("an error with status 200 is told, without the token", async () => {
  const { origin } = await serve(({ token }) => ({
    error: { code: 498, message: `Invalid token ${token}` },
  }));
  const error = await failure(() => read(`${origin}${PATH}/4?token=made-up-token`).count());
  expect([error.code, /Invalid token/.test(error.message), /made-up/.test(error.message)]).toEqual([
    "ACCESS_DENIED",
    true,
    false,
  ]);
});

test("a busy service is waited for, and progress is shown", async () => {
  const [answer, seen] = [layer(), [] as number[]];
  const troubles = [{ raw: { status: 429, headers: { "retry-after": "0" } } }, '{"features": [{"attri'];
  const { origin } = await serve(
    (asked, url) => (asked.resultoffset === "10" && troubles.pop()) || answer(asked, url),
  );
  const db = connect({ onProgress: ({ percentage }) => seen.push(percentage) });
  expect(await db.read(`${origin}${PATH}/4`).pull("OBJECTID")).toEqual(IDS);
  expect(seen.slice(0, 3)).toEqual([40, 80, 100]);
  await db.close();
});
