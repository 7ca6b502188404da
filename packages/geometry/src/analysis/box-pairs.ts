import { square } from "../shapes/parts.ts";

/** With this few boxes, trying every pair is quicker than dividing them. */
const FEW_BOXES = 40;
const MOST_DEPTH = 64;

/**
 * Visits once each pair of boxes that meet, if at least one of the two has an index of `firstNew` or more.
 * `boxes` holds west, south, east and north for each, and `members` lists those to look at, in rising order.
 */
export function eachMeetingPair(
  boxes: Float64Array,
  members: Uint32Array,
  firstNew: number,
  visit: (a: number, b: number) => void,
): void {
  // A box that lies across a cut goes to both sides. A pair belongs to the side that has its shared corner.
  const floor = Float64Array.of(-Infinity, -Infinity);
  let stack = new Uint32Array(3 * members.length + 64);
  stack.set(members);

  const tryAll = (start: number, end: number): void => {
    for (let i = end - 1; i > start && (stack[i] as number) >= firstNew; i--) {
      const a = 4 * (stack[i] as number);
      const west = boxes[a] as number;
      const south = boxes[a + 1] as number;
      const east = boxes[a + 2] as number;
      const north = boxes[a + 3] as number;
      for (let j = start; j < i; j++) {
        const b = 4 * (stack[j] as number);
        if (
          +((boxes[b] as number) > east) |
          +((boxes[b + 2] as number) < west) |
          +((boxes[b + 1] as number) > north) |
          +((boxes[b + 3] as number) < south)
        )
          continue;
        if (
          Math.max(west, boxes[b] as number) > (floor[0] as number) &&
          Math.max(south, boxes[b + 1] as number) > (floor[1] as number)
        )
          visit(a >> 2, b >> 2);
      }
    }
  };

  /** The mean and the spread of some of the boxes' middles. */
  const gauge = (start: number, end: number, axis: number): [number, number] => {
    let [sum, low, high, count] = [0, Infinity, -Infinity, 0];
    for (let i = start, step = Math.ceil((end - start) / 16); i < end; i += step, count++) {
      const middle =
        ((boxes[4 * (stack[i] as number) + axis] as number) +
          (boxes[4 * (stack[i] as number) + axis + 2] as number)) /
        2;
      sum += middle;
      low = Math.min(low, middle);
      high = Math.max(high, middle);
    }
    return [sum / count, high - low];
  };

  const divide = (start: number, end: number, free: number, depth: number): void => {
    const count = end - start;
    if (count < 2 || (stack[end - 1] as number) < firstNew) return;
    if (count > FEW_BOXES && depth < MOST_DEPTH) {
      if (free + 2 * count > stack.length) {
        const larger = new Uint32Array(2 * (free + 2 * count));
        larger.set(stack);
        stack = larger;
      }
      const [across, up] = [gauge(start, end, 0), gauge(start, end, 1)];
      for (const axis of across[1] >= up[1] ? [0, 1] : [1, 0]) {
        const [cut] = axis === 0 ? across : up;
        const [list, second] = [stack, free + count];
        let low = free;
        let high = second;
        for (let i = start; i < end; i++) {
          const box = list[i] as number;
          list[low] = list[high] = box;
          low += +((boxes[4 * box + axis] as number) <= cut);
          high += +((boxes[4 * box + axis + 2] as number) > cut);
        }
        if (square(low - free) + square(high - second) >= count * count) continue;
        const before = floor[axis] as number;
        floor[axis] = Math.max(before, cut);
        divide(second, high, high, depth + 1);
        floor[axis] = before;
        divide(free, low, low, depth + 1);
        return;
      }
    }
    tryAll(start, end);
  };
  divide(0, members.length, members.length, 0);
}
