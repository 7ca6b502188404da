// The engine's GDAL has only the older of its two KML drivers, which drops every attribute in ExtendedData.

import { PintailError, show } from "@pintail/base";
import type { DeclaredTypes } from "@pintail/io";
import type { Geometry, Position } from "geojson";
import { extendedKey } from "../xml/columns.ts";
import type { XmlVisitor } from "../xml/visit.ts";
import { type Schemas, typedValue } from "./schemas.ts";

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

const TIMES: Readonly<Record<string, string>> = { when: "timestamp", begin: "begin", end: "end" };
const KML_SPACE = /^(gx|kml|)$|opengis\.net\/kml|google\.com\/kml/;

/** Words for the elements whose data is not read. */
const LEFT_OUT: Readonly<Record<string, string>> = {
  NetworkLink: "network links",
  GroundOverlay: "overlays",
  PhotoOverlay: "overlays",
  Model: "3D models",
  SimpleArrayData: "values along tracks",
};

interface Element {
  /** Empty for one of another namespace, and for all that is inside it. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  /** For an element of a schema's own, which stands for Placemark. */
  readonly schema?: string | undefined;
}

export class Placemarks implements XmlVisitor {
  /** Those that have been read and not yet taken. */
  readonly found: Placemark[] = [];
  readonly leftOut = new Set<string>();
  private readonly schemas: Schemas;
  private readonly declared: DeclaredTypes | undefined;
  private readonly path: Element[] = [];
  private readonly containers: Container[] = [{ place: 0 }];
  private containerCount = 1;
  private rootSpace = "";
  private isLeaf = false;
  /** The text of a description or value that is open, which may have XHTML inside it. */
  private prose: { readonly depth: number; text: string } | undefined;
  private current: Placemark | undefined;
  /** The parts of each multi-geometry that is open. */
  private groups: Geometry[][] = [];
  private lines: Position[][] = [];

  /** A schema may come after its placemarks, so one walk fills `schemas` for the next. */
  constructor(schemas: Schemas, declared?: DeclaredTypes) {
    [this.schemas, this.declared] = [schemas, declared];
  }

  open(given: string, attributes: Readonly<Record<string, string>>, space: string): void {
    if (this.path.length === 0 && !/^(kml|Document|Folder|Placemark)$/.test(given))
      throw new PintailError("READ_FAILED", `It starts with <${given}>, not <kml>.`, {
        hint: "Give the format option.",
      });
    if (this.path.length === 0) this.rootSpace = space;
    const isOwn =
      !this.prose && this.path.at(-1)?.name !== "" && (space === this.rootSpace || KML_SPACE.test(space));
    const schema = isOwn && !this.current && this.schemas.placemarkNames.has(given) ? given : undefined;
    const name = schema ? "Placemark" : isOwn ? given : "";
    this.path.push({ name, attributes, schema });
    this.isLeaf = true;
    if (Object.hasOwn(LEFT_OUT, name)) this.leftOut.add(LEFT_OUT[name] as string);
    if (name === "Folder" || name === "Document") this.containers.push({ place: this.containerCount++ });
    else if (name === "Schema") this.schemas.add(attributes);
    else if (name === "SimpleField") this.schemas.addField(attributes);
    else if (name === "Placemark") {
      this.current = { container: this.containers.at(-1) as Container, values: new Map(), geometry: null };
      this.groups = [[]];
    } else if (name === "MultiGeometry" || name === "MultiTrack") this.groups.push([]);
    else if (/^(Point|LineString|Polygon|Track)$/.test(name)) this.lines = [];
    else if (/^(description|value|SimpleData)$/.test(name))
      this.prose = { depth: this.path.length, text: "" };
  }

  text(more: string): void {
    if (this.prose) this.prose.text += more;
  }

  close(given: string, last: string): void {
    const { prose, current, isLeaf } = this;
    const endsProse = prose?.depth === this.path.length;
    const element = this.path.pop() as Element;
    const [{ name }, parent] = [element, this.path.at(-1)?.name ?? ""];
    this.isLeaf = false;
    if (prose && !endsProse) return;
    this.prose = undefined;
    const text = prose?.text ?? last;
    if (name === "Folder" || name === "Document") this.containers.pop();
    else if (name === "name" && /^(Folder|Document)$/.test(parent))
      (this.containers.at(-1) as Container).name = text.trim();
    else if (!current) return;
    else if (name === "Placemark") {
      const [parts = []] = this.groups;
      current.geometry = parts.length > 1 ? multi(parts) : (parts[0] ?? null);
      this.found.push(current);
      this.current = undefined;
    } else if (name !== "") {
      if (!this.closeField(current, element, text)) this.closeShape(name, text, parent);
    } else if (isLeaf && this.path.some((outer) => outer.name === "ExtendedData"))
      this.extend(current, given, text);
  }

  /** Whether the element was a field. */
  private closeField(current: Placemark, { name, attributes }: Element, text: string): boolean {
    const parent = this.path.at(-1) as Element;
    const field = name === "SimpleData" ? (attributes.name ?? "") : name;
    const ownType = parent.schema && this.schemas.typeOf(parent.schema, name);
    if (parent.name === "Placemark" && /^(name|description|address)$/.test(name))
      current.values.set(name, text);
    else if (ownType) this.extend(current, name, text, ownType);
    else if (name === "SimpleData")
      this.extend(current, field, text, this.schemas.typeOf(parent.attributes.schemaUrl, field));
    else if (name === "value" && parent.name === "Data")
      this.extend(current, parent.attributes.name ?? "", text);
    else if (/^Time(Stamp|Span)$/.test(parent.name) && this.path.at(-2)?.name === "Placemark") {
      const column = TIMES[name] ?? name;
      current.values.set(column, this.declared?.has(column) ? text : typedValue(text, "dateTime"));
    } else return false;
    return true;
  }

  /** A name that a placemark repeats makes another column. */
  private extend({ values }: Placemark, name: string, text: string, type?: string): void {
    let repeat = 0;
    while (values.has(extendedKey(name, String(repeat)))) repeat++;
    values.set(extendedKey(name, String(repeat)), this.declared?.has(name) ? text : typedValue(text, type));
  }

  private closeShape(name: string, text: string, parent: string): void {
    const add = (shape: Geometry): unknown => this.groups.at(-1)?.push(shape);
    const line = (): Position[] => this.lines.splice(0).flat();
    if (name === "coordinates") {
      if (this.path.at(-2)?.name === "outerBoundaryIs") this.lines.unshift(positions(text));
      else this.lines.push(positions(text));
    } else if (name === "when" && parent === "Track") this.leftOut.add("times along tracks");
    else if (name === "coord") this.lines.push(positions(text, /\s+/));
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
