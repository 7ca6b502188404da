// A layer's marks as SVG.
import { anchorOf } from "@pintail/geometry";
import type { ColourScale } from "../style/classes.ts";
import { colourOf } from "../style/colours.ts";
import { INK, SPECK } from "../style/look.ts";
import { sizeOf } from "../style/sizes.ts";
import type { Layer } from "./layer.ts";
import type { Mark } from "./marks.ts";
import { brief, pathData, Runs } from "./svg.ts";
import { boxOf, type Drawing, type Path } from "./trace.ts";

export const pairs = (path: Path): number[][] =>
  Array.from({ length: path.length / 2 }, (_, i) => path.slice(2 * i, 2 * i + 2));

/** The x and y at which a mark's symbol or label stands, and the size of its largest part. */
export const anchorIn = ({ polygons, lines, points }: Drawing, isCentral = true): [number, number, number] =>
  anchorOf(
    {
      polygons: polygons.map((rings) => rings.map(pairs)),
      lines: lines.map(pairs),
      points: pairs(points.slice(0, 2)),
    },
    isCentral,
  ) ?? [0, 0, 0];

export const radiusOf = ({ look }: Layer, { values }: Mark): number =>
  look.radius ? sizeOf(look.radius, values.at(-3)) : look.point.radius;

const circle = (x: number, y: number, radius: number): string =>
  `circle cx="${brief(x)}" cy="${brief(y)}" r="${brief(radius) || 0.1}"`;

const stroked = (colour: string, width: number, opacity = 1): string =>
  width === 0
    ? 'stroke="none"'
    : `stroke="${colour}" stroke-width="${Math.round(100 * width) / 100}"${opacity < 1 ? ` stroke-opacity="${opacity}"` : ""}`;

function isSpeck(path: Path): boolean {
  const [left, top, right, bottom] = boxOf([path]);
  return Math.max(right - left, bottom - top) < SPECK;
}

/** Cells never overlap, so all of one colour can be one path. */
function cellsOf({ cells, scales, density, look }: Layer, panel: number): string[] {
  const byColour = new Map<string, Path[]>();
  const scale = scales[panel];
  for (const { polygons, values, rows } of cells) {
    const colour = scale
      ? colourOf(scale, values[panel])
      : density
        ? colourOf(density, rows)
        : look.point.fill;
    if (!byColour.has(colour)) byColour.set(colour, []);
    byColour.get(colour)?.push(...polygons.flat());
  }
  return [...byColour].map(
    ([colour, rings]) => `<path fill="${colour}" ${stroked(colour, 0.6)} d="${pathData(rings, true)}"/>`,
  );
}

class Painter {
  readonly areas = new Runs();
  readonly casings = new Runs();
  readonly lines = new Runs();
  readonly specks = new Runs();
  readonly symbols: { radius: number; isQuiet: boolean; attributes: string; element: string }[] = [];
  private readonly layer: Layer;
  private readonly scale: ColourScale | undefined;

  constructor(layer: Layer, panel: number) {
    [this.layer, this.scale] = [layer, layer.scales[panel]];
  }

  addPolygons({ polygons, outline }: Mark, colour: string | undefined, ownWidth: number | undefined): void {
    const { polygon, speck, shapes } = this.layer.look;
    const fill = colour ?? polygon.fill;
    const edge = (this.scale?.dark.includes(fill) && polygon.onDark) || polygon.stroke;
    const stroke = stroked(edge ?? fill, ownWidth ?? polygon.width, polygon.strokeOpacity);
    const specks = polygons.filter(([shell = []]) => isSpeck(shell));
    if (specks.length === polygons.length && shapes === "coloured") {
      // With no part large enough to show a colour, each gets a dot.
      const look = `fill="${colour ?? speck.fill}" ${speck.radius > 1 ? stroked(INK, 0.4, 0.6) : ""}`;
      const places = new Map(
        specks.map(([shell = []]) => [
          `${Math.round((shell[0] as number) / 2)} ${Math.round((shell[1] as number) / 2)}`,
          shell,
        ]),
      );
      for (const [x = 0, y = 0] of places.values())
        this.specks.add(look, circle(x, y, Math.min(speck.radius, places.size > 4 ? 1.2 : Infinity)));
      return;
    }
    const inside = `path d="${pathData(polygons.flat(), true)}"`;
    this.areas.add(`fill="${fill}" ${outline ? 'stroke="none"' : stroke}`, inside);
    if (outline?.length) this.areas.add(`fill="none" ${stroke}`, `path d="${pathData(outline, false)}"`);
  }

  addLines({ lines }: Mark, colour: string | undefined, ownWidth: number | undefined): void {
    const { line, speck } = this.layer.look;
    const [element, width] = [`path d="${pathData(lines, false)}"`, ownWidth ?? line.width];
    if (line.hasCasing) this.casings.add(`fill="none" ${stroked("#fff", width + 1.6, 0.8)}`, element);
    const isDot = width > 0 && this.layer.look.rows <= 5000 && lines.every(isSpeck);
    this.lines.add(
      `fill="none" ${stroked(colour ?? line.stroke, isDot ? Math.max(width, 2 * speck.radius) : width)}`,
      element,
    );
  }

  addSymbols(mark: Mark, colour: string | undefined, ownWidth: number | undefined, isQuiet: boolean): void {
    const { point, shapes } = this.layer.look;
    const radius = radiusOf(this.layer, mark);
    const opacity = point.opacity < 1 ? ` fill-opacity="${point.opacity}"` : "";
    const attributes = `fill="${colour ?? point.fill}"${opacity} ${stroked(point.stroke, ownWidth ?? (radius < 1.5 && !this.layer.style.stroke ? 0 : point.width))}`;
    const places = shapes === "coloured" ? mark.points : anchorIn(mark).slice(0, 2);
    for (let at = 0; at < places.length; at += 2)
      this.symbols.push({
        radius,
        isQuiet,
        attributes,
        element: circle(places[at] as number, places[at + 1] as number, radius),
      });
  }
}

export function paint(layer: Layer, panel: number): string {
  const [{ look, marks }, scale, painter] = [layer, layer.scales[panel], new Painter(layer, panel)];
  for (const mark of marks) {
    const colour = scale && colourOf(scale, mark.values[panel]);
    const width = look.strokeWidth && sizeOf(look.strokeWidth, mark.values.at(-2));
    const own = look.shapes === "coloured" ? colour : undefined;
    if (look.shapes !== "hidden" && mark.polygons.length > 0) painter.addPolygons(mark, own, width);
    if (look.shapes !== "hidden" && mark.lines.length > 0) painter.addLines(mark, own, width);
    painter.addSymbols(mark, colour, look.dimension === 0 ? width : undefined, mark.values[panel] === null);
  }
  // Large circles go under small ones, and rows without a value under those with one.
  const symbols = new Runs();
  for (const { attributes, element } of painter.symbols.sort(
    (a, b) => b.radius - a.radius || Number(b.isQuiet) - Number(a.isQuiet),
  ))
    symbols.add(attributes, element);
  const { areas, casings, lines, specks } = painter;
  const parts = [...cellsOf(layer, panel), areas, specks, casings, lines, symbols]
    .map(String)
    .filter(Boolean);
  return `<g opacity="${look.opacity ?? 1}">${parts.join("\n")}</g>`;
}
