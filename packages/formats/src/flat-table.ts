/** One table of a FlatBuffer. Unlike the library's reader, it throws on a place outside the bytes. */
export class FlatTable {
  private readonly bytes: Buffer;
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
    const [start, count] = this.items(field);
    if (start + count * itemSize > this.bytes.length) throw new RangeError("a list runs past its end");
    return this.bytes.subarray(start, start + count * itemSize);
  }

  table(field: number): FlatTable | undefined {
    const at = this.place(field);
    return at === undefined ? undefined : new FlatTable(this.bytes, at);
  }

  tables(field: number): FlatTable[] {
    const [[start], { length }] = [this.items(field), this.vector(field, 4)];
    return Array.from({ length: length / 4 }, (_, i) => new FlatTable(this.bytes, start + 4 * i));
  }

  private items(field: number): [start: number, count: number] {
    const at = this.place(field);
    if (at === undefined) return [0, 0];
    const start = at + this.bytes.readUInt32LE(at);
    return [start + 4, this.bytes.readUInt32LE(start)];
  }

  private place(field: number): number | undefined {
    const slot = 4 + 2 * field;
    const offset =
      slot < this.bytes.readUInt16LE(this.offsets) ? this.bytes.readUInt16LE(this.offsets + slot) : 0;
    return offset === 0 ? undefined : this.start + offset;
  }
}
