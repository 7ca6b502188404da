import { constants, existsSync } from "node:fs";
import { copyFile, mkdir, readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { PintailError, show, throwIfAborted } from "@pintail/base";
import { bytesAt, cutShort, notA, unreadable } from "@pintail/io";
import type { Driver, LayerJob, Opening } from "./driver.ts";
import { conversionOf, copyAsText, millisecondsAt } from "./gdb-as-text.ts";
import {
  eachValue,
  FIELD,
  type GdbTable,
  HEADER_BYTES,
  indexOf,
  readTable,
  rowsIn,
  varint,
  wktIn,
} from "./gdb-table.ts";

const CATALOGUE = "a00000001";
const [LINES, MULTIPATCHES] = [3, 9];
const CURVE_FLAG = 2 ** 29;

/** The version is 4 where the ids of rows have 64 bits, and the index is then laid out differently. */
const hasWideIds = (header: Buffer): boolean => header.length >= 4 && header.readUInt32LE(0) === 4;

/** A table's header gives its length. Its index has a header of 16 bytes, then blocks of 1,024 offsets. */
async function requireWhole(folder: string, name: string): Promise<void> {
  const [table, index] = [join(folder, name), indexOf(join(folder, name))];
  const [header, { size }] = await Promise.all([bytesAt(table, 0, HEADER_BYTES), stat(table)]);
  const needed = size < HEADER_BYTES ? HEADER_BYTES : Number(header.readBigUInt64LE(24));
  if (size < needed) throw cutShort(folder, size, needed, table);
  if (hasWideIds(header)) return;
  const indexed = await stat(index).catch(() => undefined);
  if (!indexed) throw unreadable(folder, `${show(index)} is missing.`);
  const start = await bytesAt(index, 0, 16);
  const offsets = 16 + (start.length < 16 ? 0 : 1024 * start.readUInt32LE(4) * start.readUInt32LE(12));
  if (indexed.size < offsets) throw cutShort(folder, indexed.size, offsets, index);
}

/** The text of each row of one of the geodatabase's own tables, by the row's id. */
async function textsIn(folder: string, stem: string): Promise<Map<number, Record<string, string>>> {
  const table = await readTable(join(folder, `${stem}.gdbtable`));
  const texts = new Map<number, Record<string, string>>();
  for await (const rows of rowsIn(table)) {
    for (const [slot, row] of rows) {
      const record: Record<string, string> = {};
      eachValue(table, row, ({ name, type }, start, end) => {
        if (type !== FIELD.text && type !== FIELD.xml) return;
        record[name] = row.toString(type === FIELD.xml ? "utf8" : table.encoding, varint(row, start)[1], end);
      });
      texts.set(slot + 1, record);
    }
  }
  return texts;
}

/** The name of each table, with the name that its files share. */
async function stemsOf(folder: string): Promise<Map<string, string>> {
  const rows = [...(await textsIn(folder, CATALOGUE))];
  return new Map(rows.map(([id, { Name = "" }]) => [Name, `a${id.toString(16).padStart(8, "0")}`]));
}

/** The engine lists no layers for a folder. Before ArcGIS 10, the list was in another table. */
async function layersIn(folder: string): Promise<string[]> {
  const stems = await stemsOf(folder);
  const list = stems.get("GDB_Items") ?? stems.get("GDB_ObjectClasses");
  if (!list) throw new RangeError("it has no list of its layers");
  const items = [...(await textsIn(folder, list)).values()];
  return items.flatMap(({ Name = "", Definition = "" }) =>
    stems.has(Name) && (!stems.has("GDB_Items") || /<(\w+:)?DE(FeatureClass|Table)Info\b/.test(Definition))
      ? Name
      : [],
  );
}

/** Whether the table has values that GDAL would misread, and shapes that the engine would refuse. */
async function survey(
  table: GdbTable,
  signal?: AbortSignal,
): Promise<{ isMisread: boolean; mayCurve: boolean }> {
  let isMisread = table.fields.some(({ type }) => type >= FIELD.bigInteger);
  let mayCurve = table.shapeType === MULTIPATCHES;
  const hasTimes = table.fields.some(({ type }) => type === FIELD.dateTime);
  const isSettled = (): boolean => (isMisread || !hasTimes) && (mayCurve || table.shapeType < LINES);
  for await (const rows of isSettled() ? [] : rowsIn(table)) {
    throwIfAborted(signal);
    for (const [, row] of rows)
      eachValue(table, row, ({ type }, start, end) => {
        if (type === FIELD.dateTime) {
          const time = millisecondsAt(row, start);
          isMisread ||= time < 0 || time % 1000 !== 0;
        } else if (type === FIELD.geometry && end > start + 1)
          mayCurve ||= (varint(row, varint(row, start)[1])[0] & CURVE_FLAG) !== 0;
      });
    if (isSettled()) break;
  }
  return { isMisread, mayCurve };
}

function unknownLayout(folder: string, layer: string, reason: string): PintailError {
  return new PintailError(
    "UNSUPPORTED",
    `The layer ${show(layer)} of ${show(folder)} cannot be read: ${reason}.`,
    {
      hint: "Export it as a GeoPackage, with ArcGIS or ogr2ogr.",
      value: layer,
    },
  );
}

async function openingOf({ file: folder, layer, engine, options }: LayerJob): Promise<Opening> {
  const stems = await stemsOf(folder);
  const stem = stems.get(layer);
  if (!stem) throw new RangeError("the catalogue does not list it");
  const file = join(folder, `${stem}.gdbtable`);
  if (!existsSync(file)) {
    const isCompressed = (await readdir(folder)).some(
      (name) => /\.(cdf|sdc)$/.test(name) && name.startsWith(stem),
    );
    throw isCompressed
      ? unknownLayout(folder, layer, "it is in Esri's compressed format")
      : unreadable(folder, `${show(file)} is missing.`);
  }
  if (hasWideIds(await bytesAt(file, 0, 4)))
    throw unknownLayout(folder, layer, "its object ids have 64 bits");
  const table = await readTable(file);
  const { isMisread, mayCurve } = await survey(table, options.signal);
  const wkt = wktIn(table);
  if (!isMisread) return { mayCurve, wkt };
  const owner = engine.workFolder();
  const copy = owner.place("data.gdb");
  await mkdir(copy);
  const system = [...stems].flatMap(([name, one]) => (name.startsWith("GDB_") ? one : []));
  for (const name of await readdir(folder)) {
    const [start = ""] = name.split(".");
    if (system.includes(start) || (start === stem && /\.(spx|gdbindexes)$/.test(name)))
      await copyFile(join(folder, name), join(copy, name), constants.COPYFILE_FICLONE);
  }
  await copyAsText(table, join(copy, `${stem}.gdbtable`), options.signal);
  return {
    mayCurve,
    wkt,
    copy: { file: copy, owner },
    conversionOf: (name) => conversionOf(table.fields.find((field) => field.name === name)),
  };
}

export const fileGeodatabase: Driver = {
  name: "OpenFileGDB",
  hasLayers: true,
  async inspect(folder) {
    const names = await readdir(folder).catch((): string[] => []);
    if (!names.includes(`${CATALOGUE}.gdbtable`)) throw notA(folder, "File Geodatabase");
    for (const name of names) if (name.endsWith(".gdbtable")) await requireWhole(folder, name);
    return {};
  },
  layers: (folder) =>
    layersIn(folder).catch((error: unknown) => {
      throw error instanceof RangeError ? unreadable(folder, `${error.message}.`) : error;
    }),
  inspectLayer: (job) =>
    openingOf(job).catch(async (error: unknown) => {
      if (!(error instanceof RangeError)) throw error;
      // GDAL may know a layout that is not known here. If it does not, it gives neither attributes nor rows.
      const { attributes } = await job.describe();
      const kinds = attributes.map(({ type }) => type.kind).filter((kind) => kind !== "geometry");
      if (kinds.length === 0 || kinds.includes("timestamp"))
        throw unknownLayout(job.file, job.layer, error.message);
      return { mayCurve: true };
    }),
};
