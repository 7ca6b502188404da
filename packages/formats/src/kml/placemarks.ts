// The engine's GDAL has only the older of its two KML drivers, which drops every attribute in ExtendedData.
import { type Geometry, PintailError, type Position, show } from "@pintail/core";
import type { XmlVisitor } from "../xml.ts";

/** A folder or document. Its name may come after its first placemark, so layers are told apart by their place. */
export interface Container {
  readonly place: number;
  name?: string;
}

export interface Placemark {
  readonly container: Container;
  readonly values: Map<string, unknown>;
  geometry: Geometry | null;
}

function positions(text: string, separator: RegExp | string = ","): Position[] {
  const tuples =
    separator === ","
      ? text
          .trim()
          .replace(/\s*,\s*/g, ",")
          .split(/\s+/)
      : [text.trim()];
  return tuples.filter(Boolean).map((tuple) => {
    const position = tuple
      .replace(/,$/, "")
      .split(separator)
      .map((digits) => (digits === "" ? NaN : Number(digits)));
    if (position.length >= 2 && position.length <= 3 && position.every(Number.isFinite)) return position;
    throw new PintailError("INVALID_GEOMETRY", `${show(tuple)} is not a position.`, {
      hint: "KML spells one as longitude,latitude.",
    });
  });
}

function multi(parts: Geometry[]): Geometry {
  const type = parts[0]?.type ?? "";
  if (!/^(Point|LineString|Polygon)$/.test(type) || parts.some((part) => part.type !== type))
    return { type: "GeometryCollection", geometries: parts };
  return {
    type: `Multi${type}`,
    coordinates: parts.map((part) => (part as { coordinates: unknown }).coordinates),
  } as Geometry;
}

/** Text that does not fit the declared type stays text. */
function typed(text: string, type = "string"): unknown {
  const bare = text.trim();
  if (/string/.test(type)) return text;
  if (bare === "") return null;
  if (/bool/.test(type)) return /^(1|true)$/i.test(bare) || (/^(0|false)$/i.test(bare) ? false : text);
  if (type === "time")
    return /^\d{4}-\d\d-\d\d(T.*(Z|[-+]\d\d:\d\d))?$/.test(bare) && !Number.isNaN(Date.parse(bare))
      ? new Date(bare)
      : text;
  if (/^-?\d{16,38}$/.test(bare) && /int|long/.test(type)) return BigInt(bare);
  return Number.isNaN(Number(bare)) ? text : Number(bare);
}

const TIMES: Readonly<Record<string, string>> = { when: "timestamp", begin: "begin", end: "end" };

export class Placemarks implements XmlVisitor {
  /** Those that have been read and not yet taken. */
  readonly found: Placemark[] = [];
  private readonly path: { name: string; attributes: Readonly<Record<string, string>> }[] = [];
  private readonly containers: Container[] = [{ place: 0 }];
  private containerCount = 1;
  private readonly types = new Map<string, string>();
  private current: Placemark | undefined;
  /** The parts of each multi-geometry that is open. */
  private groups: Geometry[][] = [];
  private lines: Position[][] = [];

  open(name: string, attributes: Readonly<Record<string, string>>): void {
    if (this.path.length === 0 && !/^(kml|Document|Folder|Placemark)$/.test(name))
      throw new PintailError("READ_FAILED", `It starts with <${name}>, not <kml>.`, {
        hint: "Give the format option.",
      });
    this.path.push({ name, attributes });
    if (name === "Folder" || name === "Document") this.containers.push({ place: this.containerCount++ });
    else if (name === "SimpleField") this.types.set(attributes.name ?? "", attributes.type ?? "string");
    else if (name === "Placemark") {
      this.current = { container: this.containers.at(-1) as Container, values: new Map(), geometry: null };
      this.groups = [[]];
    } else if (name === "MultiGeometry" || name === "MultiTrack") this.groups.push([]);
    else if (/^(Point|LineString|Polygon|Track)$/.test(name)) this.lines = [];
  }

  close(name: string, text: string): void {
    const own = this.path.pop()?.attributes ?? {};
    const { name: parent = "", attributes = {} } = this.path.at(-1) ?? {};
    const { current } = this;
    if (name === "Folder" || name === "Document") this.containers.pop();
    else if (name === "name" && /^(Folder|Document)$/.test(parent))
      (this.containers.at(-1) as Container).name = text.trim();
    else if (!current) return;
    else if (name === "Placemark") {
      const [parts = []] = this.groups;
      current.geometry = parts.length > 1 ? multi(parts) : (parts[0] ?? null);
      this.found.push(current);
      this.current = undefined;
    } else if (parent === "Placemark" && /^(name|description|address)$/.test(name))
      current.values.set(name, text);
    else if (name === "SimpleData")
      current.values.set(own.name ?? "", typed(text, this.types.get(own.name ?? "")));
    else if (name === "value" && parent === "Data") current.values.set(attributes.name ?? "", text);
    else if (/^Time(Stamp|Span)$/.test(parent) && this.path.at(-2)?.name === "Placemark")
      current.values.set(TIMES[name] ?? name, typed(text, "time"));
    else this.closeShape(name, text, parent);
  }

  private closeShape(name: string, text: string, parent: string): void {
    const add = (shape: Geometry): unknown => this.groups.at(-1)?.push(shape);
    const line = (): Position[] => this.lines.splice(0).flat();
    if (name === "coordinates") {
      if (this.path.at(-2)?.name === "outerBoundaryIs") this.lines.unshift(positions(text));
      else this.lines.push(positions(text));
    } else if (name === "coord") this.lines.push(positions(text, /\s+/));
    else if (name === "Point") add({ type: "Point", coordinates: line()[0] ?? [] });
    else if (name === "Polygon") add({ type: "Polygon", coordinates: this.lines.splice(0) });
    else if (
      name === "LineString" ||
      name === "Track" ||
      (name === "LinearRing" && !parent.endsWith("BoundaryIs"))
    )
      add({ type: "LineString", coordinates: line() });
    else if (name === "MultiGeometry" || name === "MultiTrack") add(multi(this.groups.pop() ?? []));
  }
}
