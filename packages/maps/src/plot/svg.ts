// Text and paths as SVG.
import { INK } from "../style/look.ts";
import type { Path } from "./trace.ts";

export const FONT = 12;
export const FAINT = "#59636e";
export const FONTS = "Helvetica, Arial, Liberation Sans, DejaVu Sans, sans-serif";

/** Control characters and halves of a pair cannot be in XML at all. */
export const escaped = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ").replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

export const brief = (value: number): number => Math.round(value * 10) / 10;

export interface Lettering {
  readonly size?: number;
  readonly isBold?: boolean;
  readonly colour?: string;
  readonly anchor?: "middle" | "end";
}

export function textAt(
  x: number,
  y: number,
  text: string,
  { size = FONT, isBold, colour = INK, anchor }: Lettering = {},
): string {
  const more = `${isBold ? ' font-weight="600"' : ""}${anchor ? ` text-anchor="${anchor}"` : ""}`;
  return `<text x="${brief(x)}" y="${brief(y)}" font-size="${size}" fill="${colour}"${more}>${escaped(text)}</text>`;
}

/** Text with a white edge, which can be read over anything. */
export const withHalo = (texts: string): string =>
  `<g stroke="#fff" stroke-opacity="0.85" stroke-width="2.6" paint-order="stroke">${texts}</g>`;

function emsOf(letter: string): number {
  if (letter > "\u2e7f" || /[MWmw@%—ЖШЩЮжшщю]/.test(letter)) return 1;
  return /[ijlftrI.,:;'!|() -]/.test(letter) ? 0.36 : /\p{Lu}/u.test(letter) ? 0.73 : 0.62;
}

/** The reader's font is not known, so this errs on the wide side. */
export const widthOf = (text: string, size = FONT): number =>
  [...text].reduce((sum, letter) => sum + emsOf(letter) * size, 0);

export function shortened(text: string, most = 40): string {
  const letters = [...text.slice(0, 4 * most)];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : text;
}

/** The text in lines that fit a width. A word that is longer than that is broken. */
export function wrapped(text: string, width: number, size: number): string[] {
  return text.split(/\r?\n/).flatMap((paragraph) => {
    const lines = [""];
    for (const word of paragraph.split(/(?<= )/)) {
      for (const piece of widthOf(word, size) > width ? [...word] : [word]) {
        if (widthOf(lines.at(-1) + piece.trimEnd(), size) > width) lines.push("");
        lines[lines.length - 1] += piece;
      }
    }
    return lines;
  });
}

/** Steps are rounded from rounded places, so their errors do not add up. */
export function pathData(paths: readonly Path[], isClosed: boolean): string {
  let data = "";
  for (const path of paths) {
    let [x, y] = [Math.round(10 * (path[0] as number)), Math.round(10 * (path[1] as number))];
    let steps = "";
    data += `M${x / 10} ${y / 10}l`;
    for (let at = 2; at < path.length; at += 2) {
      const [dx, dy] = [
        Math.round(10 * (path[at] as number)) - x,
        Math.round(10 * (path[at + 1] as number)) - y,
      ];
      if (dx !== 0 || dy !== 0)
        steps += `${dx < 0 || steps === "" ? "" : " "}${dx / 10}${dy < 0 ? "" : " "}${dy / 10}`;
      [x, y] = [x + dx, y + dy];
    }
    data += `${steps || "0 0"}${isClosed ? "z" : ""}`;
  }
  return data;
}

/** Elements in their order, where each run with the same attributes shares a group. */
export class Runs {
  private readonly runs: { attributes: string; elements: string[] }[] = [];

  add(attributes: string, element: string): void {
    if (this.runs.at(-1)?.attributes !== attributes) this.runs.push({ attributes, elements: [] });
    this.runs.at(-1)?.elements.push(element);
  }

  toString(): string {
    return this.runs
      .map(({ attributes, elements }) =>
        elements.length === 1
          ? `<${elements[0]} ${attributes}/>`
          : `<g ${attributes}><${elements.join("/><")}/></g>`,
      )
      .join("\n");
  }
}
