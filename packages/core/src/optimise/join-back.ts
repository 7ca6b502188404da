import { fn } from "../plan/build.ts";
import { computed, Flow } from "../plan/compose.ts";
import { columnsOf, type NearestJoin, type Rel, type SpatialJoin } from "../plan/rel.ts";
import type { Ref } from "../plan/scalar.ts";

/** Makes a left, semi or anti join from the matching pairs, by a hash join on the left row's id. */
export function joinBack(
  { how, left, right, leftId }: SpatialJoin | NearestJoin,
  pairs: Rel,
  made: readonly Ref[] = [],
): Rel {
  const id = computed("matched", leftId);
  const carried = how === "left" ? [...columnsOf(right), ...made].map((ref) => ({ ref, value: ref })) : [];
  const matches: Rel = { kind: "project", input: pairs, columns: [id, ...carried] };
  return new Flow(left).join(how, matches, fn.eq(leftId, id.ref)).node;
}
