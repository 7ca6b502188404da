// Whether a geometry may have longitudes beyond 180°, found from where it comes from and without computing it.

import {
  aggregate,
  type Computed,
  computed,
  Flow,
  fn,
  holdsShapes,
  isNumeric,
  type Job,
  nodesOf,
  type Rel,
  type Scalar,
  type Shape,
  type SourceColumn,
  type SourceTable,
  scan,
} from "@pintail/core";
import { type Bbox, boundsOf, partsOf, pathsIn } from "@pintail/geometry";

/** Real files have longitudes this far beyond 180° from rounding alone. */
export const LAST_LONGITUDE = 180.000_001;

export const isOffMap = (shape: Scalar): Scalar =>
  fn.or(fn.gt(fn.xmax(shape), LAST_LONGITUDE), fn.lt(fn.xmin(shape), -LAST_LONGITUDE));

export async function hasRows(node: Rel, job: Job): Promise<boolean> {
  const first: Rel = { kind: "limit", input: node, order: [], offset: 0, count: 1 };
  return (await job.summary(first, { rows: aggregate("countRows") })).rows !== 0;
}

const probed = new WeakMap<SourceTable, Map<number, boolean>>();

/** For a source's column of geometry or of longitudes. It is read once, unless its stored bounds tell. */
export async function hasOffMapRows(table: SourceTable, index: number, job: Job): Promise<boolean> {
  const { bounds, mayMeet, type } = table.columns[index] as SourceColumn;
  if (bounds) return Math.max(-bounds[0], bounds[2]) > LAST_LONGITUDE || bounds[0] > bounds[2];
  const known = probed.get(table) ?? new Map<number, boolean>();
  probed.set(table, known);
  if (!known.has(index)) {
    const source = scan(table);
    const { ref } = source.columns[index] as Computed;
    const beyond: Bbox[] = [
      [LAST_LONGITUDE, -Infinity, Infinity, Infinity],
      [-Infinity, -Infinity, -LAST_LONGITUDE, Infinity],
    ];
    const byStoredBounds = (box: Bbox): Rel => {
      const near = computed("near", { kind: "stored", sql: mayMeet?.(box) ?? "", type: { kind: "boolean" } });
      return new Flow({ ...source, columns: [...source.columns, near] }).where(near.ref).node;
    };
    const test =
      type.kind === "geometry"
        ? isOffMap(ref)
        : fn.or(fn.gt(ref, LAST_LONGITUDE), fn.lt(ref, -LAST_LONGITUDE));
    let isFound = false;
    for (const rows of mayMeet ? beyond.map(byStoredBounds) : [source])
      isFound ||= await hasRows(new Flow(rows).where(test).node, job);
    known.set(index, isFound);
  }
  return known.get(index) as boolean;
}

const ENDS_ON_MAP = /^(geodesicCircle|h3Outline|s2Outline|s2Centre|drawArcs|ontoGlobe|h3Longitude)$/;
const MOVES_ANYWHERE =
  /^(affine|affineKeepingM|shiftLongitude|wrapLongitudes|flip|displace|makeEnvelope|from(Text|Wkb|HexWkb|GeoJSON))$/;

type Origin =
  { readonly values: readonly Scalar[] } | { readonly table: SourceTable; readonly index: number };

export class Lineage {
  private readonly origins = new Map<number, Origin>();
  private readonly answers = new Map<number, boolean>();
  private readonly job: Job;

  constructor(root: Rel, job: Job) {
    this.job = job;
    for (const node of nodesOf(root)) {
      const columns = node.kind === "extend" ? [node.column] : "columns" in node ? node.columns : [];
      for (const [index, { ref, value }] of columns.entries()) {
        if (node.kind === "scan" && index < node.table.columns.length)
          this.origins.set(ref.id, { table: node.table, index });
        else if (!this.origins.has(ref.id)) this.origins.set(ref.id, { values: [value] });
      }
      if (node.kind === "unnest") this.origins.set(node.item.id, { values: [node.list] });
      for (const [i, { id }] of node.kind === "concat" ? node.refs.entries() : [])
        this.origins.set(id, {
          values: (node as Extract<Rel, { kind: "concat" }>).values.map((row) => row[i] as Scalar),
        });
    }
  }

  /** `value` holds geometry, or is a longitude. False is certain. */
  async mayBeOffMap(value: Scalar): Promise<boolean> {
    const { type } = value;
    if (type.kind === "geometry" && type.isOnMap) return false;
    if (value.kind === "literal")
      return typeof value.value === "number" && Math.abs(value.value) > LAST_LONGITUDE;
    if (value.kind === "ref") {
      const answer = this.answers.get(value.id) ?? (await this.follow(this.origins.get(value.id)));
      this.answers.set(value.id, answer);
      return answer;
    }
    if (value.kind === "raw" || value.kind === "stored") return true;
    const [first] = value.args;
    if (value.kind === "cast") return this.mayBeOffMap(first as Scalar);
    const name = value.kind === "lambda" ? "" : value.fn;
    if (name === "point") return this.mayBeOffMap(first as Scalar);
    if (name === "geodesicShortestLine") return true;
    if (ENDS_ON_MAP.test(name) || (name === "transform" && !(first as Shape).type.crs?.isLonLat))
      return false;
    if (first?.kind === "literal" && first.value instanceof Uint8Array) {
      const [west, , east] = boundsOf(pathsIn(partsOf(first.value)));
      return Math.max(-west, east) > LAST_LONGITUDE;
    }
    if (isNumeric(type) || type.kind === "text") return true;
    if (MOVES_ANYWHERE.test(name)) return first?.kind !== "literal" || name === "makeEnvelope";
    return this.any(value.args.filter((arg) => holdsShapes(arg.type)));
  }

  private async follow(origin: Origin | undefined): Promise<boolean> {
    // A lambda's parameter has none, and is judged by what its list holds.
    if (!origin) return false;
    if ("values" in origin) return this.any(origin.values);
    const { type } = origin.table.columns[origin.index] as SourceColumn;
    return type.kind === "geometry" || isNumeric(type)
      ? hasOffMapRows(origin.table, origin.index, this.job)
      : true;
  }

  private async any(values: readonly Scalar[]): Promise<boolean> {
    for (const value of values) if (await this.mayBeOffMap(value)) return true;
    return false;
  }
}
