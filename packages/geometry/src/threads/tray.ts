import { deserialize, serialize } from "node:v8";
import type { FlatLists } from "../kernel.ts";
import { isFlatLists, type Result } from "./columns.ts";

const NUMBER_KINDS = [Float64Array, BigInt64Array, Uint32Array, Uint8Array];
/** A column of numbers has its place in that list for its kind. These are the other kinds. */
const [LISTS, BLOBS, ANYTHING] = [-1, -2, -3];
/** Each column starts with its kind and its length, and at a place that suits the widest number. */
const HEADER_BYTES = 8;
const MISSING = -1;

const isBlobs = (values: ArrayLike<unknown>): values is (Uint8Array | null)[] =>
  Array.isArray(values) && values.every((value) => value === null || value instanceof Uint8Array);

export class TrayFull extends Error {}

/** Shared memory that one thread fills with columns, and others read in the same order. What they read are views of it. */
export class Tray {
  /** Where the next column is written or read. */
  at = 0;
  private readonly memory: SharedArrayBuffer;
  private readonly bytes: Uint8Array;
  private readonly words: Int32Array;

  constructor(memory: SharedArrayBuffer) {
    this.memory = memory;
    this.bytes = new Uint8Array(memory);
    this.words = new Int32Array(memory);
  }

  put(column: Result): void {
    const kind = NUMBER_KINDS.findIndex((Kind) => column instanceof Kind);
    if (kind >= 0) this.putBytes(kind, (column as Float64Array).length, column as Float64Array);
    else if (isFlatLists(column)) {
      this.putHeader(LISTS, 0);
      this.put(column.lengths);
      this.put(column.items);
    } else if (isBlobs(column)) this.putBlobs(column);
    else {
      const bytes = serialize(column);
      this.putBytes(ANYTHING, bytes.length, bytes);
    }
  }

  take(): Result {
    const header = this.advance(HEADER_BYTES) / 4;
    const [kind, length] = [this.words[header] as number, this.words[header + 1] as number];
    if (kind === LISTS) return { lengths: this.take(), items: this.take() } as FlatLists;
    if (kind === BLOBS) return this.takeBlobs(length);
    if (kind === ANYTHING) return deserialize(new Uint8Array(this.memory, this.advance(length), length));
    const Kind = NUMBER_KINDS[kind] as Float64ArrayConstructor;
    return new Kind(this.memory, this.advance(length * Kind.BYTES_PER_ELEMENT), length);
  }

  /** Passes over so many bytes, and gives their place. */
  private advance(size: number): number {
    const { at } = this;
    if (at + size > this.bytes.length) throw new TrayFull();
    this.at += Math.ceil(size / HEADER_BYTES) * HEADER_BYTES;
    return at;
  }

  private putHeader(kind: number, length: number): void {
    this.words.set([kind, length], this.advance(HEADER_BYTES) / 4);
  }

  private putBytes(kind: number, length: number, { buffer, byteOffset, byteLength }: ArrayBufferView): void {
    this.putHeader(kind, length);
    this.bytes.set(new Uint8Array(buffer, byteOffset, byteLength), this.advance(byteLength));
  }

  /** The blobs follow a list of their places and sizes, and of where they end. One that repeats is written once. */
  private putBlobs(blobs: readonly (Uint8Array | null)[]): void {
    const { words, bytes } = this;
    this.putHeader(BLOBS, blobs.length);
    const list = this.advance(8 * blobs.length + 4) / 4;
    for (let row = 0, place = MISSING; row < blobs.length; row++) {
      const blob = blobs[row];
      if (!blob) place = MISSING;
      else if (blob !== blobs[row - 1]) {
        place = this.advance(blob.length);
        bytes.set(blob, place);
      }
      words[list + 2 * row] = place;
      words[list + 2 * row + 1] = blob?.length ?? 0;
    }
    words[list + 2 * blobs.length] = this.at;
  }

  private takeBlobs(count: number): (Uint8Array | null)[] {
    const { words, memory } = this;
    const list = this.advance(8 * count + 4) / 4;
    const blobs = new Array<Uint8Array | null>(count);
    for (let row = 0, at = list; row < count; row++, at += 2) {
      const isRepeated = row > 0 && words[at] === words[at - 2] && words[at + 1] === words[at - 1];
      if (isRepeated) blobs[row] = blobs[row - 1] ?? null;
      else
        blobs[row] =
          words[at] === MISSING ? null : new Uint8Array(memory, words[at] as number, words[at + 1] as number);
    }
    this.at = words[list + 2 * count] as number;
    return blobs;
  }
}
