import { read } from "pintail";
import { expect, test } from "vitest";
import { failure, times, wkt } from "../../pintail/test/helpers.ts";
import { serve } from "./mock.ts";

const feature = (id: number) => ({
  type: "Feature",
  id,
  properties: { n: id },
  geometry: { type: "Point", coordinates: [id, 50] },
});
const page = (ids: number[], href?: string, numberMatched?: number) => ({
  type: "FeatureCollection",
  features: ids.map(feature),
  numberMatched,
  links: href ? [{ rel: "next", href }] : [],
});

test("headers go only to the origin that was named", async () => {
  const other = await serve((_, { pathname }) =>
    page(pathname === "/moved" ? [3] : [2], pathname === "/moved" ? undefined : `${home.origin}/last`),
  );
  const home = await serve((_, { pathname }) =>
    pathname === "/last"
      ? { raw: { status: 302, headers: { location: `${other.origin}/moved` } } }
      : page([1], `${other.origin}/next`, 3),
  );
  const table = read(`${home.origin}/collections/a`, { headers: { "X-Key": "made-up" } });
  expect(await table.pull("n")).toEqual([1, 2, 3]);
  const keys = ({ requests }) => requests.map(({ headers }) => headers["x-key"]);
  expect([keys(home), keys(other)]).toEqual([
    ["made-up", "made-up"],
    [undefined, undefined],
  ]);
  expect((await table.explain()) + (await table.sql())).not.toContain("made-up");
});

test.each([
  ["links to itself", () => page([1], "?limit=5000"), /loop/],
  ["links on to the same features", ({ n = "" }) => page([1, 2], `?n=${n}1`), /loop/],
  ["shuffles", ({ n }) => (n ? page([2, 3]) : page([1, 2], "?n=1", 4)), /twice/],
  ["stops early", () => page([1], undefined, 2), /2 features.*gave 1/],
  ["complains with status 200", () => ({ code: "NoApplicableCode", description: "No disk" }), /No disk/],
])("a collection that %s is refused", async (_, answer, words) => {
  const { origin } = await serve(answer);
  expect((await failure(() => read(`${origin}/collections/a/items.json`).count())).message).toMatch(words);
});

test("a CRS in the address is believed only if the service confirms or offers it", async () => {
  const name = "http://www.opengis.net/def/crs/EPSG/0/3857";
  const offering = async (crs) => {
    const { origin } = await serve((_, url) => (/items$/.test(url.pathname) ? page([0, 1]) : { crs }));
    return read(`${origin}/collections/a/items?crs=${name}`);
  };
  expect((await (await offering([name])).crs()).id).toBe("EPSG:3857");
  const plain = await offering(undefined);
  expect((await failure(() => plain.count())).message).toMatch(/does not say that it offers the CRS/);
});

const SCHEMA = `<xsd:schema xmlns:xsd="http://www.w3.org/2001/XMLSchema" xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:a="urn:a" targetNamespace="urn:a" elementFormDefault="qualified">
  <xsd:complexType name="townType"><xsd:complexContent><xsd:extension base="gml:AbstractFeatureType"><xsd:sequence>
    <xsd:element name="geom" type="gml:PointPropertyType"/><xsd:element name="zip" type="xsd:string"/>
    <xsd:element name="label" type="xsd:string"/><xsd:element name="seen" type="xsd:dateTime"/>
    <xsd:element name="big" type="xsd:integer"/>
  </xsd:sequence></xsd:extension></xsd:complexContent></xsd:complexType>
  <xsd:element name="town" substitutionGroup="gml:AbstractFeature" type="a:townType"/></xsd:schema>`;

/** A WFS of 12 towns, five to a page. */
const wfs =
  (srsName: string, position: (i: number) => string, { isCounted = true, pages = true } = {}) =>
  ({ request, startindex, resulttype, outputformat, count }) => {
    if (request === "GetCapabilities")
      return "<WFS_Capabilities><FeatureTypeList><FeatureType><Name>a:town</Name></FeatureType></FeatureTypeList></WFS_Capabilities>";
    if (request === "DescribeFeatureType") return SCHEMA;
    const ids = times(12, (i) => i)
      .slice(pages ? Number(startindex ?? 0) : 0)
      .slice(0, resulttype ? 0 : Math.min(5, count));
    if (outputformat) return page(ids, undefined, 12);
    const members = ids.map(
      (
        i,
      ) => `<wfs:member><a:town gml:id="town.${i}"><a:geom><gml:Point gml:id="p${i}" srsName="${srsName}"><gml:pos>${position(i)}</gml:pos></gml:Point></a:geom>
        <a:zip>0${i}</a:zip><a:label>Å &amp; ${i}</a:label><a:seen>2024-01-01T12:00:00+02:00</a:seen><a:big>3000000000</a:big></a:town></wfs:member>`,
    );
    return `<?xml version="1.0" encoding="UTF-8"?>
      <wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs/2.0" xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:a="urn:a"
        numberMatched="${isCounted ? 12 : "unknown"}" numberReturned="${ids.length}">${members.join("")}</wfs:FeatureCollection>`;
  };

test.each([
  ["urn:ogc:def:crs:EPSG::4326", (i) => `50 ${i}`, true],
  ["http://www.opengis.net/def/crs/EPSG/0/4326", (i) => `50 ${i}`, false],
  ["EPSG:4326", (i) => `${i} 50`, true],
  ["urn:ogc:def:crs:EPSG::3035", (i) => `50 ${i}`, true],
  ["urn:ogc:def:crs:EPSG::27700", (i) => `${i} 50`, true],
])("a WFS in %s comes whole, with east first", async (name, position, isCounted) => {
  const { origin } = await serve(wfs(name, position, { isCounted }));
  const table = read(`${origin}/ows?service=WFS`);
  expect(await wkt(table)).toEqual(times(12, (i) => `POINT (${i} 50)`));
  expect((await table.crs()).id).toBe(`EPSG:${/\d+$/.exec(name)}`);
  expect((await table.toArray())[7]).toMatchObject({
    zip: "07",
    big: 3e9,
    label: "Å & 7",
    seen: new Date("2024-01-01T10:00Z"),
  });
});

test("a WFS gets bbox in its own axis order, and may send GeoJSON", async () => {
  const { origin, requests } = await serve(wfs("urn:ogc:def:crs:EPSG::4326", (i) => `50 ${i}`));
  const url = `${origin}/ows?SERVICE=WFS&typeNames=a:town`;
  expect(await read(url, { bbox: [0.5, 49, 2.5, 51] }).pull("zip")).toEqual(["01", "02"]);
  expect(requests.map((one) => one.url.searchParams.get("bbox"))).toContain(
    "49,0.5,51,2.5,urn:ogc:def:crs:EPSG::4326",
  );
  expect(await read(`${url}&outputFormat=application/json`).pull("n")).toEqual(times(12, (i) => i));
});

test.each([
  ["cannot page", wfs("EPSG:4326", () => "0 0", { pages: false }), /same page/],
  [
    "complains",
    () =>
      "<ows:ExceptionReport><ows:Exception><ows:ExceptionText>No such type</ows:ExceptionText></ows:Exception></ows:ExceptionReport>",
    /No such type/,
  ],
])("a WFS that %s is refused", async (_, answer, words) => {
  const { origin } = await serve(answer);
  expect((await failure(() => read(`${origin}/ows?service=WFS&typeNames=a:town`).count())).message).toMatch(
    words,
  );
});
