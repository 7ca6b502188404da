// The queries that need no spatial join.
import { boxText, DROPOFF, PICKUP, type Query, SECONDS, TOP } from "./query.ts";

const SEDONA = "POINT (-111.761 34.8697)";
const TOWN = boxText(-111.906, 34.7347, -111.616, 35.0047);
const DEGREES_PER_METRE = 0.000009;

export const q1: Query = {
  name: "q1",
  title: "the pickups nearest to the centre of Sedona, within 0.45°",
  tables: ["trip"],
  chain: ({ open }) =>
    open("trip", "t_pickuploc")
      .filter((c) => c.geometry.withinDistance(SEDONA, 0.45))
      .transmute((c) => ({
        trip: c("t_tripkey"),
        lon: c.geometry.x(),
        lat: c.geometry.y(),
        started: c("t_pickuptime").epoch(),
        away: c.geometry.distance(SEDONA),
      }))
      .arrange("away", "trip")
      .head(TOP)
      .dropGeometry(),
  sql: `
    WITH pickups AS (SELECT t_tripkey, t_pickuptime, ${PICKUP} AS place FROM trip)
    SELECT t_tripkey AS trip, ST_X(place) AS lon, ST_Y(place) AS lat,
      date_part('epoch', t_pickuptime) AS started,
      ST_Distance(place, ST_GeomFromText('${SEDONA}')) AS away
    FROM pickups
    WHERE ST_DWithin(place, ST_GeomFromText('${SEDONA}'), 0.45)
    ORDER BY away, t_tripkey LIMIT ${TOP}`,
};

export const q3: Query = {
  name: "q3",
  title: "monthly averages of the trips that start within 0.045° of a box round Sedona",
  tables: ["trip"],
  chain: ({ open, n }) =>
    open("trip", "t_pickuploc")
      .filter((c) => c.geometry.withinDistance(TOWN, 0.045))
      .dropGeometry()
      .mutate((c) => ({ period: c("t_pickuptime").truncate("month").epoch() }))
      .groupBy("period")
      .summarise((c) => ({
        trips: n(),
        distance: c("t_distance").mean(),
        duration: c("t_dropofftime").epoch().sub(c("t_pickuptime").epoch()).mean(),
        fare: c("t_fare").mean(),
      })),
  sql: `
    SELECT date_part('epoch', date_trunc('month', t_pickuptime)) AS period, count(*) AS trips,
      avg(t_distance::DOUBLE) AS distance, avg(${SECONDS}) AS duration, avg(t_fare::DOUBLE) AS fare
    FROM trip
    WHERE ST_DWithin(${PICKUP}, ST_GeomFromText('${TOWN}'), 0.045)
    GROUP BY 1 ORDER BY 1`,
};

const hulls = (gathered: string): string => `
  WITH months AS (
    SELECT t_custkey, date_trunc('month', t_pickuptime) AS first_day, count(*) AS trips, ${gathered} AS places
    FROM trip
    GROUP BY 1, 2 HAVING count(*) > 5
  )
  SELECT c_custkey, c_name, date_part('epoch', first_day) AS period, trips,
    ST_Area(ST_ConvexHull(places)) AS area
  FROM months JOIN customer ON c_custkey = t_custkey
  ORDER BY trips DESC, c_custkey, period LIMIT ${TOP}`;

export const q5: Query = {
  name: "q5",
  title: "the area that a customer's drop-offs span in a month, for the busiest such months",
  tables: ["trip", "customer"],
  chain: ({ open, n }) =>
    open("trip", "t_dropoffloc")
      .mutate((c) => ({ c_custkey: c("t_custkey"), period: c("t_pickuptime").truncate("month").epoch() }))
      .groupBy("c_custkey", "period")
      .summarise(() => ({ trips: n() }), { geometry: "combine" })
      .filter((c) => c("trips").gt(5))
      .innerJoin(open("customer").select("c_custkey", "c_name"), { by: "c_custkey" })
      .convexHull()
      .area()
      .dropGeometry()
      .arrange((c) => [c("trips").desc(), c("c_custkey"), c("period")])
      .head(TOP),
  sql: hulls(`ST_Collect(list(${DROPOFF}))`),
  sedonadb: hulls(`ST_Collect_Agg(${DROPOFF})`),
};

export const q7: Query = {
  name: "q7",
  title: "the trips whose reported distance most exceeds the straight line",
  tables: ["trip"],
  chain: ({ open, st }) =>
    open("trip")
      .transmute((c) => ({
        trip: c("t_tripkey"),
        reported: c("t_distance"),
        straight: st
          .makeLine(st.fromWkb(c("t_pickuploc")), st.fromWkb(c("t_dropoffloc")))
          .length()
          .div(DEGREES_PER_METRE),
      }))
      .mutate((c) => ({ detour: c("reported").div(c("straight")) }))
      .arrange((c) => [c("detour").desc(), c("reported").desc(), c("trip")])
      .head(TOP),
  sql: `
    WITH measured AS (
      SELECT t_tripkey AS trip, t_distance::DOUBLE AS reported,
        ST_Length(ST_MakeLine(${PICKUP}, ${DROPOFF})) / ${DEGREES_PER_METRE} AS straight
      FROM trip
    )
    SELECT *, reported / nullif(straight, 0) AS detour
    FROM measured
    ORDER BY detour DESC NULLS LAST, reported DESC, trip LIMIT ${TOP}`,
};
