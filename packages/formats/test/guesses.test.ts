import fc from "fast-check";
import { from, read } from "pintail";
import { describe, expect, test } from "vitest";
import { failure, times, wkt } from "../../pintail/test/helpers.ts";
import { sheets } from "./documents.ts";
import { fileSaver, warned } from "./text-files.ts";

const save = fileSaver();
const csv = (text, options = {}) => read(save(".csv", text), options);
const column = (values) => `n,v\n${values.map((value, i) => `${i},"${value}"\n`).join("")}`;
const gpx = (values) =>
  `<gpx xmlns:a="urn:a">${values.map((value) => `<wpt lat="1" lon="2"><extensions><a:v>${value}</a:v></extensions></wpt>`).join("")}</gpx>`;
const kml = (values) =>
  `<kml>${values.map((value) => `<Placemark><ExtendedData><Data name="v"><value>${value}</value></Data></ExtendedData></Placemark>`).join("")}</kml>`;
const FORMATS = {
  ".csv": column,
  ".xlsx": (values) => sheets({ a: [["n", "v"], ...values.map((value, i) => [i, value])] }),
  ".gpx": gpx,
  ".kml": kml,
  ".ndjson": (values) => values.map((v) => JSON.stringify({ v })).join("\n"),
};

describe("no guess changes a value", () => {
  const KEPT = [
    ["10001", "02134"],
    ["1.1", "1.10"],
    ["1,2", "3,4"],
    ["1.5", "01.5"],
    ["12E3", "1E10"],
    ["0.5", "9007199254740993"],
    ["+4930123", "4930123"],
  ];

  test.each(Object.keys(FORMATS))(
    "in %s, alone or stacked",
    async (extension) => {
      const file = (values) => save(extension, FORMATS[extension](values));
      for (const values of KEPT) {
        const [got] = await warned(() => read(file(values)).pull("v"));
        expect(got).toEqual(values);
        const [stacked] = await warned(() => read(values.map((value) => file([value]))).pull("v"));
        expect(stacked).toEqual(values);
      }
    },
    120_000,
  );

  test("different values stay different", async () => {
    const value = fc.stringMatching(/^0?[12]([.,][05]{0,2}[15]0?)?$/);
    const lists = fc.uniqueArray(value, { minLength: 2, maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(lists, async (values) => {
        const [got] = await warned(() =>
          csv(column(values))
            .pull("v")
            .catch((error) => error),
        );
        if (got instanceof Error) expect(got.message).toMatch(/decimal option/);
        else expect(new Set(got).size).toBe(values.length);
      }),
      { seed: 13, numRuns: 15 },
    );
  });

  test("a code or a twin far down is seen", async () => {
    const filler = times(12_000, (i) => `${i}.5`);
    for (const last of ["01.5", "7.50"]) {
      const [got] = await warned(() => csv(column([...filler, last])).pull("v"));
      expect(got.slice(-2)).toEqual(["11999.5", last]);
    }
  });

  test("a list does not decide another column's points", async () => {
    const table = csv('id,ph,plots\n1,7.125,"1,2"\n2,6.850,"3,4"\n');
    expect(await warned(() => table.toArray())).toEqual([
      [
        { id: 1, ph: 7.125, plots: "1,2" },
        { id: 2, ph: 6.85, plots: "3,4" },
      ],
      ["TYPE_GUESSED"],
    ]);
  });

  test("files of different formats, and folders' values, agree too", async () => {
    const files = [save(".csv", column(["10001"])), save(".ndjson", '{"v":"02134"}')];
    expect(await read(files).pull("v")).toEqual(["10001", "02134"]);
    const parts = ["1.1", "1.10"].map((v) => save(`versions/v=${v}/a.csv`, "n\n1\n"));
    expect(await read(parts).pull("v")).toEqual(["1.1", "1.10"]);
  });

  test("a date that only one file settles has the same order in all", async () => {
    const files = ["01/02/2020", "25/02/2020"].map((day) => save(".csv", column([day])));
    expect(await read(files).pull("v")).toEqual([new Date("2020-02-01"), new Date("2020-02-25")]);
  });

  test("rows in memory keep an integer that a fraction would round", async () => {
    const table = from([{ v: 0.5 }, { v: 9007199254740993n }]);
    expect(await warned(() => table.pull("v"))).toEqual([["0.5", "9007199254740993"], ["TYPE_GUESSED"]]);
  });
});

describe("types", () => {
  test.each(Object.keys(FORMATS))("fixes a column of %s", async (extension) => {
    const as = (v, values) => read(save(extension, FORMATS[extension](values)), { types: { v } }).pull("v");
    expect(await as("text", ["1.50", "6001"])).toEqual(["1.50", "6001"]);
    expect(await as("integer", ["007", "12"])).toEqual([7, 12]);
    expect(await as("double", ["1.1", "1.10"])).toEqual([1.1, 1.1]);
    expect(await as("boolean", ["0", "1"])).toEqual([false, true]);
    expect(await as("date", ["20200315"])).toEqual([new Date("2020-03-15")]);
    expect(await as("timestamp", ["2020-01-01T09:00-05:00"])).toEqual([new Date("2020-01-01T14:00Z")]);
    expect((await failure(() => as("integer", ["1", "1.5"]))).message).toMatch(/"v".*row 1 has "1.5"/);
  });

  test("works on rows, features and folders", async () => {
    const types = { v: "text" } as const;
    expect(await from([{ v: 6001 }], { types }).pull("v")).toEqual(["6001"]);
    expect(
      await from({ type: "Feature", properties: { v: 6 }, geometry: null }, { types }).pull("v"),
    ).toEqual(["6"]);
    const parts = [1, 2].map((v) => save(`typed/v=${v}/a.csv`, "n\n1\n"));
    expect(await read(parts, { types }).pull("v")).toEqual(["1", "2"]);
  });

  test("refuses an unknown column or type", async () => {
    expect((await failure(() => csv("fips\n1\n", { types: { fip: "text" } }).count())).message).toMatch(
      /"fips"/,
    );
    expect((await failure(() => csv("a\n1\n", { types: { a: "word" } }).count())).code).toBe(
      "INVALID_ARGUMENT",
    );
  });
});

describe("coordinates", () => {
  const places = async (table) =>
    (await table.toGeoJSON({ precision: 4 })).features.map(({ geometry }) => geometry?.coordinates);
  const quoted = (text) => `"${text.replaceAll('"', '""')}"`;

  test("in degrees, minutes and seconds", async () => {
    const spellings = [
      [`33°51'36"S`, `70°30'W`],
      ["33° 51′ 36″ S", "W 70° 30′"],
      ["33.86 S", "70.5w"],
      ["-33 51 36", "-70:30:00"],
      ["33d51m36sS", "070-30-00W"],
      ["S33 51.6", "−70,5°"],
    ];
    const want = spellings.map(() => [-70.5, -33.86]);
    expect(await places(csv(`lat,lon\n${spellings.map((row) => row.map(quoted)).join("\n")}`))).toEqual(want);
    const rows = spellings.map(([b, a]) => ({ a, b }));
    expect(await places(from(rows, { coords: ["a", "b"] }))).toEqual(want);
    expect(await places(from(rows).asPoints(["a", "b"]))).toEqual(want);
    expect(await places(csv(`lat,lon\n-0°30',0°15'E\n`))).toEqual([[0.25, -0.5]]);
  });

  test("in one column whose name gives the order", async () => {
    const pairs = ["48.85, 2.35", "(48.85,2.35)", "48.85 2.35", "48,85; 2,35", "48°51'N 2°21'E"];
    const want = pairs.map(() => [2.35, 48.85]);
    expect(await places(csv(`n,"lat, lon"\n${pairs.map((pair) => `1,"${pair}"`).join("\n")}`))).toEqual(want);
    expect(await places(from([{ lonLat: "2.35, 48.85" }], { coords: "lonLat" }))).toEqual([[2.35, 48.85]]);
    expect((await failure(() => csv('at\n"1, 2"\n', { coords: "at" }).count())).message).toMatch(
      /comes first/,
    );
    expect(await csv("lat_lon_source\nGPS\n").toArray()).toEqual([{ lat_lon_source: "GPS" }]);
  });

  test.each(["unknown", "95", "48°61'N", "48.85 E", "2020-01-05"])("a latitude of %s is bad", async (lat) => {
    const text = `name,lat,lon\nA,48.85,2.35\nB,${lat},2\nC,,\n`;
    for (const given of [{}, { coords: ["lon", "lat"] }]) {
      expect((await failure(() => csv(text, given).count())).message).toMatch(/row 1 has.*badCoordinates/);
      expect(await warned(() => wkt(csv(text, { ...given, badCoordinates: "null" })))).toEqual([
        ["POINT (2.35 48.85)", null, null],
        ["BAD_COORDINATES"],
      ]);
    }
  });

  test("broken WKT is bad too", async () => {
    const text = "geometry,a\nSRID=3857;POINT (1 2),1\nPOINT (1,2\n";
    expect((await failure(() => csv(text).count())).message).toMatch(/row 1.*badCoordinates/);
    const table = csv(text, { badCoordinates: "null" });
    expect(await warned(() => wkt(table))).toEqual([["POINT (1 2)", null], ["BAD_COORDINATES"]]);
    expect((await table.crs()).id).toBe("EPSG:3857");
  });

  test("coords: false makes no points", async () => {
    expect(await csv("lat,lon\nunknown,2\n", { coords: false }).toArray()).toEqual([
      { lat: "unknown", lon: 2 },
    ]);
  });
});

describe("every row is read", () => {
  test("when the last is long", async () => {
    for (const value of ["x".repeat(3 << 20), `"${"a line.\n".repeat(3 << 17)}"`])
      expect(await csv(`a,b\n1,x\n2,${value}\n`).pull("a")).toEqual([1, 2]);
  });

  test.each(["name,,,", ",name,,", "name,,,note", ",,,name"])("below the header %s", async (header) => {
    const [count] = await warned(() => csv(`${header}\nAlice,Paris,FR,x\nBob,Lyon,FR,y\n`).count());
    expect(count).toBe(2);
  });

  test("of a workbook's only filled sheet", async () => {
    const book = save(".xlsx", sheets({ Empty: [], Data: [["a"], [1]], Blank: [[]] }));
    expect(await read(book).toArray()).toEqual([{ a: 1 }]);
    expect(await read(book, { layer: "Empty" }).count()).toBe(0);
    expect(
      (await failure(() => read(save(".xlsx", sheets({ a: [["a"]], b: [["b"]] }))).count())).message,
    ).toMatch(/several layers/);
  });
});

test.each([
  ["LINES_SKIPPED", "Towns of 2020\n\na,b\nx,1\n"],
  ["HEADER_GUESSED", ",,\nA,1,2\nB,3,4\n"],
  [undefined, "town,2019,2020\nA,1,2\nB,3,4\n"],
  ["TYPE_GUESSED", "a,b\nx,1\ny,#DIV/0!\n"],
  ["TYPE_GUESSED", "a,b\nx,８７．８８\n"],
  ["MISSING_VALUES", "a,b\nx,1\ny,NA\n"],
  ["TOTALS_ROW", "a,b\nx,1\nTotal,1\n"],
  ["UNITS_ROW", "a,b\n,km\nx,1\ny,2\n"],
  ["DATE_SERIALS", "a,date\nx,43905\n"],
  ["TYPE_GUESSED", "a,b\nx,01/02/2020\n"],
  [undefined, "a,b,c\nx,1.50,2020-01-01\ny,2.25,\n"],
])("a CSV file's warning is %s", async (code, text) => {
  expect((await warned(() => csv(text).count()))[1]).toEqual(code ? [code] : []);
});

describe("time", () => {
  const MOMENTS = [
    "0001-01-01T00:00:01Z",
    "0099-06-15T12:00:00Z",
    "1582-10-10T01:00:00Z",
    "1969-07-20T20:17:40.500Z",
    "9999-12-31T23:59:59Z",
  ];

  test.each([".csv", ".geojson", ".geojsons", ".kml"])("years 1 to 9999 survive %s", async (extension) => {
    const rows = MOMENTS.map((text) => ({ at: new Date(text), day: new Date(text.slice(0, 10)) }));
    const table = from(
      rows.map((row) => ({ ...row, geometry: "POINT (1 2)" })),
      { crs: 4326, types: { day: "date" } },
    );
    const file = save(extension);
    await warned(() => table.write(file));
    const types = extension === ".csv" ? {} : ({ at: "timestamp", day: "date" } as const);
    expect(await read(file, { types }).dropGeometry().toArray()).toEqual(rows);
  });

  test("an offset is honoured, in any year", async () => {
    const texts = [
      "2020-01-01T09:00:00-05:00",
      "2020-01-01T19:30+0530",
      "0050-01-01T00:30:00+01:00",
      "2020-01-01T14:00:00",
    ];
    const want = ["2020-01-01T14:00Z", "2020-01-01T14:00Z", "0049-12-31T23:30Z", "2020-01-01T14:00Z"].map(
      (text) => new Date(text),
    );
    for (const extension of [".csv", ".xlsx", ".gpx"])
      expect(await read(save(extension, FORMATS[extension](texts))).pull("v")).toEqual(want);
    const each = (make) => texts.map(make).join("");
    const points = `<gpx>${each((text) => `<wpt lat="1" lon="2"><time>${text}</time></wpt>`)}</gpx>`;
    expect(await read(save(".gpx", points)).pull("time")).toEqual(want);
    const marks = `<kml>${each((text) => `<Placemark><TimeStamp><when>${text}</when></TimeStamp></Placemark>`)}</kml>`;
    expect(await read(save(".kml", marks)).pull("timestamp")).toEqual(want);
  });

  test("a sheet's days count as Excel's do", async () => {
    const days = [1, 59, 61, 25404, 2958465].map((serial) => [{ serial }]);
    expect(await read(save(".xlsx", sheets({ a: [["v"], ...days] }))).pull("v")).toEqual(
      ["1900-01-01", "1900-02-28", "1900-03-01", "1969-07-20", "9999-12-31"].map((text) => new Date(text)),
    );
  });
});
