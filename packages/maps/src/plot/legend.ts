// Lays legends out, in rows that wrap or in a list.
import type { Key, Swatch } from "../style/keys.ts";
import { brief, FAINT, FONT, shortened, textAt, widthOf, wrapped } from "./svg.ts";

export interface Block {
  readonly svg: string;
  readonly height: number;
}

const [ROW, SWATCH, GAP, NOTE] = [19, 14, 14, 11];

const breadthOf = ({ shape, size = 0 }: Swatch): number =>
  shape === "line" ? 22 : Math.max(SWATCH, 2 * size);
const depthOf = ({ shape, size = 0 }: Swatch): number =>
  Math.max(ROW, (shape === "circle" ? 2 * size : size) + 4);

/** The swatch, with its middle at a place. */
function drawn({ shape, colour, size, stroke, opacity = 1 }: Swatch, x: number, y: number): string {
  const edge = stroke
    ? `stroke="${stroke}" stroke-width="0.8"`
    : 'stroke="#33404d" stroke-opacity="0.3" stroke-width="0.5"';
  if (shape === "circle")
    return `<circle cx="${brief(x)}" cy="${brief(y)}" r="${brief(size ?? 5.5)}" fill="${colour}" fill-opacity="${opacity}" ${edge}/>`;
  if (shape === "line")
    return `<path d="M${brief(x - 11)} ${brief(y)}h22" stroke="${colour}" stroke-width="${brief(size ?? 3)}" stroke-linecap="butt"/>`;
  return `<rect x="${brief(x - SWATCH / 2)}" y="${brief(y - SWATCH / 2)}" width="${SWATCH}" height="${SWATCH}" fill="${colour}" ${edge}/>`;
}

export function paragraph(
  text: string,
  width: number,
  size: number,
  more: { isBold?: boolean; colour?: string },
): Block {
  const [lines, step] = [wrapped(text, width / (more.isBold ? 1.04 : 0.95), size), Math.round(size * 1.3)];
  return {
    svg: lines.map((line, i) => textAt(0, size + i * step, line.trimEnd(), { size, ...more })).join(""),
    height: lines.length * step,
  };
}

export const moved = ({ svg }: Block, x: number, y: number): string =>
  `<g transform="translate(${brief(x)} ${brief(y)})">${svg}</g>`;

export function stacked(blocks: readonly Block[], gap: number): Block {
  let top = -gap;
  const parts = blocks
    .filter(({ height }) => height > 0)
    .map((block) => {
      top += gap + block.height;
      return moved(block, 0, top - block.height);
    });
  return { svg: parts.join("\n"), height: Math.max(0, top) };
}

function swatchesOf(swatches: readonly Swatch[], width: number, isList: boolean): Block {
  const widest = Math.max(...swatches.map(breadthOf));
  const rows: { swatch: Swatch; x: number; breadth: number }[][] = [];
  let x = Infinity;
  for (const swatch of swatches) {
    const breadth = isList ? widest : breadthOf(swatch);
    const size = breadth + 5 + widthOf(shortened(swatch.label));
    if (isList || x + size > width) {
      rows.push([]);
      x = 0;
    }
    rows.at(-1)?.push({ swatch, x, breadth });
    x += size + GAP / 2;
  }
  const blocks = rows.map((row) => {
    const height = Math.max(...row.map(({ swatch }) => depthOf(swatch)));
    const parts = row.map(
      ({ swatch, x: left, breadth }) =>
        drawn(swatch, left + breadth / 2, height / 2) +
        textAt(left + breadth + 5, height / 2 + 4.2, shortened(swatch.label)),
    );
    return { svg: parts.join(""), height };
  });
  return stacked(blocks, 0);
}

/** The width that the keys need as a list. */
export const listWidthOf = (keys: readonly Key[]): number =>
  Math.max(
    110,
    ...keys.flatMap(({ title, swatches }) => [
      Math.min(170, 1.05 * widthOf(title)),
      ...swatches.map(
        (swatch) => Math.max(...swatches.map(breadthOf)) + 5 + widthOf(shortened(swatch.label)),
      ),
    ]),
  );

export function legendOf(given: readonly Key[], width: number, isList: boolean): Block {
  // The names of plain layers share a row.
  const isName = ({ title, swatches, note }: Key): boolean =>
    title === "" && !note && swatches.length === 1 && !swatches[0]?.size;
  const keys = [
    ...given.filter((key) => !isName(key)),
    { title: "", swatches: given.filter(isName).flatMap(({ swatches }) => swatches) },
  ];
  const blocks = keys.map(({ title, swatches, note }: Key) =>
    stacked(
      [
        ...(title ? [paragraph(shortened(title, 200), width, FONT, { isBold: true })] : []),
        swatchesOf(swatches, width, isList),
        ...(note ? [paragraph(note, width, NOTE, { colour: FAINT })] : []),
      ],
      3,
    ),
  );
  return stacked(blocks, isList ? GAP : 8);
}
