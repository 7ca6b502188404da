import type { Geometry } from "geojson";
import type { Legend } from "../classes.ts";
import type { Style } from "../options.ts";
import type { Mark } from "./marks.ts";
import type { View } from "./view.ts";

const INK = "#24292f";
const POINT = "#1f6f8b";
const LAND = "#dfe8e3";
const OUTLINE = "#5d6b66";
const [FONT, ROW, SWATCH, LONGEST_LABEL] = [12, 20, 14, 32];

/** Control characters cannot be in XML at all. */
export const escaped = (text: string): string =>
  text.replace(/[\p{Cc}\ufffe\uffff]/gu, " ").replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

export function textAt(x: number, y: number, text: string, size = FONT, isBold = false): string {
  return `<text x="${x}" y="${y}" font-size="${size}" fill="${INK}"${isBold ? ' font-weight="600"' : ""}>${escaped(text)}</text>`;
}

type Kind = "bin" | "polygon" | "line" | "point";

function piecesOf(shape: Geometry): [Kind, Geometry][] {
  if (shape.type === "GeometryCollection") return shape.geometries.flatMap(piecesOf);
  return [[/Point/.test(shape.type) ? "point" : /Line/.test(shape.type) ? "line" : "polygon", shape]];
}

/** The attributes of one kind of mark. Outlines thin, and points shrink, as the marks grow many. */
function lookOf(
  kind: Kind,
  colour: string | undefined,
  style: Style,
  count: number,
  isOverlay: boolean,
): string {
  const own = colour ?? style.color;
  const attributes = (fill: string, stroke: string, width: number): string =>
    `fill="${fill}" stroke="${stroke}" stroke-width="${width}"`;
  const { fill, stroke, strokeWidth } = style;
  if (kind === "bin") return attributes(own ?? fill ?? POINT, own ?? fill ?? POINT, 0.6);
  if (kind === "line")
    return attributes(
      "none",
      colour ?? stroke ?? own ?? (isOverlay ? INK : POINT),
      strokeWidth ?? (count > 500 ? 0.6 : 1.4),
    );
  if (kind === "point")
    return attributes(
      colour ?? fill ?? own ?? (isOverlay ? "#c8553d" : POINT),
      stroke ?? "#fff",
      strokeWidth ?? (count > 2000 ? 0 : 0.6),
    );
  const inside = colour ?? fill ?? own ?? (isOverlay ? "none" : LAND);
  const edge = inside === "none" ? INK : inside === LAND ? OUTLINE : count > 5000 ? inside : "#fff";
  return attributes(
    inside,
    stroke ?? edge,
    strokeWidth ?? (inside === "none" ? 0.7 : count > 500 ? 0.2 : 0.5),
  );
}

export function drawMarks(
  marks: readonly Mark[],
  view: View,
  style: Style,
  colourOf: (mark: Mark) => string | undefined,
  isOverlay: boolean,
): string {
  const count = marks.length;
  const path = view.path.pointRadius(
    style.radius ?? Math.max(1, Math.min(4, (0.9 * view.width) / 9 / Math.sqrt(count))),
  );
  const runs: Record<Kind, { look: string; paths: string[] }[]> = {
    bin: [],
    polygon: [],
    line: [],
    point: [],
  };
  const binsByLook = new Map<string, (typeof runs.bin)[0]>();
  for (const mark of marks) {
    for (const [own, shape] of piecesOf(mark.shape)) {
      const kind = mark.rows ? "bin" : own;
      const [look, outline] = [lookOf(kind, colourOf(mark), style, count, isOverlay), path(shape)];
      if (!outline) continue;
      // Bins never overlap, so all of one colour can be one path. Other marks keep their order.
      let run = kind === "bin" ? binsByLook.get(look) : runs[kind].at(-1);
      if (run?.look !== look) runs[kind].push({ look, paths: [] });
      run = run?.look === look ? run : (runs[kind].at(-1) as (typeof runs.bin)[0]);
      if (kind === "bin") binsByLook.set(look, run);
      run.paths.push(outline);
    }
  }
  const groups = Object.entries(runs).flatMap(([kind, all]) =>
    all.map(({ look, paths }) =>
      kind === "bin" || paths.length === 1
        ? `<path ${look} d="${paths.join("")}"/>`
        : `<g ${look}><path d="${paths.join('"/><path d="')}"/></g>`,
    ),
  );
  return `<g opacity="${style.opacity ?? 1}">${groups.join("\n")}</g>`;
}

const shortened = (text: string): string =>
  [...text].length > LONGEST_LABEL ? `${[...text].slice(0, LONGEST_LABEL - 1).join("")}…` : text;

/** Without a font to measure by, this errs on the wide side. */
const widthOf = (text: string): number =>
  [...text].reduce((sum, letter) => sum + (letter > "\u2e7f" ? 1 : 0.62) * FONT, 0);

/** A legend in rows that wrap at `width`, and its height. */
export function drawLegend(
  { title, entries }: Legend,
  width: number,
  hasTitle: boolean,
): { svg: string; height: number } {
  const parts = hasTitle ? [textAt(0, FONT, shortened(title), FONT, true)] : [];
  let [x, y] = [0, hasTitle ? ROW : 0];
  for (const { label, colour } of entries) {
    const size = SWATCH + 18 + Math.ceil(widthOf(shortened(label)));
    if (x > 0 && x + size - 12 > width) [x, y] = [0, y + ROW];
    parts.push(
      `<rect x="${x}" y="${y}" width="${SWATCH}" height="${SWATCH}" rx="2" fill="${colour}"/>`,
      textAt(x + SWATCH + 5, y + FONT - 1, shortened(label)),
    );
    x += size;
  }
  return { svg: parts.join(""), height: y + ROW + 4 };
}
