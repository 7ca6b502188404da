import { check, checkOptions } from "@pintail/base";
import { type Bbox, boundsOf } from "@pintail/geometry";
import { type Crs, requireCrs, WGS84 } from "../crs/crs.ts";
import { reproject } from "../operations/transform.ts";
import { call, cast, field, filterList, fn, mapList, shapeIn, struct, when } from "../plan/build.ts";
import { Frame } from "../plan/frame.ts";
import type { Scalar } from "../plan/scalar.ts";
import type { Job, Step } from "../plan/session.ts";
import { bboxOf } from "../results/bbox.ts";
import { setShapeUnlessEmpty } from "./overlays.ts";

const PROBES = 40;
const VERTICES = 200;

/** Round numbers that span the range in about six steps. */
function roundDegrees(low: number, high: number): number[] {
  const rough = (high - low) / 6 || 1;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step =
    rough > 25
      ? rough > 45
        ? 60
        : 30
      : ([1, 2, 5, 10].find((nice) => nice * power * 1.5 >= rough) as number) * power;
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) =>
    Number(((first + i) * step).toPrecision(12)),
  );
}

/** The longitudes and latitudes that a box covers, from a grid of its points and from whether it holds a pole. */
async function lonLatBounds(box: Bbox, crs: Crs, { session, options }: Job): Promise<Bbox> {
  if (crs.isLonLat) return box;
  const probes = Array.from({ length: (PROBES + 1) ** 2 }, (_, i) => [
    box[0] + ((box[2] - box[0]) * (i % (PROBES + 1))) / PROBES,
    box[1] + ((box[3] - box[1]) * Math.floor(i / (PROBES + 1))) / PROBES,
  ]);
  const found = (await session.project(probes, crs, WGS84, options)).filter((place) =>
    place.every(Number.isFinite),
  );
  const [west, south, east, north] = boundsOf([found]);
  const poles = await session.project(
    [
      [0, -90],
      [0, 90],
    ],
    WGS84,
    crs,
    options,
  );
  const [hasSouth, hasNorth] = poles.map(
    ([x = NaN, y = NaN]) => x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3],
  );
  const [dx, dy] = [(east - west) / PROBES, (north - south) / PROBES];
  const goesRound = hasSouth || hasNorth;
  return [
    goesRound ? -180 : Math.max(-180, west - dx),
    hasSouth ? -90 : Math.max(-90, south - dy),
    goesRound ? 180 : Math.min(180, east + dx),
    hasNorth ? 90 : Math.min(90, north + dy),
  ];
}

export function graticule(options?: unknown): Step {
  const given = checkOptions(options, { lon: check.listOf(check.number), lat: check.listOf(check.number) });
  return async (table, binder) => {
    const crs = requireCrs(table.shape.type.crs, "its meridians and parallels are unknown");
    const box = (await bboxOf(table, binder)) ?? null;
    const [west, south, east, north] = box ? await lonLatBounds(box, crs, binder) : [0, 0, 0, 0];
    const wanted = [
      ...(given.lon ?? roundDegrees(west, east)).map((degree) => struct({ type: "E", degree })),
      ...(given.lat ?? roundDegrees(south, north)).map((degree) => struct({ type: "N", degree })),
    ];
    const lines = new Frame();
    const { item } = lines.unnest(
      fn.sliceList(call("list", [...wanted, struct({ type: "", degree: 0 })]), 0, box ? wanted.length : 0),
    );
    lines.set("type", field(item, "type"));
    lines.set("degree", cast(field(item, "degree"), "float"));
    const between = (low: number, high: number, step: Scalar): Scalar =>
      fn.add(low, fn.mul(fn.div(step, VERTICES), high - low));
    const degree = lines.column("degree");
    const vertices = mapList(fn.range(VERTICES + 1), (step) => {
      const place = when(
        fn.eq(lines.column("type"), "E"),
        fn.point(degree, between(south, north, step)),
        fn.point(between(west, east, step), degree),
      );
      return reproject(shapeIn(crs.isLonLat ? crs : WGS84, place), crs);
    });
    const drawable = lines.compute(
      "vertices",
      filterList(vertices, (vertex) => fn.isFinite(fn.x(vertex))),
    );
    lines.where(fn.gt(fn.size(drawable), 1));
    const line = lines.compute("line", fn.makeLine(drawable));
    const frame = fn.makeEnvelope(...(box ?? [0, 0, 0, 0]));
    const inside = when(
      fn.coveredBy(line, frame),
      line,
      fn.lineMerge(fn.extract(fn.intersection(line, frame), 1)),
    );
    setShapeUnlessEmpty(lines, shapeIn(crs, inside));
    return lines;
  };
}
