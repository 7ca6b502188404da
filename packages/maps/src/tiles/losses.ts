import { show } from "@pintail/base";
import type { Field } from "@pintail/core";
import type { PossibleLoss } from "@pintail/io";

/** What tiles cannot hold. The tests read the stored rows, in which `c0`, `c1` and so on are the columns as they will be written. */
export function tileLosses(attributes: readonly Field[]): PossibleLoss[] {
  const ofColumns = attributes.flatMap(({ name, ref: { type } }, i): PossibleLoss[] => {
    const loss = (code: string, test: string, words: string): PossibleLoss[] => [
      { code, test: `bool_or(${test})`, message: `Column ${show(name)} ${words}.` },
    ];
    if (type.kind === "boolean" || type.kind === "text") return [];
    if (type.kind === "float")
      return loss("VALUES_LOST", `NOT isfinite(c${i})`, "has NaN or infinities, which tiles leave out");
    if (type.kind === "integer" || type.kind === "wideInteger")
      return loss(
        "TYPE_CHANGED",
        `abs(c${i}::DOUBLE) > ${Number.MAX_SAFE_INTEGER}`,
        "has integers too large for a JavaScript number, which are written as text",
      );
    return loss("TYPE_CHANGED", `c${i} IS NOT NULL`, "has a type that tiles lack, so it is written as text");
  });
  const ofShapes = {
    code: "GEOMETRY_CHANGED",
    test: "bool_or(has_heights)",
    message: "The geometry has Z or M values, which tiles leave out.",
  };
  return [...ofColumns, ofShapes];
}
