// The queries that put trips in zones.
import { boxText, DROPOFF, PICKUP, type Query, SECONDS, TOP } from "./query.ts";

const ZONE = "ST_GeomFromWKB(z_boundary)";
const REGION = boxText(-112.211, 34.4197, -111.311, 35.3197);

export const q2: Query = {
  name: "q2",
  title: "how many trips start in Coconino County",
  tables: ["trip", "zone"],
  chain: ({ open, n }) =>
    open("trip", "t_pickuploc")
      .spatialFilter(open("zone", "z_boundary").filter((c) => c("z_name").eq("Coconino")))
      .dropGeometry()
      .summarise(() => ({ trips: n() })),
  sql: `
    SELECT count(*) AS trips
    FROM trip JOIN zone ON ST_Intersects(${PICKUP}, ${ZONE})
    WHERE z_name = 'Coconino'`,
};

export const q4: Query = {
  name: "q4",
  title: "the zones in which the 1,000 best-tipped trips start",
  tables: ["trip", "zone"],
  chain: ({ open }) =>
    open("trip", "t_pickuploc")
      .arrange((c) => [c("t_tip").desc(), c("t_tripkey")])
      .head(1000)
      .spatialJoin(open("zone", "z_boundary"), { predicate: "within", how: "inner" })
      .countBy("z_zonekey", "z_name")
      .arrange((c) => [c("n").desc(), c("z_zonekey")]),
  sql: `
    WITH generous AS (SELECT t_pickuploc FROM trip ORDER BY t_tip DESC, t_tripkey LIMIT 1000)
    SELECT z_zonekey, z_name, count(*) AS n
    FROM generous JOIN zone ON ST_Within(${PICKUP}, ${ZONE})
    GROUP BY 1, 2 ORDER BY n DESC, z_zonekey`,
};

export const q6: Query = {
  name: "q6",
  title: "averages of the trips that start in each zone that meets a box round Sedona",
  tables: ["trip", "zone"],
  chain: ({ open, n }) =>
    open("trip", "t_pickuploc")
      .spatialJoin(
        open("zone", "z_boundary").filter((c) => c.geometry.intersects(REGION)),
        { predicate: "within", how: "inner" },
      )
      .dropGeometry()
      .groupBy("z_zonekey", "z_name")
      .summarise((c) => ({
        trips: n(),
        paid: c("t_totalamount").mean(),
        duration: c("t_dropofftime").epoch().sub(c("t_pickuptime").epoch()).mean(),
      }))
      .arrange((c) => [c("trips").desc(), c("z_zonekey")]),
  sql: `
    WITH nearby AS (SELECT * FROM zone WHERE ST_Intersects(${ZONE}, ST_GeomFromText('${REGION}')))
    SELECT z_zonekey, z_name, count(*) AS trips, avg(t_totalamount::DOUBLE) AS paid, avg(${SECONDS}) AS duration
    FROM trip JOIN nearby ON ST_Within(${PICKUP}, ${ZONE})
    GROUP BY 1, 2 ORDER BY trips DESC, z_zonekey`,
};

export const q10: Query = {
  name: "q10",
  title: "the zones whose trips last longest",
  tables: ["trip", "zone"],
  chain: ({ open, n }) =>
    open("trip", "t_pickuploc")
      .aggregate(
        open("zone", "z_boundary"),
        (c) => ({
          trips: n(),
          distance: c("t_distance").mean(),
          duration: c("t_dropofftime").epoch().sub(c("t_pickuptime").epoch()).mean(),
        }),
        { predicate: "within" },
      )
      .dropGeometry()
      .arrange((c) => [c("duration").desc(), c("z_zonekey")])
      .head(TOP),
  // Joining the totals back leaves each engine free to index the zones, and not the trips.
  sql: `
    WITH totals AS (
      SELECT z_zonekey, count(*) AS n, avg(t_distance::DOUBLE) AS distance, avg(${SECONDS}) AS duration
      FROM trip JOIN zone ON ST_Within(${PICKUP}, ${ZONE})
      GROUP BY 1
    )
    SELECT z_zonekey, z_name, coalesce(n, 0) AS trips, distance, duration
    FROM zone LEFT JOIN totals USING (z_zonekey)
    ORDER BY duration DESC NULLS LAST, z_zonekey LIMIT ${TOP}`,
};

export const q11: Query = {
  name: "q11",
  title: "how many times a trip starts in one zone and ends in another",
  tables: ["trip", "zone"],
  chain({ open, n, st }) {
    const zones = open("zone", "z_boundary").select("z_zonekey");
    const inside = { predicate: "within", how: "inner" } as const;
    return open("trip", "t_pickuploc")
      .spatialJoin(zones.rename({ z_zonekey: "origin" }), inside)
      .mutate((c) => ({ dropoff: st.fromWkb(c("t_dropoffloc")) }))
      .setGeometry("dropoff")
      .spatialJoin(zones.rename({ z_zonekey: "destination" }), inside)
      .filter((c) => c("origin").ne(c("destination")))
      .dropGeometry()
      .summarise(() => ({ crossings: n() }));
  },
  sql: `
    WITH started AS (
      SELECT z_zonekey AS origin, t_dropoffloc FROM trip JOIN zone ON ST_Within(${PICKUP}, ${ZONE})
    )
    SELECT count(*) FILTER (WHERE origin <> z_zonekey) AS crossings
    FROM started JOIN zone ON ST_Within(${DROPOFF}, ${ZONE})`,
};
