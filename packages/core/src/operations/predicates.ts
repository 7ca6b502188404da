import { type Check, type Checked, check, checkOptions, invalidArgument, show } from "@pintail/base";
import type { Crs } from "../crs/crs.ts";
import { checkTolerance, lengthIn, onEllipsoid, unitChecks } from "../crs/units.ts";
import { aggregate, fn, hasPoints, once } from "../plan/build.ts";
import { isSpherical } from "../plan/on-sphere.ts";
import { type Match, PREDICATES, type PredicateName } from "../plan/rel.ts";
import type { Scalar, Shape } from "../plan/scalar.ts";
import type { Scope } from "../terms/scope.ts";
import { ByRow, lengthAmount, NOT_NEGATIVE, numberAmount } from "./amount.ts";
import { distanceBetween } from "./distance-between.ts";
import type { Operation } from "./operation.ts";
import { otherShape } from "./other.ts";

/** The options that choose a predicate, shared by filters, joins and relations. */
export const matchChecks = {
  predicate: check.oneOf(...PREDICATES),
  distance: checkTolerance,
  tolerance: check.that<number>(
    "a number, 0 or more",
    (value) => Number.isFinite(value) && (value as number) >= 0,
  ),
  pattern: check.that<string>(
    'nine of T, F, 0, 1, 2 and *, such as "F***1****"',
    (value) => typeof value === "string" && /^[TF012*]{9}$/i.test(value),
  ),
  ...unitChecks,
};

const orByRow =
  <T>(constant: Check<T>): Check<T | ByRow> =>
  (value, name) =>
    value instanceof ByRow ? value : constant(value, name);

/** The same, where the distance or the tolerance may differ by row. */
export const rowMatchChecks = {
  ...matchChecks,
  distance: orByRow(matchChecks.distance),
  tolerance: orByRow(matchChecks.tolerance),
};

type RowMatchOptions = Partial<Checked<typeof rowMatchChecks>>;

/** With `ownReach`, each row has its own, and `reach` is at least the greatest of them. */
export interface RowMatch extends Match {
  readonly ownReach?: Scalar;
}

export type MatchOptions = Partial<Checked<typeof matchChecks>>;

/** The option that each predicate needs. No other predicate may be given it. */
const ARGUMENTS = { withinDistance: "distance", equalsExact: "tolerance", relate: "pattern" } as const;

function chosenPredicate(options: RowMatchOptions): PredicateName {
  const entries = Object.entries(ARGUMENTS) as [PredicateName, keyof MatchOptions][];
  const predicate = options.predicate ?? entries.find(([, option]) => option in options)?.[0] ?? "intersects";
  for (const [owner, option] of entries) {
    if (predicate === owner && !(option in options)) {
      throw invalidArgument(`The predicate ${show(owner)} needs a ${option}.`, `Give the ${option} option.`);
    }
    if (predicate !== owner && option in options) {
      const hint = `Use the predicate ${show(owner)}, or leave ${option} out.`;
      throw invalidArgument(`The predicate ${show(predicate)} takes no ${option}.`, hint, predicate);
    }
  }
  return predicate;
}

/** Checks the options now, and gives the match once the CRS is known. */
export function chooseMatch(options: MatchOptions): (crs: Crs | null) => Match {
  const predicate = chosenPredicate(options);
  const { distance, tolerance = 0, pattern } = options;
  return (crs) => ({
    // A distance is rounded, but whether shapes meet is decided exactly.
    predicate: distance?.amount === 0 && !onEllipsoid(crs, options) ? "intersects" : predicate,
    reach: distance ? lengthIn(distance, crs, options) : tolerance,
    pattern: pattern?.toUpperCase(),
    geodesic: distance !== undefined && onEllipsoid(crs, options),
  });
}

/** A match within a distance, whose greatest value is looked up if it differs by row. */
export async function withinReach(
  reach: number | Scalar,
  geodesic: boolean,
  { table, binder }: Scope,
): Promise<RowMatch> {
  if (typeof reach === "number") return { predicate: "withinDistance", reach, geodesic };
  const ownReach = table.compute("reach", reach);
  const { most } = await binder.summary(table.node, { most: aggregate("max", [ownReach]) });
  return { predicate: "withinDistance", reach: Number(most ?? 0), geodesic, ownReach };
}

