import { invalidArgument, show, suggest } from "@pintail/base";
import * as schemes from "d3-scale-chromatic";

export const MISSING = "#c4c4c4";
export const OTHER = "#6f6a63";

/** Paul Tol's muted scheme, which colour-blind readers can tell apart. */
export const CATEGORIES = [
  "#44aa99",
  "#ddcc77",
  "#cc6677",
  "#88ccee",
  "#332288",
  "#117733",
  "#aa4499",
  "#999933",
  "#882255",
];

const NAMED = new Map(
  Object.entries(schemes)
    .filter(([name]) =>
      /^interpolate|^scheme(Category10|Accent|Dark2|Observable10|Paired|Pastel|Set|Tableau10)/.test(name),
    )
    .map(([name, scheme]) => [
      name.replace(/^interpolate|^scheme/, "").toLowerCase(),
      scheme as ((share: number) => string) | string[],
    ]),
);

/** So many colours. `isOrdered` spreads a list over the classes, where categories take it from its start. */
export function coloursOf(
  palette: string | readonly string[] | undefined,
  count: number,
  isOrdered: boolean,
): string[] {
  const scheme =
    typeof palette === "string"
      ? NAMED.get(palette.toLowerCase())
      : (palette ?? (isOrdered ? undefined : CATEGORIES));
  if (!scheme && palette)
    throw invalidArgument(
      `There is no palette ${show(palette)}.`,
      suggest(String(palette), [...NAMED.keys()], "palettes"),
      palette,
    );
  return Array.from({ length: count }, (_, i) => {
    const share = count === 1 ? 0.5 : i / (count - 1);
    // By default, more is darker, as ink on paper suggests.
    if (!scheme) return schemes.interpolateViridis(0.97 - 0.92 * share);
    if (typeof scheme === "function") return scheme(share);
    return scheme[isOrdered ? Math.round(share * (scheme.length - 1)) : i % scheme.length] as string;
  });
}
