import { installed, type Warnings } from "@pintail/base";
import { FONTS } from "./svg.ts";

const CELL = 24;
const MOST_TRIED = 500;
/** No font has this character, so it shows what a missing one looks like. */
const UNDRAWABLE = "\u{10fffd}";

/** The letters in a column, each in a cell of its own. */
const sampleOf = (letters: readonly string[]): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${CELL}" height="${CELL * letters.length}" font-family="${FONTS}">` +
  `${letters.map((letter, i) => `<text x="4" y="${CELL * i + 17}">${letter}</text>`).join("")}</svg>`;

function fontTrouble(letters: readonly string[], pixels: Buffer): string | undefined {
  const size = pixels.length / letters.length;
  const cell = (i: number): Buffer => pixels.subarray(i * size, (i + 1) * size);
  if (cell(0).every((value) => value === 0))
    return "This machine has no font, so the PNG has no text. Install one, such as Debian's fonts-liberation, or write an SVG.";
  const missing = letters.filter((_, i) => i > 1 && cell(i).equals(cell(1)));
  if (missing.length === 0) return undefined;
  return `No font on this machine has ${missing.slice(0, 5).join(" ")}, so the PNG shows boxes. Install one, such as Debian's fonts-noto-cjk or fonts-noto-core, or write an SVG.`;
}

export async function toPng(svg: string, pixelRatio: number, warnings: Warnings): Promise<Buffer> {
  const { renderAsync } = installed<typeof import("@resvg/resvg-js")>("@resvg/resvg-js");
  const foreign = [...new Set(svg.match(/(?![A-Za-zÀ-ÿ])[\p{L}\p{So}]/gu))].slice(0, MOST_TRIED);
  const letters = ["A", UNDRAWABLE, ...foreign];
  const [picture, sample] = await Promise.all([
    renderAsync(svg, { fitTo: { mode: "zoom", value: pixelRatio } }),
    svg.includes("<text") ? renderAsync(sampleOf(letters)) : undefined,
  ]);
  const message = sample && fontTrouble(letters, sample.pixels);
  if (message) warnings.add({ code: "FONT_MISSING", message });
  return picture.asPng();
}
