import { WkbReader } from "@pintail/geometry";

/** How values are spelt in JavaScript. */
export interface ValueStyle {
  /** Only what JSON can hold: text for dates, big integers and blobs, and null for NaN. */
  readonly json: boolean;
  /** Null leaves geometry as WKB. */
  readonly geometry: WkbReader | null;
  /** Told roughly how much of the heap the next values will take, so that it can refuse them. */
  readonly reserve?: ((bytes: number) => void) | undefined;
}

export const PLAIN: ValueStyle = { json: false, geometry: new WkbReader() };

/** Some rows of a result, which stay in the backend's memory until a column is asked for. */
export interface Batch {
  readonly names: readonly string[];
  readonly count: number;
  /** Set if the values will be kept, to refuse those for which the heap has no room. */
  reserve: ValueStyle["reserve"];
  values(column: number, style?: ValueStyle): unknown[];
  /** A DOUBLE column, with NaN for null. It is valid until the batch is released. */
  numbers(column: number): Float64Array;
  /** A column of blobs or geometry, valid until the batch is released. */
  blobs(column: number): (Uint8Array | null)[];
  /** Frees the values now. The garbage collector cannot see their size, and would leave them for too long. */
  release(): void;
}
