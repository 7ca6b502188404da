import type { Standing } from "./summary.ts";

export interface Section {
  readonly heading: string;
  readonly standings: readonly Standing[];
}

const WIDTH = 760;
const ROW = 17;
const TOP = 56;
/** Where a speed-up of 1 is drawn, and the pixels that each doubling adds. */
const LEVEL = 320;
const DOUBLING = 70;
const TICKS = [0.5, 1, 2, 4, 8, 16];

const xOf = (speedUp: number): number =>
  Math.round(LEVEL + DOUBLING * Math.log2(Math.min(16, Math.max(0.25, speedUp))));

function bar({ job, peer, speedUp }: Standing, y: number): string[] {
  const name = `<text x="170" y="${y + 12}" text-anchor="end">${job}</text>`;
  const [left, right] = [Math.min(LEVEL, xOf(speedUp)), Math.max(LEVEL, xOf(speedUp))];
  const colour = speedUp >= 1 ? "#2b7a78" : "#c8553d";
  return [
    name,
    `<rect x="${left}" y="${y + 1}" width="${Math.max(1, right - left)}" height="14" fill="${colour}"/>`,
    `<text x="${right + 6}" y="${y + 12}">${peer.over}${Number(speedUp.toPrecision(2))}× ${peer.label}</text>`,
  ];
}

/** Each job's speed-up over its fastest peer, on a scale of doublings, so that losses look as large as wins. */
export function drawChart(sections: readonly Section[]): string {
  const rows = sections.flatMap(({ heading, standings }) => [heading, ...standings]);
  const bottom = TOP + ROW * rows.length;
  const grid = TICKS.flatMap((tick) => [
    `<path d="M${xOf(tick)} ${TOP - 4}V${bottom}" stroke="${tick === 1 ? "#444" : "#e6e6e6"}"/>`,
    `<text x="${xOf(tick)}" y="${TOP - 10}" text-anchor="middle" fill="#666">${tick}×</text>`,
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 12}" font-family="sans-serif" font-size="12">`,
    "<title>Pintail's speed-up over the fastest peer, by job</title>",
    '<rect width="100%" height="100%" fill="#fff"/>',
    '<text x="16" y="22" font-size="15">Speed-up over the fastest peer. Under 1×, Pintail is slower.</text>',
    ...grid,
    ...rows.flatMap((row, i) =>
      typeof row === "string"
        ? `<text x="16" y="${TOP + ROW * i + 13}" font-weight="bold">${row}</text>`
        : bar(row, TOP + ROW * i),
    ),
    "</svg>\n",
  ].join("\n");
}
