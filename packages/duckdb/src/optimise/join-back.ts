import {
  columnsOf,
  computed,
  Flow,
  fn,
  type NearestJoin,
  type Ref,
  type Rel,
  type SpatialJoin,
} from "@pintail/core";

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
