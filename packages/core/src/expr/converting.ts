import { check } from "@pintail/base";
import { cast, fn } from "../plan/build.ts";
import type { CastTarget, Scalar } from "../plan/scalar.ts";
import { isNumeric } from "../plan/types.ts";
import { fromEpoch } from "./time-text.ts";
import { asText } from "./values.ts";

const CASTS: Readonly<Record<string, CastTarget>> = {
  ...{
    integer: "integer",
    int: "integer",
    bigint: "integer",
    double: "float",
    float: "float",
    number: "float",
  },
  ...{
    text: "text",
    string: "text",
    varchar: "text",
    boolean: "boolean",
    date: "date",
    timestamp: "timestamp",
  },
};

export function converting(type: unknown): (value: Scalar) => Scalar {
  const name = check.oneOf(...Object.keys(CASTS))(
    typeof type === "string" ? type.toLowerCase() : type,
    "The type",
  );
  const target = CASTS[name] as CastTarget;
  return (value) => {
    const plain = value.type.kind === "json" ? fn.jsonText(value) : value;
    // R and JavaScript drop the fraction, where the engine would round.
    if (target === "integer" && plain.type.kind === "float") return cast(fn.trunc(plain), target);
    if (isNumeric(plain.type) && (target === "timestamp" || target === "date"))
      return cast(fromEpoch(plain, "ms"), target);
    return target === "text" ? asText(plain) : cast(plain, target);
  };
}
