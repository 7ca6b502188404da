import { query, sql } from "pintail";
import { cached } from "./cache.mjs";

/**
 * A file of made-up L-shaped buildings, 10 to 30 m long, round 100 towns. Its format follows `ending`.
 * @param {number} rows
 * @param {string} ending
 */
export function buildingsFile(rows, ending) {
  const unit = (/** @type {string} */ salt) => sql`(hash(i || ${salt}) % 1000003) / 1e6`;
  const buildings = query(sql`
    WITH places AS (
      SELECT i, 0.08 * ${unit("r")} AS reach, 2 * pi() * ${unit("a")} AS bearing, 5e-5 + 1e-4 * ${unit("s")} AS size
      FROM range(${rows}) AS r(i))
    SELECT i AS id, ['house', 'shop', 'school'][1 + i % 3] AS kind, round(size * 1e5, 1) AS height,
      ST_Affine('POLYGON ((0 0, 2 0, 2 1, 1 1, 1 2, 0 2, 0 0))'::GEOMETRY, size, size / 4, -size / 4, size,
        i % 10 * 0.5 + reach * cos(bearing), 45 + i // 10 % 10 * 0.4 + reach * sin(bearing)) AS geometry
    FROM places`).setCrs(4326);
  return cached(`buildings-${rows}.${ending}`, (path) => buildings.write(path));
}
