import {
  type Call,
  type CastTarget,
  type Dialect,
  type Rendering,
  refusal,
  type ValueType,
} from "@pintail/core";
import { AGGREGATES } from "./aggregates.ts";
import { REFUSALS } from "./refusals.ts";
import { SPATIAL_FUNCTIONS } from "./spatial-functions.ts";
import { constantAt, kindAt, literal, named, quoteName, quoteText } from "./text.ts";

const infix = (operator: string): Rendering => ({ all: (args) => `(${args.join(` ${operator} `)})` });

const CASTS: Readonly<Record<CastTarget, string>> = {
  integer: "BIGINT",
  wideInteger: "DECIMAL(38, 0)",
  float: "DOUBLE",
  text: "STRING",
  boolean: "BOOLEAN",
  date: "DATE",
  timestamp: "TIMESTAMP",
  json: "STRING",
};

/** As the embedded engine writes a number. Java turns to exponents sooner, and spells them otherwise. */
function floatAsText(value: string): string {
  return named(`CAST(${value} AS DOUBLE)`, "f", (f) => {
    const text = `CAST(${f} AS STRING)`;
    const exponent = `regexp_replace(regexp_replace(${text}, '(\\\\.0)?E(-?)(\\\\d)$', 'E$20$3'), '(\\\\.0)?E', 'e+')`;
    return `CASE WHEN isnan(${f}) OR abs(${f}) = double('inf') THEN left(lower(${text}), IF(${f} < 0, 4, 3))
      WHEN ${f} = 0 THEN ${text}
      WHEN abs(${f}) >= 1e-4D AND abs(${f}) < 1e16D THEN regexp_replace(CAST(CAST(${text} AS DECIMAL(38, 21)) AS STRING), '(?<=\\\\d)0+$', '')
      ELSE replace(${exponent}, '+-', '-') END`;
  });
}

function cast(value: string, { kind }: ValueType, to: CastTarget): string {
  if (to === "json" || /^(list|struct|blob|geometry)$/.test(kind))
    throw refusal("cast", "Spark spells nested values and JSON in another way");
  if (kind === "float" && to === "text") return floatAsText(value);
  // Spark would cut off a fraction that the embedded engine rounds.
  if (kind === "float" && to === "integer") return `CAST(bround(${value}) AS BIGINT)`;
  if (kind === "text" && to === "integer") return `CAST(round(CAST(${value} AS DECIMAL(38, 18))) AS BIGINT)`;
  if (kind === "text" && (to === "date" || to === "timestamp")) return timeFromText(value, to);
  return `CAST(${value} AS ${CASTS[to]})`;
}

/** Spark reads a zone only after seconds, and its cast to a date ignores everything after the day. */
function timeFromText(text: string, to: "date" | "timestamp"): string {
  const withoutSeconds = quoteText(String.raw`([T ]\d\d?:\d\d)(?=[^:\d])`);
  const instant = `CAST(regexp_replace(${text}, ${withoutSeconds}, '$1:00') AS ${CASTS.timestamp})`;
  return to === "date" ? `CAST(${instant} AS DATE)` : instant;
}

/** Spark's own give 64-bit integers, which hold neither large numbers nor NaN. */
const whole = (round: (value: string) => string): Rendering => ({
  all: ([value = ""], call) =>
    kindAt(call, 0) === "float"
      ? named(value, "w", (w) => `IF(abs(${w}) < 4e15D, CAST(${round(w)} AS DOUBLE), ${w})`)
      : value,
});

/** Scaled, rounded and scaled back, as in the embedded engine. Spark rounds the decimal digits instead. */
function round([value = ""]: readonly string[], call: Call): string {
  const digits = Number(constantAt(call, 1) ?? 0);
  if (kindAt(call, 0) !== "float" || digits === 0) return `round(${value}, ${digits})`;
  const [there, back, scale] = [...(digits > 0 ? ["*", "/"] : ["/", "*"]), `1e${Math.abs(digits)}D`];
  return `(round(${value} ${there} ${scale}) ${back} ${scale})`;
}

