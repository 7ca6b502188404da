// Small documents in the formats that Pintail reads but does not write, or writes more plainly.
import { zipSync } from "fflate";

export const TOPOJSON = JSON.stringify({
  type: "Topology",
  transform: { scale: [2, 2], translate: [10, 20] },
  arcs: [
    [
      [0, 0],
      [1, 0],
      [0, 1],
      [-1, -1],
    ],
  ],
  objects: {
    zones: {
      type: "GeometryCollection",
      geometries: [{ type: "Polygon", id: 7, properties: { name: "a" }, arcs: [[0]] }],
    },
    stops: { type: "Point", coordinates: [1, 1] },
  },
});

export const KML = `<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2"><Document>
  <Schema id="s"><SimpleField name="trees" type="int"/></Schema>
  <Folder><name>Parks</name><Placemark>
    <name>A &amp; B</name><description><![CDATA[<b>big</b>]]></description>
    <ExtendedData>
      <Data name="zip"><value>007</value></Data>
      <SchemaData schemaUrl="#s"><SimpleData name="trees">12</SimpleData></SchemaData>
    </ExtendedData>
    <Polygon>
      <innerBoundaryIs><LinearRing><coordinates>5,1 6,1 6,2 5,1</coordinates></LinearRing></innerBoundaryIs>
      <outerBoundaryIs><LinearRing><coordinates>
        0, 0 9,0
        9,9 0,0</coordinates></LinearRing></outerBoundaryIs>
    </Polygon>
  </Placemark></Folder>
  <Folder><name>Walks</name><Placemark>
    <gx:Track><when>2020-01-01</when><gx:coord>1 2 3</gx:coord><gx:coord>4 5 6</gx:coord></gx:Track>
  </Placemark></Folder>
</Document></kml>`;

export const GPX = `<?xml version="1.0"?>
<gpx version="1.1" creator="test" xmlns="http://www.topografix.com/GPX/1/1"><trk><name>Run</name><trkseg>
  <trkpt lat="48" lon="2"><time>2020-01-01T10:00:00+01:00</time></trkpt><trkpt lat="48.5" lon="2.5"/>
</trkseg></trk></gpx>`;

/** A workbook with these sheets, each a list of rows. A cell of `{ serial }` is shown as a date. */
export function sheets(contents, change = (sheet) => sheet) {
  const schemas = "http://schemas.openxmlformats.org";
  const main = `xmlns="${schemas}/spreadsheetml/2006/main"`;
  const cell = (value, column, row) => {
    const place = `r="${"ABCDE"[column]}${row}"`;
    if (typeof value === "string") return `<c ${place} t="inlineStr"><is><t>${value}</t></is></c>`;
    return `<c ${place} s="${Number(typeof value === "object")}"><v>${value.serial ?? value}</v></c>`;
  };
  const row = (values, i) =>
    `<row r="${i + 1}">${values.map((value, column) => cell(value, column, i + 1)).join("")}</row>`;
  const each = (make) => Object.keys(contents).map((name, i) => make(i + 1, name));
  const files = {
    "[Content_Types].xml": `<Types xmlns="${schemas}/package/2006/content-types">${each(
      (n) => `<Override PartName="/xl/worksheets/sheet${n}.xml"
      ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"/>`,
    ).join("")}</Types>`,
    "xl/workbook.xml": `<workbook ${main} xmlns:r="${schemas}/officeDocument/2006/relationships">
      <sheets>${each((n, name) => `<sheet name="${name}" sheetId="${n}" r:id="rId${n}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships xmlns="${schemas}/package/2006/relationships">${each(
      (n) => `<Relationship Id="rId${n}"
      Type="${schemas}/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet${n}.xml"/>`,
    ).join("")}</Relationships>`,
    "xl/styles.xml": `<styleSheet ${main}><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(
      each((n, name) => [
        `xl/worksheets/sheet${n}.xml`,
        change(`<worksheet ${main}><sheetData>${contents[name].map(row).join("")}</sheetData></worksheet>`),
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));
}

const TOWNS = [
  ["Towns, 2020"],
  [],
  ["name", "zip", "lon", "lat", "day"],
  ["Cœur", "007", 2.5, 48.123456789012, { serial: 43831 }],
];

export const workbook = (change?) => sheets({ Towns: TOWNS }, change);
