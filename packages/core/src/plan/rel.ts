import type { Ref, Scalar, ShapeRef, SortKey } from "./scalar.ts";
import type { SourceTable } from "./source.ts";

export interface Computed {
  readonly ref: Ref;
  readonly value: Scalar;
}

/** `asof` is an inner join to the one right row that comes closest to failing the last test, a `>=` or `<=`. */
export type JoinKind = "inner" | "left" | "right" | "full" | "semi" | "anti" | "asof" | "asofLeft";

export const PREDICATES = [
  "intersects",
  "disjoint",
  "touches",
  "crosses",
  "within",
  "contains",
  "overlaps",
  "equals",
  "covers",
  "coveredBy",
  "containsProperly",
  "withinProperly",
  "intersectsExtent",
  "withinDistance",
  "equalsExact",
  "relate",
] as const;

/** A spatial predicate. It always reads "x predicate y". */
export type PredicateName = (typeof PREDICATES)[number];

/** A predicate with its arguments in the units of the work. */
export interface Match {
  readonly predicate: PredicateName;
  /** How far apart two matching shapes can be: the distance or tolerance, else 0. */
  readonly reach: number;
  /** The reach is in metres on the ellipsoid. */
  readonly geodesic: boolean;
  /** The DE-9IM pattern of `relate`. */
  readonly pattern?: string | undefined;
}

export interface Scan {
  readonly kind: "scan";
  readonly table: SourceTable;
  readonly columns: readonly Computed[];
  readonly position: Ref;
}

export interface SpatialJoin {
  readonly kind: "spatialJoin";
  readonly how: "inner" | "left" | "semi" | "anti";
  readonly left: Rel;
  readonly right: Rel;
  readonly x: ShapeRef;
  readonly y: ShapeRef;
  /** Tells the left rows apart, so that matches can be joined back to them. */
  readonly leftId: Ref;
  readonly rightId: Ref;
  readonly match: Match;
}

export interface NearestJoin extends Pick<SpatialJoin, "left" | "right" | "x" | "y" | "leftId" | "rightId"> {
  readonly kind: "nearestJoin";
  readonly how: "inner" | "left";
  readonly k: number;
  /** The greatest distance allowed, or Infinity. */
  readonly reach: number;
  readonly geodesic: boolean;
  /** The two sides are one table, and a row does not match itself. */
  readonly isSelf: boolean;
  /** Breaks ties. */
  readonly rightOrder: readonly SortKey[];
  /** Made by the join: the distance, and a number that rises with it among one row's matches. */
  readonly distance: Ref;
  readonly rank: Ref;
}

/** The relational plan: plain data that the optimiser rewrites and a dialect prints. A node may be shared. */
export type Rel =
  | Scan
  | SpatialJoin
  | NearestJoin
  /** One row without columns. */
  | { readonly kind: "unit" }
  /** Adds a column. Among the copies of one row, it may be known to rise with an unnest's index. */
  | { readonly kind: "extend"; readonly input: Rel; readonly column: Computed; readonly risesWith?: Ref }
  /** Keeps only these columns, under new ids. */
  | { readonly kind: "project"; readonly input: Rel; readonly columns: readonly Computed[] }
  | { readonly kind: "filter"; readonly input: Rel; readonly test: Scalar }
  | {
      readonly kind: "aggregate";
      readonly input: Rel;
      readonly keys: readonly Ref[];
      readonly columns: readonly Computed[];
    }
  | { readonly kind: "sort"; readonly input: Rel; readonly order: readonly SortKey[] }
  | {
      readonly kind: "limit";
      readonly input: Rel;
      readonly order: readonly SortKey[];
      readonly offset: number;
      readonly count: number | null;
    }
  /** One row per item. `index` counts from 0, and is null when no list has more than one item. */
  | {
      readonly kind: "unnest";
      readonly input: Rel;
      readonly list: Ref;
      readonly item: Ref;
      readonly index: Ref | null;
    }
  | {
      readonly kind: "join";
      readonly how: JoinKind;
      readonly left: Rel;
      readonly right: Rel;
      readonly on: Scalar;
    }
  /** `values[i]` are the i-th input's values for `refs`. */
  | {
      readonly kind: "concat";
      readonly inputs: readonly Rel[];
      readonly values: readonly (readonly Scalar[])[];
      readonly refs: readonly Ref[];
    };

export function inputsOf(node: Rel): readonly Rel[] {
  if ("input" in node) return [node.input];
  if ("left" in node) return [node.left, node.right];
  return node.kind === "concat" ? node.inputs : [];
}

export function withInputs(node: Rel, inputs: readonly Rel[]): Rel {
  if (inputsOf(node).every((input, i) => input === inputs[i])) return node;
  const [first, second] = inputs as [Rel, Rel];
  if ("input" in node) return { ...node, input: first };
  if ("left" in node) return { ...node, left: first, right: second };
  return node.kind === "concat" ? { ...node, inputs } : node;
}

/** The scalars that the node itself computes. */
export function scalarsOf(node: Rel): readonly Scalar[] {
  if ("columns" in node) return node.columns.map(({ value }) => value);
  if (node.kind === "extend") return [node.column.value];
  if (node.kind === "filter") return [node.test];
  if (node.kind === "join") return [node.on];
  return node.kind === "concat" ? node.values.flat() : [];
}

/** The node with each of its own scalars replaced. */
export function withScalars(node: Rel, change: (value: Scalar) => Scalar): Rel {
  const changed = ({ ref, value }: Computed): Computed => ({ ref, value: change(value) });
  if ("columns" in node) return { ...node, columns: node.columns.map(changed) };
  if (node.kind === "extend") return { ...node, column: changed(node.column) };
  if (node.kind === "filter") return { ...node, test: change(node.test) };
  if (node.kind === "join") return { ...node, on: change(node.on) };
  return node.kind === "concat" ? { ...node, values: node.values.map((row) => row.map(change)) } : node;
}

/** Every node once, each after its inputs. It does not recurse, since chains can be long. */
export function nodesOf(root: Rel): Rel[] {
  const done = new Set<Rel>();
  const stack = [root];
  for (let node = stack.at(-1); node; node = stack.at(-1)) {
    const pending = inputsOf(node).filter((input) => !done.has(input));
    if (pending.length > 0) stack.push(...pending.reverse());
    else done.add(stack.pop() as Rel);
  }
  return [...done];
}

/** Every column that the node gives, named or hidden. */
export function columnsOf(node: Rel): Ref[] {
  const refs: Ref[] = [];
  for (let at = node; ; at = "left" in at ? at.left : at.input) {
    if (at.kind === "unit") return refs;
    if (at.kind === "concat") return [...refs, ...at.refs];
    if ("columns" in at) {
      const own = at.kind === "scan" ? [at.position] : at.kind === "aggregate" ? at.keys : [];
      return [...refs, ...own, ...at.columns.map(({ ref }) => ref)];
    }
    if (at.kind === "extend") refs.push(at.column.ref);
    if (at.kind === "nearestJoin") refs.push(at.distance, at.rank);
    if (at.kind === "unnest") refs.push(at.item, ...(at.index ? [at.index] : []));
    if ("left" in at && at.how !== "semi" && at.how !== "anti") refs.push(...columnsOf(at.right));
  }
}

/** The nodes that pass the test, and all those built on them. */
export function nodesAbove(root: Rel, test: (node: Rel) => boolean): Set<Rel> {
  const found = new Set<Rel>();
  for (const node of nodesOf(root))
    if (inputsOf(node).some((input) => found.has(input)) || test(node)) found.add(node);
  return found;
}
