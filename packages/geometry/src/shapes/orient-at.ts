import { orient2d } from "robust-predicates";

/** `orient2d` of three vertices in a flat list, each given by the place of its x. */
export const orientAt = (xy: ArrayLike<number>, a: number, b: number, c: number): number =>
  orient2d(
    xy[a] as number,
    xy[a + 1] as number,
    xy[b] as number,
    xy[b + 1] as number,
    xy[c] as number,
    xy[c + 1] as number,
  );
