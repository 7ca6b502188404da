// Places labels so that none overlaps another. The largest shapes and symbols choose first.
import { type Bbox, polygonHolds } from "@pintail/geometry";
import type { Layer } from "./layer.ts";
import type { Mark } from "./marks.ts";
import { anchorIn, pairs, radiusOf } from "./paint.ts";
import { shortened, textAt, widthOf, withHalo } from "./svg.ts";
import { boxOf } from "./trace.ts";
import type { View } from "./view.ts";

const SIZE = 11;
const HEIGHT = SIZE + 3;
const SQUARE = 32;
/** Up to so many points are kept clear of labels. More would leave no room. */
const MOST_AVOIDED = 1000;
/** Beside a point, in the order of preference. */
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
] as const;

/** Things by the squares of the map that their boxes touch. */
class Squares<Item> {
  private readonly squares = new Map<number, Item[]>();

  under([left, top, right, bottom]: Bbox): Item[][] {
    const found: Item[][] = [];
    for (let i = Math.floor(left / SQUARE); i <= right / SQUARE; i++) {
      for (let j = Math.floor(top / SQUARE); j <= bottom / SQUARE; j++) {
        if (!this.squares.has(4096 * i + j)) this.squares.set(4096 * i + j, []);
        found.push(this.squares.get(4096 * i + j) as Item[]);
      }
    }
    return found;
  }
}

/** The boxes that are taken. */
class Ground extends Squares<Bbox> {
  /** Boxes that are no wider than `ignored` do not count. */
  isFree(box: Bbox, ignored = 0): boolean {
    const meets = (other: Bbox): boolean =>
      other[2] - other[0] > ignored &&
      other[0] < box[2] &&
      other[2] > box[0] &&
      other[1] < box[3] &&
      other[3] > box[1];
    return !this.under(box).some((boxes) => boxes.some(meets));
  }

  take(box: Bbox): void {
    for (const boxes of this.under(box)) boxes.push(box);
  }
}

/** Whether a box lies on any polygon of a layer, other than the mark's own. */
function landOf({ marks }: Layer): (box: Bbox, own: Mark) => boolean {
  const land = new Squares<{ mark: Mark; rings: number[][][] }>();
  for (const mark of marks)
    for (const polygon of mark.polygons) {
      const part = { mark, rings: polygon.map(pairs) };
      for (const square of land.under(boxOf(polygon.slice(0, 1)))) square.push(part);
    }
  return ([left, top, right, bottom], own) =>
    [0.1, 0.3, 0.5, 0.7, 0.9].some((share) => {
      const [x, y] = [left + share * (right - left), (top + bottom) / 2];
      return land
        .under([x, y, x, y])[0]
        ?.some(({ mark, rings }) => mark !== own && polygonHolds(rings, [x, y]));
    });
}

interface Wish {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  /** Of the circle that it goes beside, if there is one. */
  readonly radius: number;
  readonly rank: number;
  /** For a small polygon, whose name must not be taken for a neighbour's. */
  readonly isMisleading?: ((box: Bbox) => boolean) | undefined;
}

const hasCircle = ({ look }: Layer, { polygons, lines }: Mark): boolean =>
  look.radius !== undefined || polygons.length + lines.length === 0;

function wishesOf(layer: Layer): Wish[] {
  let isOnLand: ReturnType<typeof landOf> | undefined;
  const wishes = layer.marks.flatMap((mark) => {
    const text = shortened(layer.labelOf(mark.values.at(-1)).replace(/\s+/g, " "));
    if (text === "") return [];
    const [x, y, size] = anchorIn(mark);
    const isCircle = hasCircle(layer, mark);
    // A label would hide a shape that is smaller than its letters.
    const radius = isCircle ? radiusOf(layer, mark) : size < SIZE ? size / 2 + 1 : 0;
    const isMisleading = (box: Bbox): boolean => {
      isOnLand ??= landOf(layer);
      return isOnLand(box, mark);
    };
    return {
      text,
      x,
      y,
      radius,
      rank: isCircle ? radius : size,
      isMisleading: !isCircle && mark.polygons.length > 0 ? isMisleading : undefined,
    };
  });
  return wishes.sort((a, b) => b.rank - a.rank);
}

function boxesFor({ text, x, y, radius, rank, isMisleading }: Wish): Bbox[] {
  const half = widthOf(text, SIZE) / 2 + 1;
  const around = (across: number, up: number): Bbox => [
    across - half,
    up - HEIGHT / 2,
    across + half,
    up + HEIGHT / 2,
  ];
  const slack = Math.min(0.6 * HEIGHT, isMisleading ? rank / 4 : Infinity);
  if (radius === 0) return [0, -slack, slack].map((shift) => around(x, y + shift));
  const beside = SIDES.map(([i, j]) => {
    const reach = (i && j ? 0.72 * radius : radius) + 1.5;
    return around(x + i * (reach + half), y + j * (reach + HEIGHT / 2));
  });
  if (isMisleading)
    return [...beside.filter((box) => !isMisleading(box)), ...(rank > SIZE / 2 ? [around(x, y)] : [])];
  return half < radius ? [around(x, y), ...beside] : beside;
}

/** `layers` are from the bottom up, and `reserved` is where other things are drawn. */
export function labelsOf(
  layers: readonly Layer[],
  { width, height }: View,
  reserved: readonly Bbox[],
): string {
  const [ground, dots] = [new Ground(), new Ground()];
  const wishes = layers
    .toReversed()
    .flatMap((layer) => (layer.style.label === undefined ? [] : wishesOf(layer)));
  const circles = layers.flatMap((layer) =>
    layer.marks.length > MOST_AVOIDED
      ? []
      : layer.marks.flatMap((mark) =>
          hasCircle(layer, mark) ? { at: anchorIn(mark), radius: radiusOf(layer, mark) } : [],
        ),
  );
  for (const box of reserved) ground.take(box);
  for (const {
    at: [x, y],
    radius,
  } of circles) {
    const reach = 0.7 * radius;
    dots.take([x - reach, y - reach, x + reach, y + reach]);
  }
  const texts = wishes.flatMap((wish) => {
    const isInside = ([left, top, right, bottom]: Bbox): boolean =>
      left >= 0 && top >= 0 && right <= width && bottom <= height;
    const free = boxesFor(wish).filter((box) => isInside(box) && ground.isFree(box));
    // A label on a larger circle would be taken for that one's.
    const isCentred = ([left, top, right, bottom]: Bbox): boolean =>
      left < wish.x && right > wish.x && top < wish.y && bottom > wish.y;
    const box =
      free.find((one) => (wish.radius > 0 && isCentred(one)) || dots.isFree(one)) ??
      free.find((one) => wish.radius === 0 || dots.isFree(one, 1.5 * Math.max(4, wish.radius)));
    if (!box) return [];
    ground.take(box);
    // The width is only a guess, so text is fixed at the end that is near its point.
    const [x, anchor] =
      box[0] >= wish.x
        ? [box[0] + 1]
        : box[2] <= wish.x
          ? [box[2] - 1, "end" as const]
          : [wish.x, "middle" as const];
    return textAt(x, box[3] - 3.2, wish.text, { size: SIZE, anchor });
  });
  return texts.length > 0 ? withHalo(texts.join("")) : "";
}
