import { stat } from "node:fs/promises";
import { bytesAt } from "@pintail/core";
import { cutShort, type Driver, notA } from "./driver.ts";

export const geoPackage: Driver = {
  name: "GPKG",
  hasLayers: true,
  companions: async (file) => {
    // Merely opening a database makes an empty log, which must not count as a change.
    const log = await stat(`${file}-wal`).catch(() => undefined);
    return log?.size ? [`${file}-wal`] : [];
  },
  async inspect(file) {
    const header = await bytesAt(file, 0, 100);
    if (header.length < 100 || header.toString("latin1", 0, 16) !== "SQLite format 3\0")
      throw notA(file, "GeoPackage");
    const pageSize = header.readUInt16BE(16) === 1 ? 65536 : header.readUInt16BE(16);
    // SQLite trusts the page count only when these two change counters agree.
    const pages = header.readUInt32BE(24) === header.readUInt32BE(92) ? header.readUInt32BE(28) : 1;
    const { size } = await stat(file);
    if (size < pages * pageSize) throw cutShort(file, size, pages * pageSize);
    return {};
  },
};