/** As `chooseMatch`, with a reach that may differ by row. Only a join needs to know the greatest. */
export function chooseRowMatch(
  options: RowMatchOptions,
): (shape: Shape, scope: Scope, isJoin: boolean) => Promise<RowMatch> {
  const [predicate, given] = [chosenPredicate(options), options.distance ?? options.tolerance];
  if (!(given instanceof ByRow)) {
    const matchIn = chooseMatch(options as MatchOptions);
    return async (shape) => matchIn(shape.type.crs);
  }
  const isDistance = predicate === "withinDistance";
  const amount = isDistance
    ? lengthAmount(given, "distance", options, NOT_NEGATIVE)
    : numberAmount(given, "tolerance", NOT_NEGATIVE);
  return async (shape, scope, isJoin) => {
    const [ownReach, geodesic] = [
      (await amount(shape, scope)) as Scalar,
      isDistance && onEllipsoid(shape.type.crs, options),
    ];
    return {
      ...(isJoin ? await withinReach(ownReach, geodesic, scope) : { reach: Infinity, geodesic, ownReach }),
      predicate,
    };
  };
}

/** The exact test. An empty geometry matches nothing but `disjoint`, and a null one gives null. */
export function matchTest(
  { predicate, reach, geodesic, pattern = "", ownReach }: RowMatch,
  x: Shape,
  y: Shape,
): Scalar {
  switch (predicate) {
    case "withinDistance": {
      if (ownReach) {
        const isNear = fn.lte(
          distanceBetween(x, y, geodesic),
          fn.add(ownReach, inclusiveReach({ reach: 0, geodesic })),
        );
        return fn.and(hasPoints(x), hasPoints(y), isNear);
      }
      const isNear = geodesic
        ? fn.withinMetres(
            x,
            y,
            reach,
            fn.lte(distanceBetween(x, y, true), inclusiveReach({ reach, geodesic })),
          )
        : fn.withinDistance(x, y, reach);
      return fn.and(hasPoints(x), hasPoints(y), isNear);
    }
    case "equals":
      return fn.and(hasPoints(x), fn.equals(x, y));
    case "equalsExact":
      return fn.and(hasPoints(x), fn.equalsExact(x, y, ownReach ?? reach));
    case "relate":
      return fn.and(hasPoints(x), hasPoints(y), fn.relateMatches(x, y, pattern));
    case "intersectsExtent":
      return isSpherical(x) || isSpherical(y)
        ? fn.intersectsExtent(fn.sphereBox(x, 0), fn.sphereBox(y, 0))
        : fn.intersectsExtent(x, y);
    default:
      return fn[predicate](x, y);
  }
}

/** A predicate as an expression. `given` holds its own argument, if it has one. */
export function predicate(
  name: PredicateName,
  other: unknown,
  given: object = {},
  options?: unknown,
): Operation {
  const bindOther = otherShape(other);
  const own = checkOptions({ predicate: name, ...given }, rowMatchChecks);
  const bindMatch = chooseRowMatch({ ...own, ...checkOptions(options, unitChecks) });
  return async (shape, scope) => {
    const match = await bindMatch(shape, scope, false);
    return once(await bindOther(shape, scope), (to) => matchTest(match, shape, to));
  };
}

/** Whether shapes can match only if they are within reach of each other, so that an index can find them. */
export function needsNearness({ predicate, pattern = "" }: Match): boolean {
  // These places in a DE-9IM pattern are where the interiors and boundaries meet.
  return predicate === "relate"
    ? [0, 1, 3, 4].some((i) => /[T012]/.test(pattern.charAt(i)))
    : predicate !== "disjoint";
}

/** A limit is included. Two ways of solving one geodesic can differ by nanometres, which must not decide it. */
export function inclusiveReach({ reach, geodesic }: Pick<Match, "reach" | "geodesic">): number {
  return geodesic ? reach + 2e-8 : reach;
}
