import { readFile, stat } from "node:fs/promises";
import { basename } from "node:path";
import { show } from "@pintail/base";
import { bytesAt, checkEncoding, cutShort, notA, statedBounds, unreadable } from "@pintail/io";
import { dbfValues, fieldsOf } from "./dbf-fields.ts";
import { dbfText } from "./dbf-text.ts";
import type { Driver, Opening } from "./driver.ts";

const MAGIC = 9994;
const HEADER_BYTES = 100;
const MULTIPATCH = 31;

/** The file beside the .shp with this extension, in either of the cases that GDAL tries. */
async function sibling(file: string, extension: string): Promise<string | undefined> {
  for (const ending of [extension, extension.toUpperCase()]) {
    const path = file.replace(/(\.[^./\\]*)?$/, `.${ending}`);
    if (await stat(path).catch(() => undefined)) return path;
  }
  return undefined;
}

/** The length that a .shp or .shx file says it has, once it is known to have it. */
async function wholeLength(file: string, part: string): Promise<number> {
  const [header, { size }] = await Promise.all([bytesAt(part, 0, HEADER_BYTES), stat(part)]);
  if (size < HEADER_BYTES) throw cutShort(file, size, HEADER_BYTES, part);
  if (header.readInt32BE(0) !== MAGIC) throw notA(part, "shapefile");
  const length = 2 * header.readUInt32BE(24);
  if (size < length) throw cutShort(file, size, length, part);
  return length;
}

async function countShapes(file: string): Promise<number> {
  await wholeLength(file, file);
  const index = await sibling(file, "shx");
  if (!index) {
    throw unreadable(
      file,
      "its .shx file is missing.",
      "Keep the .shp, .shx, .dbf and .prj files together, under one name.",
    );
  }
  const length = await wholeLength(file, index);
  if (length <= HEADER_BYTES) return 0;
  const [last, { size }] = await Promise.all([bytesAt(index, length - 8, 8), stat(file)]);
  const needed = 2 * (last.readUInt32BE(0) + last.readUInt32BE(4));
  if (size < needed) throw cutShort(file, size, needed);
  return (length - HEADER_BYTES) / 8;
}

async function companions(file: string): Promise<string[]> {
  const found = await Promise.all(["shx", "dbf", "prj", "cpg"].map((ending) => sibling(file, ending)));
  return found.filter((path) => path !== undefined);
}

async function aboutShapes(file: string): Promise<Opening> {
  const [header, prj] = await Promise.all([bytesAt(file, 0, HEADER_BYTES), sibling(file, "prj")]);
  return {
    mayCurve: header.readInt32LE(32) === MULTIPATCH,
    bounds: statedBounds(header.subarray(36)),
    wkt: prj && (await readFile(prj, "utf8")),
  };
}

export const shapefile: Driver = {
  name: "ESRI Shapefile",
  readsInBits: true,
  options: { encoding: checkEncoding },
  companions,
  count: countShapes,
  async inspect(file, engine, { encoding }) {
    const shapes = await countShapes(file);
    const dbf = await sibling(file, "dbf");
    const geometry = await aboutShapes(file);
    if (!dbf) return geometry;
    const [header, { size }] = await Promise.all([bytesAt(dbf, 0, 32), stat(dbf)]);
    if (size < 32) throw cutShort(file, size, 32, dbf);
    const [rows, start] = [header.readUInt32LE(4), header.readUInt16LE(8)];
    const end = start + rows * header.readUInt16LE(10);
    if (size < end) throw cutShort(file, size, end, dbf);
    if (rows !== shapes) {
      const reason = `it has ${shapes} shapes, but ${show(basename(dbf))} has ${rows} rows.`;
      throw unreadable(file, reason, "Check that both files come from the same export.");
    }
    const cpg = await sibling(file, "cpg");
    const { fields } = await fieldsOf(dbf);
    const table = { dbf, cpg, start, end, language: header.readUInt8(29) };
    return {
      ...geometry,
      ...(await dbfText(
        table,
        fields.map(({ name }) => name),
        engine,
        encoding,
      )),
      ...(await dbfValues([file, ...(await companions(file))], dbf, fields, engine)),
    };
  },
};
