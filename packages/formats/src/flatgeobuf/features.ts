// Finds the bytes of a FlatGeobuf file's features: all of them, or those that its index puts in a box.
import type { Bbox } from "@pintail/geometry";
import { bytesAt, cutShort } from "@pintail/io";
import { searchBox } from "../window.ts";
import { NODE_BYTES } from "./schema.ts";

const READ_BYTES = 2 ** 22;
/** Nodes that are this close are fetched in one read. */
const NODE_GAP = 256;
/** A gap of this many bytes between features is read through. Those in it are filtered out later, like all others. */
const FEATURE_GAP = 2 ** 14;

export interface Layout {
  readonly file: string;
  /** Where the index starts, where the features do, and where the file ends. */
  readonly indexStart: number;
  readonly start: number;
  readonly size: number;
  /** The number of nodes at each level of the index, from the leaves up. */
  readonly levels: readonly number[];
  readonly nodeSize: number;
}

/** Features that follow one another: the place of the first among all, and the bytes from it to the end of the last. */
export interface Stretch {
  readonly row: number;
  readonly start: number;
  end: number;
}

interface Node {
  readonly place: number;
  readonly box: Bbox;
  /** For a leaf, where its feature starts among the features. */
  readonly offset: number;
}

/** The nodes at these rising places of a level, whose own place among all nodes is `first`. */
async function nodesAt(
  { file, indexStart }: Layout,
  first: number,
  places: readonly number[],
): Promise<Node[]> {
  const nodes: Node[] = [];
  for (let from = 0, to = 1; from < places.length; from = to++) {
    while ((places[to] ?? Infinity) - (places[to - 1] as number) <= NODE_GAP) to++;
    const [low, high] = [places[from] as number, places[to - 1] as number];
    const bytes = await bytesAt(file, indexStart + NODE_BYTES * (first + low), NODE_BYTES * (high - low + 1));
    for (const place of places.slice(from, to)) {
      const at = NODE_BYTES * (place - low);
      const box = [0, 8, 16, 24].map((edge) => bytes.readDoubleLE(at + edge)) as Bbox;
      nodes.push({ place, box, offset: bytes.readUIntLE(at + 32, 6) });
    }
  }
  return nodes;
}

/** A box that is not a number rules nothing out. */
const mayMeet = (a: Bbox, b: Bbox): boolean => !(a[0] > b[2] || b[0] > a[2] || a[1] > b[3] || b[1] > a[3]);

/** The stretches that hold every feature in the window, or nothing if the whole file had better be read. */
export async function stretchesIn(layout: Layout, window: Bbox): Promise<Stretch[] | undefined> {
  const { levels, nodeSize, start, size } = layout;
  const [features] = levels;
  if (features === undefined) return undefined;
  let near = await nodesAt(layout, 0, [0]);
  const box = searchBox(window, (near[0] as Node).box);
  let first = 0;
  for (let level = levels.length - 2; level >= 0; level--) {
    first += levels[level + 1] as number;
    const children = near.flatMap(({ place }) =>
      Array.from(
        { length: Math.min(nodeSize, (levels[level] as number) - place * nodeSize) },
        (_, i) => place * nodeSize + i,
      ),
    );
    if (level === 0 && children.length > features / 2) return undefined;
    near = (await nodesAt(layout, first, children)).filter((node) => mayMeet(node.box, box));
  }
  const following = await nodesAt(
    layout,
    first,
    near.map(({ place }) => place + 1).filter((place) => place < features),
  );
  const stretches: Stretch[] = [];
  for (const [i, { place, offset }] of near.entries()) {
    const [from, last] = [start + offset, stretches.at(-1)];
    const end = following[i] ? start + following[i].offset : size;
    // The format does not promise that features lie in the order of the index, though writers put them so.
    if (!(from < end && end <= size && from >= (last?.end ?? 0))) return undefined;
    if (last && from - last.end <= FEATURE_GAP) last.end = end;
    else stretches.push({ row: place, start: from, end });
  }
  return stretches;
}

/** Each feature's bytes, as many at a time as one read brings. */
export async function* featuresIn(file: string, { start, end }: Stretch): AsyncGenerator<Buffer[]> {
  for (let [position, wanted] = [start, 0]; position < end; ) {
    if (position + Math.max(wanted, 4) > end) throw cutShort(file, end, position + Math.max(wanted, 4));
    const bytes = await bytesAt(file, position, Math.min(end - position, Math.max(wanted, READ_BYTES)));
    const features: Buffer[] = [];
    let at = 0;
    for (; at + 4 <= bytes.length; at += wanted) {
      wanted = 4 + bytes.readUInt32LE(at);
      if (at + wanted > bytes.length) break;
      features.push(bytes.subarray(at + 4, at + wanted));
    }
    if (at + 4 > bytes.length) wanted = 0;
    position += at;
    yield features;
  }
}
