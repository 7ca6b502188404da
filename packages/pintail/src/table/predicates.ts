import { asVerb, isPlainObject, type ResultOptions } from "@pintail/base";
import {
  type Distance,
  type GeometryInput,
  PLAN,
  type PredicateName,
  resultOptions,
  type UnitOptions,
  unitChecks,
  verbs,
} from "@pintail/core";
import { isGeoJSON } from "@pintail/geometry";
import { Measures } from "./measures.ts";
import { Relation } from "./relation.ts";
import type { Formula, Name } from "./row-types.ts";

export interface RelationOptions<Row> extends UnitOptions {
  /** A column of this table to give in place of row positions. */
  idX?: Name<Row>;
  /** A column of the other table to give in place of row positions. */
  idY?: string;
}

/** The other table and the options. Without the table, this one meets itself. */
export type RelationArguments<Row> =
  [y: GeometryInput, options?: RelationOptions<Row>] | [options?: RelationOptions<Row>];

/** Where `y` is optional, a plain object that is not GeoJSON is the options. */
export function isGivenTable(args: readonly unknown[]): boolean {
  return args.length > 1 || (args.length === 1 && !(isPlainObject(args[0]) && !isGeoJSON(args[0])));
}

/** The predicates between all rows of two tables. Each reads "this *predicate* y". */
export abstract class Predicates<Row, Keys> extends Measures<Row, Keys> {
  /** @internal */
  protected relation(verb: string, given: object, args: readonly unknown[]): Relation {
    const steps = asVerb(verb, () =>
      isGivenTable(args)
        ? verbs.relation(this.other(args[0]), given, args[1])
        : verbs.relation(undefined, given, args[0]),
    );
    return new Relation(this[PLAN], verb, steps, (plan) => this.over(plan));
  }

  /**
   * The pairs in which this table's geometry shares any point with that of `y`.
   * @example
   * await countries.intersects(countries).toList()
   */
  intersects(...args: RelationArguments<Row>): Relation {
    return this.relation("intersects", { predicate: "intersects" }, args);
  }

  /**
   * The pairs in which this table's geometry shares no point with that of `y`.
   * @example
   * await countries.disjoint(countries).toList()
   */
  disjoint(...args: RelationArguments<Row>): Relation {
    return this.relation("disjoint", { predicate: "disjoint" }, args);
  }

  /**
   * The pairs in which this table's geometry meets, only along a boundary, that of `y`.
   * @example
   * await countries.touches(countries).toList()
   */
  touches(...args: RelationArguments<Row>): Relation {
    return this.relation("touches", { predicate: "touches" }, args);
  }

  /**
   * The pairs in which this table's geometry passes through that of `y`.
   * @example
   * await roads.crosses(countries).toList()
   */
  crosses(...args: RelationArguments<Row>): Relation {
    return this.relation("crosses", { predicate: "crosses" }, args);
  }

  /**
   * The pairs in which this table's geometry lies inside that of `y`.
   * @example
   * await countries.within(countries).toList()
   */
  within(...args: RelationArguments<Row>): Relation {
    return this.relation("within", { predicate: "within" }, args);
  }

  /**
   * The pairs in which this table's geometry has inside it that of `y`.
   * @example
   * await countries.contains(countries).toList()
   */
  contains(...args: RelationArguments<Row>): Relation {
    return this.relation("contains", { predicate: "contains" }, args);
  }

  /**
   * The pairs in which this table's geometry partly covers, in the same dimension, that of `y`.
   * @example
   * await countries.overlaps(countries).toList()
   */
  overlaps(...args: RelationArguments<Row>): Relation {
    return this.relation("overlaps", { predicate: "overlaps" }, args);
  }

  /**
   * The pairs in which this table's geometry has the same points as that of `y`.
   * @example
   * await countries.equals(countries).toList()
   */
  equals(...args: RelationArguments<Row>): Relation {
    return this.relation("equals", { predicate: "equals" }, args);
  }

  /**
   * The pairs in which this table's geometry has inside it or on its boundary that of `y`.
   * @example
   * await countries.covers(countries).toList()
   */
  covers(...args: RelationArguments<Row>): Relation {
    return this.relation("covers", { predicate: "covers" }, args);
  }

