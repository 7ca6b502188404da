// The pairs of a table's own rows whose shapes meet or are near.

import {
  aggregate,
  type Frame,
  fn,
  INTERSECTS,
  isSpherical,
  joinOnShapes,
  type Match,
  type Ref,
  type Scalar,
  type Shape,
  sameKeys,
  shapeIn,
} from "@pintail/core";
import type { Study } from "./study.ts";
/** Each pair once, with `other` after `row`. `frame` has both shapes, and the columns of the first. */
export interface Contacts {
  readonly frame: Frame;
  readonly other: Ref;
  readonly shapes: readonly [Shape, Shape];
  /** The second row's columns. */
  readonly twin: Frame;
}

function paired(x: Frame, y: Frame, row: Ref, other: Ref, match: Match): Contacts {
  joinOnShapes("inner", x, y, match);
  // Wrapped, so that the engine keeps it as a filter above the indexed join.
  x.where(fn.coalesce(fn.and(fn.lt(row, other), sameKeys(x.groupKeys, y.groupKeys)), false));
  return { frame: x, other, shapes: [x.shape, y.shape], twin: y };
}

/** `row` numbers the table's rows in order. */
export function contactsIn(table: Frame, row: Ref, match: Match): Contacts {
  table.rowId();
  const { frame, renamed } = table.twin([row]);
  return paired(table.copy(), frame, row, renamed(row), match);
}

/** The pairs that meet along 180°, where the map puts them at opposite edges. One of each is moved round to the other. */
async function contactsAcrossSeam({ table, row, binder }: Study): Promise<Contacts[]> {
  const { west, east } = await binder.summary(table.node, {
    west: aggregate("min", [fn.xmin(table.shape)]),
    east: aggregate("max", [fn.xmax(table.shape)]),
  });
  if (west === null || (east as number) - (west as number) < 360) return [];
  return [360, -360].map((turn) => {
    const [x, { frame: y, renamed }] = [table.copy(), table.twin([row])];
    x.where(
      turn > 0
        ? fn.lte(fn.xmin(x.shape), (east as number) - turn)
        : fn.gte(fn.xmax(x.shape), (west as number) - turn),
    );
    y.where(
      turn > 0
        ? fn.gte(fn.xmax(y.shape), (west as number) + turn)
        : fn.lte(fn.xmin(y.shape), (east as number) + turn),
    );
    x.setShape(shapeIn(null, fn.affine(fn.force2D(x.shape), 1, 0, 0, 1, turn, 0)));
    y.setShape(shapeIn(null, y.shape));
    return paired(x, y, row, renamed(row), INTERSECTS);
  });
}

/** Each set has a pair once, but a pair that meets both on the map and across 180° is in two. */
export async function allContacts(study: Study, match: Match): Promise<Contacts[]> {
  const hasSeam = study.geodesic && match.predicate === "intersects" && !isSpherical(study.table.shape);
  return [contactsIn(study.table, study.row, match), ...(hasSeam ? await contactsAcrossSeam(study) : [])];
}

/** Streams the pairs, with a further number for each if one is asked for. */
export async function eachContact(
  study: Study,
  all: readonly Contacts[],
  visit: (row: number, other: number, value: number) => void,
  measure: (contacts: Contacts) => Scalar = ({ other }) => other,
): Promise<void> {
  for (const contacts of all) {
    for await (const batch of study.batches(contacts.frame, [study.row, contacts.other, measure(contacts)])) {
      const [rows, others, values] = [batch.numbers(0), batch.numbers(1), batch.numbers(2)];
      for (let i = 0; i < batch.count; i++)
        visit(rows[i] as number, others[i] as number, values[i] as number);
    }
  }
}
