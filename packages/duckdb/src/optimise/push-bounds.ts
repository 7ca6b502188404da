import {
  type Call,
  computed,
  conjuncts,
  extentOf,
  Flow,
  inputsOf,
  isSpherical,
  type Match,
  needsNearness,
  nodesOf,
  operations,
  PREDICATES,
  type Ref,
  type Rel,
  type Rule,
  refsIn,
  type Scalar,
  type Scan,
  type Shape,
  scalarsOf,
  walk,
} from "@pintail/core";
import { type Bbox, LEAST_RADIUS, RADIANS } from "@pintail/geometry";
import { hasOffMapRows } from "./off-map.ts";
import { Workspace } from "./workspace.ts";

/** A file this small is read in less time than a probe takes. */
const FEWEST_ROWS = 10_000;

interface Covered {
  readonly scan: Scan;
  readonly index: number;
  readonly mayMeet: (box: Bbox) => string;
}

/** The scan that the geometry comes from unchanged, if it has stored bounds and rows can be left out there. */
function coveredScan(root: Rel, input: Rel, shape: Ref): Covered | undefined {
  const readers = nodesOf(root).flatMap(inputsOf);
  let [at, id] = [input, shape.id];
  while (readers.filter((node) => node === at).length === 1) {
    if (at.kind === "scan") {
      const index = at.columns.findIndex(({ ref }) => ref.id === id);
      const mayMeet = at.table.columns[index]?.mayMeet;
      return mayMeet && (at.table.ask || (at.table.position && (at.table.rows ?? Infinity) >= FEWEST_ROWS))
        ? { scan: at, index, mayMeet }
        : undefined;
    }
    if (at.kind !== "extend" && at.kind !== "filter" && at.kind !== "project") return undefined;
    if (scalarsOf(at).some((value) => walk(value).some(({ kind }) => kind === "aggregate" || kind === "raw")))
      return undefined;
    if (at.kind === "project")
      id = (at.columns.find(({ ref }) => ref.id === id)?.value as Ref | undefined)?.id ?? NaN;
    at = at.input;
  }
  return undefined;
}

/** With `isOffMap`, the file writes some longitudes beyond 180°, so those of the box say nothing. */
function grown(
  [west, south, east, north]: Bbox,
  { reach, geodesic }: Pick<Match, "reach" | "geodesic">,
  isOffMap: boolean,
): Bbox {
  if (!geodesic) return [west - reach, south - reach, east + reach, north + reach];
  const latitudes = (1.001 * reach) / LEAST_RADIUS / RADIANS + 1e-9;
  const longitudes = latitudes / Math.cos(Math.min(90, Math.max(-south, north) + latitudes) * RADIANS);
  const [low, high] = [west - longitudes, east + longitudes];
  const wraps = low < -180 || high > 180 || isOffMap;
  return [wraps ? -Infinity : low, south - latitudes, wraps ? Infinity : high, north + latitudes];
}

async function restrict(
  space: Workspace,
  { scan, index, mayMeet }: Covered,
  others: Rel,
  shape: Scalar,
  match: Pick<Match, "reach" | "geodesic">,
): Promise<void> {
  const { xmin, ymin, xmax, ymax } = await space.job.summary(others, extentOf(shape));
  if (xmin === null) return;
  const isOffMap = match.geodesic && (await hasOffMapRows(scan.table, index, space.job));
  const box = grown([xmin, ymin, xmax, ymax] as Bbox, match, isOffMap);
  // Some writers round bounds to the nearest 32-bit float, not outwards.
  const loose = box.map((edge, i) => edge + (i < 2 ? -2e-7 : 2e-7) * Math.abs(edge)) as Bbox;
  const test = computed("near", { kind: "stored", sql: mayMeet(loose), type: { kind: "boolean" } });
  space.job.notes.push(`Rows beyond [${box.join(", ")}] are skipped by their stored bounds.`);
  const current = space.current(scan);
  space.replace(scan, new Flow({ ...current, columns: [...current.columns, test] }).where(test.ref).node);
}

/** A great circle leaves the box of its ends, so stored bounds say nothing. A server's index of great circles does. */
function nearnessOnSphere({ fn: name, args }: Call): ReturnType<typeof nearnessIn> {
  const [column, constant, third] = args as [Scalar, Scalar, Scalar?];
  if (
    column.kind !== "ref" ||
    !isSpherical(column) ||
    third?.kind !== "literal" ||
    refsIn(constant).length > 0
  )
    return undefined;
  if (name !== "withinMetres" && (name !== "sphereTest" || third.value === "disjoint")) return undefined;
  // The drawn edges are within a metre of the true ones.
  return {
    column,
    constant: operations.drawn(constant as Shape, true),
    reach: 1 + (Number(third.value) || 0),
    geodesic: true,
  };
}

/** A test that a column is near a constant geometry. */
function nearnessIn(
  test: Scalar,
): { column: Ref; constant: Scalar; reach: number; geodesic: boolean } | undefined {
  if (test.kind !== "call") return undefined;
  if (test.args.some(isSpherical)) return nearnessOnSphere(test);
  const geodesic = test.fn === "withinMetres";
  if (
    !geodesic &&
    (test.fn === "disjoint" || !(PREDICATES as readonly string[]).includes(test.fn) || test.fn === "relate")
  )
    return undefined;
  const [a, b, limit] = test.args as [Scalar, Scalar, Scalar?];
  const [column, constant] = a.kind === "ref" ? [a, b] : [b, a];
  if (column.kind !== "ref" || refsIn(constant).length > 0) return undefined;
  return { column, constant, reach: limit?.kind === "literal" ? Number(limit.value) : 0, geodesic };
}

/**
 * Spatial predicates never let the engine skip a part of a Parquet file, but comparisons on stored bounds do.
 * So the bounds of whatever the rows must be near are worked out first, and tested at the scan.
 */
export const pushBounds: Rule = async (root, { job, outputs }) => {
  if (
    !job ||
    !nodesOf(root).some((node) => node.kind === "scan" && node.table.columns.some(({ mayMeet }) => mayMeet))
  )
    return root;
  const space = new Workspace(root, outputs, job);
  for (const original of nodesOf(root)) {
    const near =
      original.kind === "filter" ? conjuncts(original.test).map(nearnessIn).find(Boolean) : undefined;
    if (!(near || original.kind === "spatialJoin") || !space.isPending(original)) continue;
    const node = space.current(original);
    if (node.kind === "filter" && near) {
      const covered = coveredScan(space.root, node.input, near.column);
      if (covered && (covered.scan.table.ask || !isSpherical(near.column)))
        await restrict(space, covered, { kind: "unit" }, near.constant, near);
    } else if (
      node.kind === "spatialJoin" &&
      needsNearness(node.match) &&
      !isSpherical(node.x) &&
      !isSpherical(node.y)
    ) {
      const keepsAllLeft = node.how === "left" || node.how === "anti";
      const sides = [
        {
          covered: keepsAllLeft ? undefined : coveredScan(space.root, node.left, node.x),
          others: node.right,
          shape: node.y,
        },
        { covered: coveredScan(space.root, node.right, node.y), others: node.left, shape: node.x },
      ];
      for (const { covered, others, shape } of sides) {
        const most = (covered?.scan.table.rows ?? FEWEST_ROWS) / 10;
        if (!covered || (await space.sizeOf(others, most)) >= most) continue;
        await restrict(space, covered, await space.settle(others), shape, node.match);
        break;
      }
    }
  }
  return space.root;
};
