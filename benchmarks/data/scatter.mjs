import { query, sql } from "pintail";
import { cached } from "./cache.mjs";

/** Points across the contiguous US. @param {number} rows @param {number} seed */
export const scatter = (rows, seed = 0) =>
  query(sql`
    SELECT i::INTEGER AS id, (i % 7)::INTEGER AS kind,
      ST_Point(
        -125 + 59 * (hash(i || ${`x${seed}`}) % 1000003) / 1e6,
        24 + 26 * (hash(i || ${`y${seed}`}) % 1000003) / 1e6
      ) AS geometry
    FROM range(${rows}) AS r(i)`).setCrs(4326);

/** @param {number} rows */
export const scatteredFile = (rows) => cached(`scatter-${rows}.parquet`, (path) => scatter(rows).write(path));
