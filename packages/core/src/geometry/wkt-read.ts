import { GEOMETRY_TYPES, type Geometry, MAX_NESTING, type Position } from "./types.ts";

/** The ordinates that a shape has beside x and y. */
export interface Ordinates {
  readonly hasZ: boolean;
  readonly hasM: boolean;
}

export interface WellKnown extends Ordinates {
  /** A position with M has four numbers, of which the third is NaN if there is no Z. */
  readonly geometry: Geometry;
  readonly srid: number | undefined;
}

const TYPES = new Map(GEOMETRY_TYPES.map((type) => [type.toUpperCase(), type]));
const TAG = new RegExp(`^(${[...TYPES.keys()].join("|")})(ZM|Z|M)?$`);
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(E[-+]?\d+)?$/;

/** Reads WKT and EWKT in any letter case, with empty parts at any depth. It throws at the first thing out of place. */
class WktReader {
  private readonly tokens: readonly string[];
  private at = 0;
  /** `"Z"`, `"M"`, `"ZM"` or `""`, once a tag or the first position has told. */
  private extras: string | undefined;

  constructor(text: string) {
    this.tokens = text.toUpperCase().match(/[(),]|[^\s(),]+/g) ?? [];
  }

  whole(): Omit<WellKnown, "srid"> {
    const geometry = this.geometry(0);
    if (this.at < this.tokens.length) throw this.unexpected();
    // Without a vertex there are no ordinates, whatever the tag says.
    const extras = this.tokens.some((token) => NUMBER.test(token)) ? (this.extras ?? "") : "";
    return { geometry, hasZ: extras.includes("Z"), hasM: extras.includes("M") };
  }

  private geometry(depth: number): Geometry {
    const [, name = "", joined] = TAG.exec(this.tokens[this.at] ?? "") ?? [];
    const type = TYPES.get(name);
    if (!type || depth > MAX_NESTING) throw this.unexpected();
    this.at++;
    const extras = joined ?? ["ZM", "Z", "M"].find((word) => this.takes(word));
    if (extras && (this.extras ?? extras) !== extras) throw this.unexpected();
    this.extras ??= extras;
    const point = (): Position => {
      if (this.takes("EMPTY")) return [];
      this.expect("(");
      const position = this.position();
      this.expect(")");
      return position;
    };
    const line = (): Position[] => this.list(() => this.position());
    const polygon = (): Position[][] => this.list(line);
    // A MultiPoint's points are written with brackets or without.
    const member = (): Position => (NUMBER.test(this.tokens[this.at] ?? "") ? this.position() : point());
    switch (type) {
      case "Point":
        return { type, coordinates: point() };
      case "LineString":
        return { type, coordinates: line() };
      case "Polygon":
        return { type, coordinates: polygon() };
      case "MultiPoint":
        return { type, coordinates: this.list(member) };
      case "MultiLineString":
        return { type, coordinates: this.list(line) };
      case "MultiPolygon":
        return { type, coordinates: this.list(polygon) };
      case "GeometryCollection":
        return { type, geometries: this.list(() => this.geometry(depth + 1)) };
    }
  }

  private list<Item>(item: () => Item): Item[] {
    const items: Item[] = [];
    if (this.takes("EMPTY")) return items;
    this.expect("(");
    do items.push(item());
    while (this.takes(","));
    this.expect(")");
    return items;
  }

  private position(): Position {
    const position: Position = [];
    while (NUMBER.test(this.tokens[this.at] ?? "")) position.push(Number(this.tokens[this.at++]));
    this.extras ??= "ZM".slice(0, Math.max(0, position.length - 2));
    if (position.length !== 2 + this.extras.length || !position.every(Number.isFinite))
      throw this.unexpected();
    return this.extras === "M" ? position.toSpliced(2, 0, NaN) : position;
  }

  private takes(token: string): boolean {
    const isThere = this.tokens[this.at] === token;
    if (isThere) this.at++;
    return isThere;
  }

  private expect(token: string): void {
    if (!this.takes(token)) throw this.unexpected();
  }

  private unexpected(): SyntaxError {
    return new SyntaxError(`Unexpected ${this.tokens[this.at]?.slice(0, 40) ?? "end"}`);
  }
}

export function readWkt(text: string): WellKnown {
  const [prefix = "", srid] = /^\s*SRID\s*=\s*(\d+)\s*;/i.exec(text) ?? [];
  return { ...new WktReader(text.slice(prefix.length)).whole(), srid: Number(srid) || undefined };
}
