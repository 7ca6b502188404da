import type { Geometry, Position } from "geojson";
import { alongArcs, joined } from "./arcs.ts";
import { GEOMETRY_TYPES, MAX_NESTING } from "./types.ts";

/** The ordinates that a shape has beside x and y. */
export interface Ordinates {
  readonly hasZ: boolean;
  readonly hasM: boolean;
}

/** What a shape holds besides the simple types, as bits. */
export const CURVES = 1;
export const FACES = 2;

export interface WellKnown extends Ordinates {
  /** A position with M has four numbers, of which the third is NaN if there is no Z. */
  readonly geometry: Geometry;
  readonly srid: number | undefined;
  /** The bits of what was redrawn as lines and polygons. */
  readonly found: number;
}

/** By name: the simple type that a shape becomes, and the bit for what is redrawn to get that. */
const TYPES = new Map<string, readonly [Geometry["type"], number]>([
  ...GEOMETRY_TYPES.map((type) => [type.toUpperCase(), [type, 0]] as const),
  ["CIRCULARSTRING", ["LineString", CURVES]],
  ["COMPOUNDCURVE", ["LineString", CURVES]],
  ["CURVEPOLYGON", ["Polygon", CURVES]],
  ["MULTICURVE", ["MultiLineString", CURVES]],
  ["MULTISURFACE", ["MultiPolygon", CURVES]],
  ["TRIANGLE", ["Polygon", FACES]],
  ["TIN", ["MultiPolygon", FACES]],
  ["POLYHEDRALSURFACE", ["MultiPolygon", FACES]],
]);
const TAG = new RegExp(`^(${[...TYPES.keys()].join("|")})(ZM|Z|M)?$`);
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(E[-+]?\d+)?$/;

/** Reads WKT and EWKT in any letter case, with empty parts at any depth. It throws at the first thing out of place. */
class WktReader {
  private readonly tokens: readonly string[];
  private at = 0;
  private found = 0;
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
    return { geometry, found: this.found, hasZ: extras.includes("Z"), hasM: extras.includes("M") };
  }

  private geometry(depth: number): Geometry {
    const [, name = "", attached] = TAG.exec(this.tokens[this.at] ?? "") ?? [];
    const [type, redrawn = 0] = TYPES.get(name) ?? [];
    if (!type || depth > MAX_NESTING) throw this.unexpected();
    this.at++;
    this.found |= redrawn;
    const extras = attached ?? ["ZM", "Z", "M"].find((word) => this.takes(word));
    if (extras && (this.extras ?? extras) !== extras) throw this.unexpected();
    this.extras ??= extras;
    const point = (): Position => {
      if (this.takes("EMPTY")) return [];
      this.expect("(");
      const position = this.position();
      this.expect(")");
      return position;
    };
    // The parts of a curved type may name types of their own.
    const named = <Part>(wanted: Geometry["type"]): Part | undefined => {
      if (redrawn !== CURVES || !TAG.test(this.tokens[this.at] ?? "")) return undefined;
      const part = this.geometry(depth + 1);
      if (part.type !== wanted) throw new SyntaxError(`A ${part.type} stands where a ${wanted} belongs`);
      return (part as { coordinates: unknown }).coordinates as Part;
    };
    const path = (): Position[] => this.list(() => this.position());
    const line = (): Position[] => named<Position[]>("LineString") ?? path();
    const polygon = (): Position[][] => this.list(line);
    // A MultiPoint's points are written with brackets or without.
    const member = (): Position => (NUMBER.test(this.tokens[this.at] ?? "") ? this.position() : point());
    switch (type) {
      case "Point":
        return { type, coordinates: point() };
      case "LineString":
        if (name === "COMPOUNDCURVE") return { type, coordinates: joined(this.list(line)) };
        return { type, coordinates: name === "CIRCULARSTRING" ? alongArcs(path()) : path() };
      case "Polygon":
        return { type, coordinates: polygon() };
      case "MultiPoint":
        return { type, coordinates: this.list(member) };
      case "MultiLineString":
        return { type, coordinates: this.list(line) };
      case "MultiPolygon":
        return { type, coordinates: this.list(() => named<Position[][]>("Polygon") ?? polygon()) };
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
