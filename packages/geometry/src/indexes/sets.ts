import { upTo } from "./growing.ts";
import { fixed } from "./sharing.ts";
/** Disjoint sets of the numbers from 0, which start out apart. */
export class Sets {
  private readonly parents: Uint32Array;

  constructor(count: number) {
    this.parents = fixed(upTo(count));
  }

  /** The least member of the item's set. */
  find(item: number): number {
    const { parents } = this;
    let at = item;
    while (parents[at] !== at) {
      parents[at] = parents[parents[at] as number] as number;
      at = parents[at] as number;
    }
    return at;
  }

  join(a: number, b: number): void {
    const [first, second] = [this.find(a), this.find(b)];
    this.parents[Math.max(first, second)] = Math.min(first, second);
  }
}
