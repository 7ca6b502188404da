import type { JoinKind } from "../plan/rel.ts";
import type { Ref, Scalar, SortKey } from "../plan/scalar.ts";

export type From =
  | { readonly kind: "nothing" }
  | { readonly kind: "table"; readonly sql: string }
  | { readonly kind: "select"; readonly select: Select }
  | { readonly kind: "stored"; readonly stored: Stored }
  | {
      readonly kind: "join";
      readonly how: JoinKind;
      readonly left: Select;
      readonly right: Select;
      readonly on: Scalar;
    }
  | { readonly kind: "concat"; readonly selects: readonly Select[] };

/** A relation that is computed once for several readers. Its SELECT is made when all their needs are known. */
export interface Stored {
  readonly needed: Map<number, Ref>;
  select?: Select;
}

export type Output =
  | { readonly ref: Ref; readonly value: Scalar }
  /** The items of a list, or their indexes. */
  | { readonly ref: Ref; readonly value: Scalar; readonly unnest: "items" | "indexes" };

/** One SELECT, in SQL's own order of clauses. */
export interface Select {
  readonly from: From;
  readonly outputs: ReadonlyMap<number, Output>;
  /** Columns that are also given under users' names, for their own SQL in the SELECT above. */
  readonly exposed?: readonly { readonly name: string; readonly ref: Ref }[];
  readonly where: readonly Scalar[];
  readonly groupBy?: readonly Ref[];
  readonly orderBy?: readonly SortKey[];
  readonly limit?: { readonly offset: number; readonly count: number | null };
  /** It has changed or numbered the rows, so a later filter or window cannot be merged into it. */
  readonly isClosed: boolean;
}