/** From RE2's spelling to Java's, where `$` also matches before a last line break and more characters end a line. */
function javaPattern(call: Call): string {
  const pattern = constantAt(call, 1);
  if (typeof pattern !== "string") throw refusal(call.fn, "a pattern must be a constant there");
  const end = /^\(\?[is]*m/.test(pattern) ? "$" : "\\z";
  const spelt = pattern.replace(/\\.|\[\^?(?:\\.|[^\]])*\]|\(\?P<\w+>|\$/g, (part) => {
    if (part.startsWith("["))
      return `[${part.slice(1).replace(/\\.|[[&]/g, (mark) => (mark.length > 1 ? mark : `\\${mark}`))}`;
    return part === "$" ? end : part.startsWith("(") ? "(" : part;
  });
  return quoteText(`(?du)${spelt}`);
}

function replacePattern([text = ""]: readonly string[], call: Call): string {
  const replacement = String(constantAt(call, 2)).replace(/\\(\d)|\\\\|\$|\d/g, (part, group) =>
    group ? `$${group}` : `\\${part.at(-1)}`,
  );
  return `regexp_replace(${text}, ${javaPattern(call)}, ${quoteText(replacement)})`;
}

/** Spark gives empty text for a group that took no part in the match, where it should be null. */
function extractPattern([text]: readonly string[], call: Call): string {
  if (/\)[?*{]|\|/.test(String(constantAt(call, 1))) && constantAt(call, 2) !== 0)
    throw refusal(call.fn, "Spark cannot tell an optional group that is missing from one that is empty");
  return `get(regexp_extract_all(${text}, ${javaPattern(call)}, ${constantAt(call, 2)}), 0)`;
}

function range(args: readonly string[]): string {
  const [start, end, step = "1"] = args.length === 1 ? ["0", ...args] : args;
  return named(`CAST(${start} AS BIGINT)`, "low", (low) =>
    named(
      `CAST(${end} AS BIGINT)`,
      "high",
      (high) => `IF(${high} <= ${low}, array(), sequence(${low}, ${high} - 1, ${step}))`,
    ),
  );
}

/** Spark's SQL with Sedona's functions, for a session with the settings in `session.ts`. */
export const SEDONA: Dialect = {
  quoteName,
  literal,
  cast,
  storedStep: "",
  lambda: (params, body) => `${params.length > 1 ? `(${params.join(", ")})` : params[0]} -> ${body}`,
  unnest: (list, item, index) =>
    index ? `posexplode(${list}) AS (${index}, ${item})` : `explode(${list}) AS ${item}`,
  join(how) {
    if (how.startsWith("asof")) throw refusal(how, "Spark's SQL has no join to the nearest value");
    return `${how.toUpperCase()} JOIN`;
  },
  kernelCall({ name }) {
    throw refusal(name, "a cluster cannot call JavaScript");
  },
  aggregates: AGGREGATES,
  functions: {
    eq: infix("="),
    ne: infix("<>"),
    lt: infix("<"),
    lte: infix("<="),
    gt: infix(">"),
    gte: infix(">="),
    same: infix("<=>"),
    isIn: { all: ([value, ...choices]) => `(${value} IN (${choices.join(", ")}))` },
    isNull: "isnull",
    isNotNull: "isnotnull",
    and: infix("AND"),
    or: infix("OR"),
    not: (test) => `(NOT ${test})`,
    isFinite: {
      all: ([value], call) =>
        `(abs(CAST(${kindAt(call, 0) === "date" ? `unix_date(${value})` : value} AS DOUBLE)) < double('inf'))`,
    },
    // Spark's isnan is false for null.
    isNaN: (value) => `(${value} = double('nan'))`,
    coalesce: "coalesce",
    least: "least",
    greatest: "greatest",
    nullIf: "nullif",
    add: infix("+"),
    sub: infix("-"),
    mul: infix("*"),
    div: (a, b) => `try_divide(CAST(${a} AS DOUBLE), ${b})`,
    mod: "try_mod",
    bitAnd: infix("&"),
    bitOr: infix("|"),
    shiftLeft: (value, by) => `shiftleft(CAST(${value} AS BIGINT), CAST(${by} AS INT))`,
    shiftRight: (value, by) => `shiftright(CAST(${value} AS BIGINT), CAST(${by} AS INT))`,
    hash: { all: (values) => `shiftrightunsigned(xxhash64(${values.join(", ")}), 1)` },
    neg: (value) => `(- ${value})`,
    abs: "abs",
    round: { all: round },
    nearestInteger: (value) => `CAST(try_cast(rint(${value}) AS INT) AS BIGINT)`,
    floor: whole((value) => `floor(${value})`),
    ceil: whole((value) => `ceil(${value})`),
    trunc: whole((value) => `CAST(${value} AS BIGINT)`),
    pow: "pow",
    sqrt: "sqrt",
    ln: "ln",
    exp: "exp",
    sin: "sin",
    cos: "cos",
    tan: "tan",
    asin: "asin",
    acos: "acos",
    atan2: "atan2",
    uniform: (...keys) =>
      `((shiftrightunsigned(xxhash64(${keys.join(", ")}), 11) + 0.5D) / 9007199254740992D)`,
    choose: {
      all: (args) =>
        `CASE ${args.map((arg, i) => `${i % 2 ? "THEN" : i === args.length - 1 ? "ELSE" : "WHEN"} ${arg}`).join(" ")} END`,
    },
    let: (value, body) => `transform(array(${value}), ${body})[0]`,
    fail: "raise_error",
    struct: "named_struct",
    field: (record, name) => `(${record})[${name}]`,

    // Java would make two letters of these, or choose the letter by its place in a word.
    lower: (text) => `lower(translate(${text}, 'İΣ', 'iσ'))`,
    upper: (text) => `upper(translate(${text}, 'ß', 'ẞ'))`,
    trim: (text) => `btrim(${text}, ${quoteText(" \t\n\r\u00a0")})`,
    concat: "concat",
    joinText: {
      all: (args, call) =>
        `concat_ws(${args.map((arg, i) => cast(arg, call.args[i]?.type ?? { kind: "text" }, "text")).join(", ")})`,
    },
    joinList: (list, separator) => `array_join(CAST(${list} AS ARRAY<STRING>), ${separator})`,
    replace: "replace",
    replacePattern: { all: replacePattern },
    startsWith: "startswith",
    endsWith: "endswith",
    includes: "contains",
    matches: { all: ([text], call) => `regexp_like(${text}, ${javaPattern(call)})` },
    split: (text, separator) =>
      `split(${text}, regexp_replace(${separator}, '[\\\\p{Punct}]', '\\\\\\\\$0'))`,
    splitPattern: { all: ([text], call) => `split(${text}, ${javaPattern(call)})` },
    characters: (text) => `regexp_extract_all(${text}, '(?s).', 0)`,
    textLength: (text) => `CAST(char_length(${text}) AS BIGINT)`,
    substring: (text, start, length) =>
      `substring(${text}, CAST(${start} AS INT) + 1, CAST(${length} AS INT))`,
    padStart: (text, length, fill) => `lpad(${text}, CAST(${length} AS INT), ${fill})`,
    padEnd: (text, length, fill) => `rpad(${text}, CAST(${length} AS INT), ${fill})`,
    extractPattern: { all: extractPattern },
    toHex: (value) => `lower(hex(${value}))`,
    fromHex: (text) =>
      named(
        text,
        "h",
        (h) =>
          `IF(regexp_like(${h}, '^0*[0-7]?\\\\p{XDigit}{1,15}\\\\z'), CAST(conv(${h}, 16, 10) AS BIGINT), NULL)`,
      ),

    year: "year",
    month: "month",
    day: "day",
    hour: "hour",
    minute: "minute",
    second: "second",
    quarter: "quarter",
    dayOfYear: "dayofyear",
    week: "weekofyear",
    weekYear: (time) => `extract(YEAROFWEEK FROM ${time})`,
    weekday: (time) => `(weekday(${time}) + 1)`,
    addMonths: (time, months) => `timestampadd(MONTH, CAST(${months} AS INT), CAST(${time} AS TIMESTAMP))`,
    epoch: (time) => `(unix_micros(CAST(${time} AS TIMESTAMP)) / 1e6D)`,
    epochMicroseconds: (time) => `unix_micros(CAST(${time} AS TIMESTAMP))`,
    fromEpochMicroseconds: "timestamp_micros",
    truncateTime: "date_trunc",
    toZone: "from_utc_timestamp",
    fromZone: "to_utc_timestamp",

    list: { all: (items) => `array(${items.join(", ")})` },
    item: (list, index) => `get(${list}, CAST(${index} AS INT))`,
    size: "array_size",
    total: {
      all: ([list], { type }) =>
        `aggregate(${list}, CAST(NULL AS ${type.kind === "integer" ? "BIGINT" : "DOUBLE"}), (sum, one) -> coalesce(sum + one, sum, one))`,
    },
    range: { all: range },
    mapList: "transform",
    filterList: "filter",
    concatLists: (...lists) => `flatten(filter(array(${lists.join(", ")}), one -> one IS NOT NULL))`,
    sliceList: (list, start, end) =>
      named(
        start,
        "start",
        (from) => `slice(${list}, CAST(${from} AS INT) + 1, CAST(greatest(${end} - ${from}, 0) AS INT))`,
      ),
    sortList: "array_sort",
    flatten: (lists) => `flatten(filter(${lists}, one -> one IS NOT NULL))`,

    ...SPATIAL_FUNCTIONS,
    // Every primitive that takes it is refused, with a reason of its own.
    listener: () => "0",
    ...REFUSALS,
  },
};
