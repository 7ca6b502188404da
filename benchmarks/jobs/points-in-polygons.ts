import Flatbush from "flatbush";
import { type Boundaries, loadZones, validCounties, validCountries, type Zone } from "../data/boundaries.ts";
import { type Points, scatteredPoints } from "../data/points.ts";
import type { Answer, Job } from "../harness/job.ts";
import { counted } from "../sides/answers.ts";
import { handWrittenSql, pintail, pointFeatures, type Turf, turf } from "../sides/contenders.ts";
import { columnsOf, literal } from "../sides/duckdb.ts";
import { geopandas, sedonadb } from "../sides/python.ts";
import { type Finder, FORMS, type Form } from "./join-forms.ts";

interface Inputs {
  readonly points: Points;
  readonly zones: Boundaries;
}

const PLACES = [
  { place: "counties", zones: validCounties, box: [-125, 24, -66, 50] },
  { place: "countries", zones: validCountries, box: [-180, -90, 180, 90] },
] as const;

function indexed({ bbox, booleanPointInPolygon, flatten }: Turf, zones: readonly Zone[]): Finder {
  // Part by part, since the box of a country with far islands covers much of the world.
  const parts = zones.flatMap((zone) => flatten(zone).features) as Zone[];
  const index = new Flatbush(parts.length);
  for (const part of parts) index.add(...(bbox(part) as [number, number, number, number]));
  index.finish();
  return (point) => {
    const [x, y] = point.geometry.coordinates as [number, number];
    return index
      .search(x, y, x, y, (i) => booleanPointInPolygon(point, parts[i] as Zone))
      .map((i) => (parts[i] as Zone).properties.zone)
      .sort((a, b) => a - b);
  };
}

function job({ place, zones, box }: (typeof PLACES)[number], form: Form): Job<Inputs> {
  const inNode = {
    sql: handWrittenSql({
      includes: form.includes,
      run: (connection, { points, zones }: Inputs) =>
        columnsOf<Answer>(connection, form.query(literal(points.parquet), literal(zones.parquet))),
      answer: (columns) => columns,
    }),
    "turf-flatbush": turf({
      includes: "building the index, testing its hits",
      load: async ({ points, zones }: Inputs) => ({
        points: pointFeatures(points),
        zones: await loadZones(zones.geojson),
      }),
      run: (library, { points, zones }) => form.loop(points, indexed(library, zones), zones.length),
      answer: (columns) => columns,
    }),
  };
  return {
    name: place + form.suffix,
    title: ({ points, zones }) =>
      `${counted(points.count)} points in ${counted(zones.count)} ${place}, ${form.title}`,
    inputs: async (scale) => ({
      points: await scatteredPoints(2_000_000, scale, { box, clustered: form.clustered ?? false }),
      zones: await zones(scale),
    }),
    contenders: {
      pintail: pintail({
        includes: form.includes,
        run: (db, { points, zones }: Inputs) => form.chain(db.read(points.parquet), db.read(zones.parquet)),
        answer: (read) => read(),
      }),
      // These two test every vertex of a country for each point, which the first job is enough to show.
      ...((place === "counties" || form.suffix === "") && inNode),
      geopandas: geopandas(form.includes, "in_zones", { form: form.kind }),
      sedonadb: sedonadb(form.includes, form.query("points", "zones")),
    },
  };
}

export const pointsInPolygons = PLACES.flatMap((place) => FORMS.map((form) => job(place, form)));
