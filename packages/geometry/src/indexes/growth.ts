// A tree is built by cutting its items in two, again and again. The branches at one depth do not depend on each other,
// so threads can share them out, and the event loop can turn between them.

export interface Growable {
  /** How many items it has. */
  readonly size: number;
  /** Cuts one of the `2 ** depth` branches at a depth in two. With `isLast`, it goes on to finish all of that branch. */
  grow(depth: number, branch: number, isLast: boolean): void;
}

/** Builds a tree, and gives it back. */
export type Grower = <Tree extends Growable>(tree: Tree) => Promise<Tree>;

/** Builds a tree at once, on this thread. */
export function grown<Tree extends Growable>(tree: Tree): Tree {
  tree.grow(0, 0, true);
  return tree;
}

/** The items of a branch. `middleOf` says where a range is cut, and gives its end if it is not. */
export function rangeOf(
  size: number,
  depth: number,
  branch: number,
  middleOf: (start: number, end: number) => number,
): [start: number, end: number] {
  let [start, end] = [0, size];
  for (let bit = depth - 1; bit >= 0; bit--) {
    if (branch & (1 << bit)) start = middleOf(start, end);
    else end = middleOf(start, end);
  }
  return [start, end];
}
