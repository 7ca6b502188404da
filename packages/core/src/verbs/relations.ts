import { check, checkOptions } from "@pintail/base";
import { byRow } from "../expr/expr.ts";
import { bindMeeting, type Other } from "../operations/other.ts";
import { chooseRowMatch, type RowMatch, rowMatchChecks } from "../operations/predicates.ts";
import { joinOnShapes, summariseMatches } from "../operations/spatial-join.ts";
import { aggregate, fn } from "../plan/build.ts";
import type { Frame } from "../plan/frame.ts";
import type { Binder, Step } from "../plan/session.ts";
import { RowScope } from "../terms/scope.ts";

/** The ways in which the matches of a predicate can be laid out as a table. */
export interface RelationSteps {
  /** Columns `x` and `y`, one row per match. */
  readonly pairs: Step;
  /** One row per row of `x`, with its matches in the list `y`. */
  readonly lists: Step;
  /** As `lists`, with positions whatever the ids, and the number of rows of `y` in `size`. */
  readonly positions: Step;
}

/** `given` holds the predicate and its own argument. Without `other`, the table meets itself. */
export function relation(other: Other | undefined, given: object, options?: unknown): RelationSteps {
  const { idX, idY, ...choice } = checkOptions(byRow(options), {
    ...rowMatchChecks,
    idX: check.columnName,
    idY: check.columnName,
  });
  const bindMatch = chooseRowMatch({ ...choice, ...checkOptions(byRow(given), rowMatchChecks) });
  const matchOf = (x: Frame, binder: Binder): Promise<RowMatch> =>
    bindMatch(x.shape, new RowScope(x, binder), true);
  const bindY = (x: Frame, binder: Binder): Promise<Frame> | Frame =>
    other ? bindMeeting(other, x.shape, binder) : x.twin().frame;

  const listing =
    (id: string | undefined, withSize: boolean): Step =>
    async (x, binder) => {
      const y = await bindY(x, binder);
      if (idX !== undefined) x.column(idX);
      const counted = y.twin().frame;
      const label = id === undefined ? y.position() : y.column(id);
      const { list } = summariseMatches(x, y, await matchOf(x, binder), () => ({
        list: aggregate("listWithNulls", [label], y.order),
      }));
      x.keep(() => false);
      x.set("y", fn.coalesce(list, fn.list()));
      if (!withSize) return;
      const { size } = counted.group([], { size: aggregate("countRows") });
      x.join("inner", counted.node).set("size", size);
    };

  const pairs: Step = async (x, binder) => {
    const y = await bindY(x, binder);
    const left = idX === undefined ? x.position() : x.column(idX);
    const right = idY === undefined ? y.position() : y.column(idY);
    joinOnShapes("inner", x, y, await matchOf(x, binder));
    x.keep(() => false);
    x.set("x", left);
    x.set("y", right);
  };

  return { pairs, lists: listing(idY, false), positions: listing(undefined, true) };
}
