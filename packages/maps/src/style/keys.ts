// What a layer's legends hold, for a picture or a page to lay out.
import type { Style } from "../options.ts";
import type { ColourScale } from "./classes.ts";
import { mergedNote } from "./colours.ts";
import type { Look } from "./look.ts";
import type { SizeScale } from "./sizes.ts";

export interface Swatch {
  readonly label: string;
  readonly shape: "square" | "circle" | "line";
  readonly colour: string;
  /** A circle's radius, or a line's width. */
  readonly size?: number;
  readonly stroke?: string;
  readonly opacity?: number | undefined;
}

export interface Key {
  readonly title: string;
  readonly swatches: readonly Swatch[];
  readonly note?: string | undefined;
}

const NEUTRAL = "#aab1b8";

export function colourKey({ title, entries, note }: ColourScale, shape: Swatch["shape"] = "square"): Key {
  return { title, note, swatches: entries.map((entry) => ({ ...entry, shape })) };
}

function plainSwatch(label: string, { dimension, polygon, line, point }: Look): Swatch {
  if (dimension === 2)
    return { label, shape: "square", colour: polygon.fill, stroke: polygon.stroke ?? polygon.fill };
  return dimension === 1
    ? { label, shape: "line", colour: line.stroke }
    : { label, shape: "circle", colour: point.fill };
}

/** `hasShapes` is false where every row is merged into a cell. */
export function keysOf(
  style: Style,
  look: Look,
  scale: ColourScale | undefined,
  {
    hasCells = false,
    hasShapes = true,
    density,
  }: { hasCells?: boolean; hasShapes?: boolean; density?: ColourScale | undefined } = {},
): Key[] {
  const { legend, sizeLegend = legend, name } = style;
  const shape = !hasShapes
    ? "square"
    : look.radius
      ? "circle"
      : (["circle", "line", "square"] as const)[look.dimension];
  const sizeKey = ({ kind, title, entries, note }: SizeScale): Key => {
    const colour = scale ? NEUTRAL : kind === "radius" ? look.point.fill : look.line.stroke;
    const swatches = entries.map(
      (entry): Swatch => ({
        ...entry,
        colour,
        opacity: kind === "radius" ? (look.opacity ?? look.point.opacity) : look.opacity,
        shape: kind === "radius" ? "circle" : "line",
      }),
    );
    return { title: title === scale?.title && legend !== false ? "" : title, note, swatches };
  };
  const sizes =
    sizeLegend === false || !hasShapes
      ? []
      : [look.radius, look.strokeWidth].flatMap((one) => (one ? sizeKey(one) : []));
  if (legend === false) return sizes;
  const called = name ?? legend?.title;
  const isNamed = called !== undefined && !scale && !density && sizes.length === 0;
  const colours = scale ? [colourKey(scale, shape)] : density ? [colourKey(density)] : [];
  const merged = hasCells && !density ? [{ title: "", swatches: [], note: mergedNote(scale) }] : [];
  return [
    ...colours,
    ...sizes,
    ...(isNamed ? [{ title: "", swatches: [plainSwatch(called, look)] }] : []),
    ...merged,
  ];
}