  /**
   * The pairs in which this table's geometry lies inside or on the boundary of that of `y`.
   * @example
   * await countries.coveredBy(countries).toList()
   */
  coveredBy(...args: RelationArguments<Row>): Relation {
    return this.relation("coveredBy", { predicate: "coveredBy" }, args);
  }

  /**
   * The pairs in which this table's geometry has inside it, clear of its boundary, that of `y`.
   * @example
   * await countries.containsProperly(countries).toList()
   */
  containsProperly(...args: RelationArguments<Row>): Relation {
    return this.relation("containsProperly", { predicate: "containsProperly" }, args);
  }

  /**
   * The pairs in which this table's geometry lies inside, clear of the boundary of, that of `y`.
   * @example
   * await countries.withinProperly(countries).toList()
   */
  withinProperly(...args: RelationArguments<Row>): Relation {
    return this.relation("withinProperly", { predicate: "withinProperly" }, args);
  }

  /**
   * The pairs in which this table's geometry has a bounding box that meets that of that of `y`.
   * @example
   * await countries.intersectsExtent(countries).toList()
   */
  intersectsExtent(...args: RelationArguments<Row>): Relation {
    return this.relation("intersectsExtent", { predicate: "intersectsExtent" }, args);
  }

  /**
   * Which rows of `y` lie within a distance of each row. It is in metres on longitude/latitude.
   * @example
   * await cities.withinDistance(cities, "600 km").toList()
   */
  withinDistance(
    y: GeometryInput,
    distance: Distance | Formula<Row>,
    options?: RelationOptions<Row>,
  ): Relation {
    return this.relation("withinDistance", { predicate: "withinDistance", distance }, [y, options]);
  }

  /**
   * Any predicate, by its name.
   * @example
   * await cities.predicate(countries, "within", { idY: "name" }).toList()
   */
  predicate(
    y: GeometryInput,
    name: PredicateName,
    options?: RelationOptions<Row> & MatchArguments<Formula<Row>>,
  ): Relation {
    return this.relation("predicate", { predicate: name }, [y, options]);
  }

  /**
   * The pairs whose vertices are the same and in the same order, to within a tolerance in coordinate units.
   * @example
   * await cities.equalsExact(cities.shift(0.01, 0), 0.1).toList()
   */
  equalsExact(y: GeometryInput, tolerance: number | Formula<Row>, options?: RelationOptions<Row>): Relation {
    return this.relation("equalsExact", { predicate: "equalsExact", tolerance }, [y, options]);
  }

  /**
   * The pairs that meet in the way that a pattern says. Its nine characters, a [DE-9IM](https://en.wikipedia.org/wiki/DE-9IM) code, stand for
   * how one shape's inside, outline and outside meet each of the other's: `T` at all, `F` not, `*` either way, or `0`, `1` or `2` in points, lines or areas.
   * @example
   * await countries.relate(countries, "F***1****").toList()
   */
  relate(y: GeometryInput, pattern: string, options?: RelationOptions<Row>): Relation {
    return this.relation("relate", { predicate: "relate", pattern }, [y, options]);
  }

  /**
   * The distance from each row to each row of `y`, or of this table. It is null for a missing or empty
   * geometry.
   * @example
   * await cities.distanceMatrix()
   */
  async distanceMatrix(
    ...args: [y: GeometryInput, options?: MatrixOptions] | [options?: MatrixOptions]
  ): Promise<number[][]> {
    const other = asVerb("distanceMatrix", () => (isGivenTable(args) ? this.other(args[0]) : undefined));
    return verbs.distanceMatrix(
      this[PLAN],
      other,
      resultOptions("distanceMatrix", args[other ? 1 : 0], unitChecks),
    ) as never;
  }
}

/** What some predicates need. */
export interface MatchArguments<Varying = never> extends UnitOptions {
  /** For `withinDistance`, which it also implies. */
  distance?: Distance | Varying;
  /** For `equalsExact`, in coordinate units. @default `0` */
  tolerance?: number | Varying;
  /** For `relate`: a DE-9IM pattern. */
  pattern?: string;
}

type MatrixOptions = UnitOptions & ResultOptions;
