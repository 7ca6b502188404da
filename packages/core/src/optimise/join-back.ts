import { fn } from "../plan/build.ts";
import { computed, Flow } from "../plan/compose.ts";
import { columnsOf, type Rel, type SpatialJoin } from "../plan/rel.ts";

/** Makes a left, semi or anti join from the matching pairs, by a hash join on the left row's id. */
export function joinBack({ how, left, right, leftId }: SpatialJoin, pairs: Rel): Rel {
  const id = computed("matched", leftId);
  const carried = how === "left" ? columnsOf(right).map((ref) => ({ ref, value: ref })) : [];
  const matches: Rel = { kind: "project", input: pairs, columns: [id, ...carried] };
  return new Flow(left).join(how, matches, fn.eq(leftId, id.ref)).node;
}
