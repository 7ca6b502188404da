import type { Race } from "./race.ts";
import { fastestPeer } from "./summary.ts";

const WIDTH = 760;
const ROW = 20;
const TOP = 56;
/** Where a speed-up of 1 is drawn, and the pixels that each doubling adds. */
const LEVEL = 290;
const DOUBLING = 52;
const TICKS = [0.5, 1, 2, 4, 8, 16, 32, 64];

const xOf = (speedUp: number): number =>
  Math.round(LEVEL + DOUBLING * Math.log2(Math.min(100, Math.max(0.25, speedUp))));

function bar(race: Race, row: number, limitSeconds: number): string[] {
  const y = TOP + ROW * row;
  const name = `<text x="170" y="${y + 12}" text-anchor="end">${race.job}</text>`;
  const ours = race.entries.find(({ contender }) => contender === "pintail");
  const peer = fastestPeer(race, limitSeconds);
  if (ours?.status !== "agreed" || !peer)
    return [name, `<text x="${LEVEL + 6}" y="${y + 12}">no confirmed time</text>`];
  const speedUp = peer.seconds / ours.median;
  const [left, right] = [Math.min(LEVEL, xOf(speedUp)), Math.max(LEVEL, xOf(speedUp))];
  const colour = speedUp >= 1 ? "#2b7a78" : "#c8553d";
  return [
    name,
    `<rect x="${left}" y="${y + 1}" width="${Math.max(1, right - left)}" height="14" fill="${colour}"/>`,
    `<text x="${right + 6}" y="${y + 12}">${peer.over}${speedUp.toFixed(2)}× ${peer.name}</text>`,
  ];
}

/** Each job's speed-up over its fastest peer, on a scale of doublings, so that losses look as large as wins. */
export function drawChart(races: readonly Race[], limitSeconds: number): string {
  const bottom = TOP + ROW * races.length;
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
    ...races.flatMap((race, row) => bar(race, row, limitSeconds)),
    "</svg>\n",
  ].join("\n");
}
