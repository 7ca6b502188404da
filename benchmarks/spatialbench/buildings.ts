// The queries about buildings.
import { PICKUP, type Query, TOP } from "./query.ts";

const FOOTPRINTS =
  "footprints AS (SELECT b_buildingkey, b_name, ST_GeomFromWKB(b_boundary) AS shape FROM building)";
const PICKUPS = `pickups AS (SELECT t_tripkey, ${PICKUP} AS place FROM trip)`;

export const q8: Query = {
  name: "q8",
  title: "the buildings with the most pickups within 0.0045°",
  tables: ["trip", "building"],
  chain: ({ open }) =>
    open("trip", "t_pickuploc")
      .spatialJoin(open("building", "b_boundary"), {
        predicate: "withinDistance",
        distance: 0.0045,
        how: "inner",
      })
      .countBy("b_buildingkey", "b_name")
      .arrange((c) => [c("n").desc(), c("b_buildingkey")])
      .head(TOP),
  sql: `
    WITH ${FOOTPRINTS}, ${PICKUPS}
    SELECT b_buildingkey, b_name, count(*) AS n
    FROM pickups JOIN footprints ON ST_DWithin(place, shape, 0.0045)
    GROUP BY 1, 2 ORDER BY n DESC, b_buildingkey LIMIT ${TOP}`,
};

export const q9: Query = {
  name: "q9",
  title: "the pairs of buildings that share most of their joint area",
  tables: ["building"],
  chain({ open, ifElse }) {
    const buildings = open("building", "b_boundary").select("b_buildingkey").area();
    return buildings
      .rename({ b_buildingkey: "one", area: "one_area" })
      .intersection(buildings.rename({ b_buildingkey: "other", area: "other_area" }))
      .filter((c) => c("one").lt(c("other")))
      .area({ as: "shared" })
      .dropGeometry()
      .mutate((c) => {
        const joint = c("one_area").add(c("other_area")).sub(c("shared"));
        return { likeness: ifElse(c("shared").eq(0), 0, c("shared").div(joint).coalesce(1)) };
      })
      .arrange((c) => [c("likeness").desc(), c("one"), c("other")])
      .head(TOP);
  },
  sql: `
    WITH ${FOOTPRINTS}, met AS (
      SELECT a.b_buildingkey AS one, ST_Area(a.shape) AS one_area,
        b.b_buildingkey AS other, ST_Area(b.shape) AS other_area,
        ST_Area(ST_Intersection(a.shape, b.shape)) AS shared
      FROM footprints AS a JOIN footprints AS b ON ST_Intersects(a.shape, b.shape)
      WHERE b.b_buildingkey - a.b_buildingkey > 0
    )
    SELECT *,
      CASE WHEN shared = 0 THEN 0 ELSE coalesce(shared / nullif(one_area + other_area - shared, 0), 1) END
        AS likeness
    FROM met
    ORDER BY likeness DESC, one, other LIMIT ${TOP}`,
};

export const q12: Query = {
  name: "q12",
  title: "the pickups that are furthest, on average, from their five nearest buildings",
  tables: ["trip", "building"],
  chain: ({ open }) =>
    open("trip", "t_pickuploc")
      .nearestJoin(open("building", "b_boundary"), { k: 5 })
      .dropGeometry()
      .groupBy("t_tripkey")
      .summarise((c) => ({ away: c("distance").mean() }))
      .arrange((c) => [c("away").desc(), c("t_tripkey")])
      .head(TOP),
  // DuckDB has no nearest-neighbour join, so it measures every pair.
  sql: `
    WITH ${FOOTPRINTS}, ${PICKUPS}
    SELECT t_tripkey, list_avg(min(ST_Distance(place, shape), 5)) AS away
    FROM pickups, footprints
    GROUP BY 1 ORDER BY away DESC, t_tripkey LIMIT ${TOP}`,
  sedonadb: `
    WITH ${FOOTPRINTS}, ${PICKUPS}
    SELECT t_tripkey, avg(ST_Distance(place, shape)) AS away
    FROM pickups JOIN footprints ON ST_KNN(place, shape, 5, false)
    GROUP BY 1 ORDER BY away DESC, t_tripkey LIMIT ${TOP}`,
};
