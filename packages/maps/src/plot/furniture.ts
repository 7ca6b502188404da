// What a map shows besides its data: the Earth's edge, meridians and parallels, and a scale bar.
import { type Binder, type Crs, type Frame, requireCrs, verbs, WGS84 } from "@pintail/core";
import { type Bbox, degreeSizes, EQUATORIAL_RADIUS, partsIn, RADIANS } from "@pintail/geometry";
import { geoDistance, geoGraticule } from "d3-geo";
import { INK } from "../style/look.ts";
import { roundedDown } from "../style/numbers.ts";
import { marksOf } from "./marks.ts";
import type { Place } from "./projections.ts";
import { brief, pathData, textAt, widthOf, withHalo } from "./svg.ts";
import { type Path, rimOf, traced } from "./trace.ts";
import { nearMeridian, pixelAt, type View } from "./view.ts";

/** The sea, and the line round it. */
export function earthOf(view: View): [string, string] {
  if (!view.isWorld) return ["", ""];
  const [{ disc, meridian }] = view.panes;
  const [west, east] = [meridian - 180, meridian + 180];
  const box = [
    [west, -90],
    [east, -90],
    [east, 90],
    [west, 90],
    [west, -90],
  ];
  const rings = disc
    ? [rimOf(view, disc.radius)]
    : traced({ points: [], lines: [], polygons: [[box]] }, view).polygons.flat();
  const data = pathData(rings, true);
  return [
    `<path d="${data}" fill="#f5f8fa"/>`,
    `<path d="${data}" fill="none" stroke="#aab4bc" stroke-width="0.8"/>`,
  ];
}

function lonLatLines(view: View): Path[] {
  const [west, south, east, north] = view.extent;
  const span = view.isWorld ? 360 : Math.max(east - west, north - south);
  const step =
    [30, 20, 10, 5, 2, 1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005].find((one) => span / one >= 5) ?? span / 5;
  const [from, to]: [Place, Place] =
    span > 50
      ? [
          [-180, -90],
          [180, 90],
        ]
      : [
          [west - 3 * span, Math.max(-90, south - 2 * span)],
          [east + 3 * span, Math.min(90, north + 2 * span)],
        ];
  const lines = geoGraticule().extent([from, to]).stepMinor([step, step]).precision(step)();
  return traced(partsIn(lines), { ...view, panes: [view.panes[0]] }).lines;
}

export async function graticuleOf(table: Frame, binder: Binder, view: View): Promise<string> {
  const projectedLines = async (): Promise<Path[]> => {
    requireCrs(table.shape.type.crs, "it has no meridians or parallels");
    const lines = (await verbs.graticule()(table.copy(), binder)) as Frame;
    const { marks } = await marksOf(
      lines,
      binder,
      { rows: 0, budget: Infinity, values: [], summaries: [] },
      view,
    );
    return marks.flatMap((mark) => mark.lines);
  };
  const lines = view.isLonLat ? lonLatLines(view) : await projectedLines();
  return `<path d="${pathData(lines, false)}" fill="none" stroke="#d9dee3" stroke-width="0.6"/>`;
}

/** From west to east at the map's centre. A projection's own metres are not the ground's: Mercator's halve at 60°. */
async function metresInPixel(view: View, crs: Crs, binder: Binder): Promise<number> {
  const [[x, given], [pane]] = [view.centre, view.panes];
  if (view.isLonLat) {
    const [y, step] = [Math.max(-89.9, Math.min(89.9, given)), 1e-3];
    const [from, to] = [-step, step].map((shift) =>
      pixelAt(view, pane, nearMeridian(x, pane) + shift, y),
    ) as [Place, Place];
    const size = degreeSizes(y)[0] * (crs.datum.radius / EQUATORIAL_RADIUS);
    return (2 * step * size) / Math.hypot(to[0] - from[0], to[1] - from[1]);
  }
  const own = view.pixel[0] * crs.unitSize;
  if (!crs.globe || Math.abs(crs.datum.radius / EQUATORIAL_RADIUS - 1) > 0.01) return own;
  const [from, to] = (await binder.session.project(
    [
      [x, given],
      [x + view.pixel[0], given],
    ],
    crs,
    WGS84,
    binder.options,
  )) as [Place, Place];
  const radius = degreeSizes(from[1])[0] / RADIANS / Math.cos(from[1] * RADIANS);
  return geoDistance(from, to) * radius || own;
}

const UNITS = {
  metric: [
    ["km", 1000],
    ["m", 1],
  ],
  imperial: [
    ["mi", 1609.344],
    ["ft", 0.3048],
  ],
} as const;

/** The bar, in the bottom left or right corner, and the box that it takes. */
export async function scaleBarOf(
  view: View,
  crs: Crs | null,
  binder: Binder,
  system: keyof typeof UNITS,
): Promise<[string, Bbox]> {
  const perPixel = crs ? await metresInPixel(view, crs, binder) : view.pixel[0];
  const most = perPixel * Math.min(150, view.width / 4);
  const [unit, size] = crs
    ? (UNITS[system].find(([, metres]) => most >= metres) ?? UNITS[system][1])
    : ["units", 1];
  const amount = roundedDown(most / size);
  const length = (amount * size) / perPixel;
  const isVaried = view.isLonLat
    ? view.isWorld || view.extent[3] - view.extent[1] > 70
    : crs !== null && perPixel * view.height > 8e6;
  const text = `${amount.toLocaleString("en", { maximumSignificantDigits: 1 })} ${unit}${isVaried ? " at the centre" : ""}`;
  const breadth = Math.max(length, widthOf(text, 11));
  // Alaska has the left corner.
  const [x, y] = [view.panes.length > 1 ? 0.56 * view.width : 4, view.height - 5];
  const data = `M${brief(x)} ${y - 5}v5h${brief(length)}v-5`;
  const bar = `<path d="${data}" fill="none" stroke="#fff" stroke-width="3.5"/><path d="${data}" fill="none" stroke="${INK}" stroke-width="1.2"/>`;
  return [bar + withHalo(textAt(x + 4, y - 6, text, { size: 11 })), [x, y - 18, x + breadth + 4, y + 2]];
}
