export const Role = { point: 0, line: 1, shell: 2, hole: 3 } as const;

const [POINT, POLYGON] = [1, 3];

/**
 * The x and y of one shape at a time, read from the engine's WKB into arrays that are used again and again.
 * A path is a point, a line or a ring. A point is given twice, so that every path has an edge. Empty ones are left out.
 */
export class WkbPaths {
  xy = new Float64Array(1024);
  /** Path `i` has the vertices from `starts[i]` up to `starts[i + 1]`. A polygon's holes follow its shell. */
  starts = new Uint32Array(65);
  roles = new Uint8Array(64);
  count = 0;
  private view: DataView = new DataView(new ArrayBuffer(0));

  /** `shift` is added to every x. */
  read(wkb: Uint8Array, shift = 0): void {
    // Neighbouring rows mostly share a buffer, and a new view would cost more than reading a small shape.
    if (this.view.buffer !== wkb.buffer) this.view = new DataView(wkb.buffer);
    if (this.xy.length < wkb.length / 4) this.xy = new Float64Array(wkb.length >> 1);
    const { view } = this;
    const end = wkb.byteOffset + wkb.length;
    this.count = 0;
    // Members follow their collection's header, so however they nest, they can be read as a flat run.
    for (let at = wkb.byteOffset; at < end; ) {
      const code = view.getUint32(at + 1, true);
      const type = code % 1000;
      const stride = code > 3000 ? 32 : code > 1000 ? 24 : 16;
      const size = type === POINT ? 1 : view.getUint32(at + 5, true);
      at += type === POINT ? 5 : 9;
      if (type < POLYGON)
        at = this.readPath(at, size, stride, type === POINT ? Role.point : Role.line, shift);
      for (let ring = 0; type === POLYGON && ring < size; ring++)
        at = this.readPath(
          at + 4,
          view.getUint32(at, true),
          stride,
          ring === 0 ? Role.shell : Role.hole,
          shift,
        );
    }
  }

  /** The last vertex of a path. */
  endOf(path: number): number {
    return (this.starts[path + 1] as number) - 1;
  }

  private readPath(from: number, size: number, stride: number, role: number, shift: number): number {
    const { view, xy } = this;
    const next = from + size * stride;
    if (size === 0 || (size === 1 && Number.isNaN(view.getFloat64(from, true)))) return next;
    if (this.count === this.roles.length) this.makeRoom();
    let to = 2 * (this.starts[this.count] as number);
    for (let at = from; at < next; at += stride) {
      xy[to++] = view.getFloat64(at, true) + shift;
      xy[to++] = view.getFloat64(at + 8, true);
    }
    if (size === 1) {
      xy[to] = xy[to - 2] as number;
      xy[to + 1] = xy[to - 1] as number;
      to += 2;
    }
    this.roles[this.count++] = role;
    this.starts[this.count] = to >> 1;
    return next;
  }

  private makeRoom(): void {
    const { starts, roles } = this;
    this.starts = new Uint32Array(2 * roles.length + 1);
    this.roles = new Uint8Array(2 * roles.length);
    this.starts.set(starts);
    this.roles.set(roles);
  }
}
