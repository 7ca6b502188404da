/** One table of a FlatBuffer. Unlike the library's reader, it throws on a place outside the bytes. */
export class FlatTable {
  readonly bytes: Buffer;
  private readonly start: number;
  private readonly offsets: number;

  /** `pointer` is where the distance to the table is kept. */
  constructor(bytes: Buffer, pointer = 0) {
    this.bytes = bytes;
    this.start = pointer + bytes.readUInt32LE(pointer);
    this.offsets = this.start - bytes.readInt32LE(this.start);
  }

  integer(field: number, size: number, otherwise = 0): number {
    const at = this.place(field);
    return at === undefined ? otherwise : this.bytes.readUIntLE(at, size);
  }

  vector(field: number, itemSize = 1): Buffer {
    const start = this.startOf(field);
    return this.bytes.subarray(start, start + this.countOf(field, itemSize) * itemSize);
  }

  /** Where in `bytes` a vector's items start, or 0 if it is missing. */
  startOf(field: number): number {
    const at = this.place(field);
    return at === undefined ? 0 : at + this.bytes.readUInt32LE(at) + 4;
  }

  countOf(field: number, itemSize = 1): number {
    const start = this.startOf(field);
    const count = start === 0 ? 0 : this.bytes.readUInt32LE(start - 4);
    if (start + count * itemSize > this.bytes.length) throw new RangeError("a list runs past its end");
    return count;
  }

  table(field: number): FlatTable | undefined {
    const at = this.place(field);
    return at === undefined ? undefined : new FlatTable(this.bytes, at);
  }

  tables(field: number): FlatTable[] {
    const [start, length] = [this.startOf(field), this.countOf(field, 4)];
    return Array.from({ length }, (_, i) => new FlatTable(this.bytes, start + 4 * i));
  }

  private place(field: number): number | undefined {
    const slot = 4 + 2 * field;
    const offset =
      slot < this.bytes.readUInt16LE(this.offsets) ? this.bytes.readUInt16LE(this.offsets + slot) : 0;
    return offset === 0 ? undefined : this.start + offset;
  }
}
