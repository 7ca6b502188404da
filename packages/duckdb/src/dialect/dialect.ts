import { quoteName } from "@pintail/base";
import type { AggregateRendering, CastTarget, Dialect } from "@pintail/core";
import { quoteValue } from "../engine/text.ts";
import { SPATIAL_FUNCTIONS } from "./spatial-functions.ts";
import { timeFromText } from "./time-from-text.ts";

const infix =
  (operator: string) =>
  (...args: string[]): string =>
    `(${args.join(` ${operator} `)})`;

function pairs(args: readonly string[], join: (first: string, second: string) => string): string[] {
  return Array.from({ length: args.length >> 1 }, (_, i) =>
    join(args[2 * i] as string, args[2 * i + 1] as string),
  );
}

const plain =
  (name: string): AggregateRendering =>
  (args, { order, over }) =>
    `${name}(${args.join(", ")}${order})${over}`;

const skippingNulls =
  (name: string): AggregateRendering =>
  ([value], { order, over }) =>
    `${name}(${value}${order}) FILTER (WHERE ${value} IS NOT NULL)${over}`;

/** The engine's union of no shapes is an empty collection, but missing should stay missing. */
const ofPresent =
  (name: string): AggregateRendering =>
  ([shape], { over }) =>
    `CASE WHEN count(${shape})${over} > 0 THEN ${name}(${shape})${over} END`;

const CASTS: Readonly<Record<CastTarget, string>> = {
  integer: "BIGINT",
  wideInteger: "HUGEINT",
  float: "DOUBLE",
  text: "VARCHAR",
  boolean: "BOOLEAN",
  date: "DATE",
  timestamp: "TIMESTAMP",
  json: "JSON",
};

export const DUCKDB: Dialect = {
  quoteName,
  literal: (value, { kind }) =>
    value === null && kind === "geometry" ? "NULL::GEOMETRY" : quoteValue(value, kind === "float"),
  lambda: (params, body) => `lambda ${params.join(", ")}: ${body}`,
  unnest: (list, item, index) =>
    `unnest(${list}) AS ${item}${index ? `, unnest(range(len(${list}))) AS ${index}` : ""}`,
  join: (how) => (how === "asofLeft" ? "ASOF LEFT JOIN" : `${how.toUpperCase()} JOIN`),
  storedStep: "MATERIALIZED ",
  kernelCall({ name, parameters }, args, result) {
    const values = args.map(({ sql, type }, i) => {
      if (type.kind === "geometry") return `ST_AsWKB(${sql})`;
      return parameters[i] === "BLOB[]" ? `list_transform(${sql}, lambda "g#": ST_AsWKB("g#"))` : sql;
    });
    const call = `${name}(${values.join(", ")})`;
    if (result.kind === "geometry") return `ST_GeomFromWKB(${call})`;
    const listsShapes = result.kind === "list" && result.item.kind === "geometry";
    return listsShapes ? `list_transform(${call}, lambda "g#": ST_GeomFromWKB("g#"))` : call;
  },
  cast: (value, { kind }, to) =>
    kind === "text" && (to === "date" || to === "timestamp")
      ? timeFromText(value, to === "date" ? "DATE" : "TIMESTAMP")
      : `CAST(${value} AS ${CASTS[to]})`,
  functions: {
    eq: infix("="),
    ne: infix("<>"),
    lt: infix("<"),
    lte: infix("<="),
    gt: infix(">"),
    gte: infix(">="),
    same: infix("IS NOT DISTINCT FROM"),
    isIn: { all: ([value, ...choices]) => `(${value} IN (${choices.join(", ")}))` },
    isNull: (value) => `(${value} IS NULL)`,
    isNotNull: (value) => `(${value} IS NOT NULL)`,
    and: infix("AND"),
    or: infix("OR"),
    not: (test) => `(NOT ${test})`,
    isFinite: "isfinite",
    isNaN: "isnan",
    coalesce: "coalesce",
    least: "least",
    greatest: "greatest",
    nullIf: "nullif",
    add: infix("+"),
    sub: infix("-"),
    mul: infix("*"),
    div: infix("/"),
    mod: infix("%"),
    bitAnd: infix("&"),
    bitOr: infix("|"),
    shiftLeft: infix("<<"),
    shiftRight: infix(">>"),
    joinList: (list, separator) => `array_to_string(${list}::VARCHAR[], ${separator})`,
    hash: "hash",
    neg: (value) => `(- ${value})`,
    abs: "abs",
    round: "round",
    nearestInteger: (value) => `TRY_CAST(${value} AS INTEGER)::BIGINT`,
    floor: "floor",
    ceil: "ceil",
    trunc: "trunc",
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
    // The engine's hash of several values is a weak mix, so they are hashed as one text. 2^53 steps, none of them 0.
    uniform: (...keys) => `(((hash(concat_ws(':', ${keys.join(", ")})) >> 11) + 0.5e0) / 9007199254740992e0)`,
    choose: (...args) =>
      `CASE ${pairs(args, (test, value) => `WHEN ${test} THEN ${value}`).join(" ")} ELSE ${args.at(-1)} END`,
    // SQL has no `let`, but a lambda over a list of one is as good.
    let: (value, body) => `list_transform([${value}], ${body})[1]`,
    fail: "error",
    struct: (...args) => `{${pairs(args, (name, value) => `${name}: ${value}`).join(", ")}}`,
    field: "struct_extract",

    lower: "lower",
    upper: "upper",
    trim: (text) => `trim(${text}, ' ' || chr(9) || chr(10) || chr(13) || chr(160))`,
    concat: infix("||"),
    joinText: "concat_ws",
    category: (text, ...levels) => `CAST(${text} AS ENUM (${levels.join(", ")}))`,
    toJson: "to_json",
    fromJson: "from_json",
    jsonText: (value) => `json_extract_string(${value}, '$')`,
    replace: "replace",
    replacePattern: "regexp_replace",
    startsWith: "starts_with",
    endsWith: "ends_with",
    includes: "contains",
    matches: "regexp_matches",
    split: "string_split",
    splitPattern: "string_split_regex",
    characters: (text) => `regexp_extract_all(${text}, '(?s).')`,
    textLength: "length",
    substring: (text, start, length) => `substring(${text}, ${start} + 1, ${length})`,
    padStart: (text, length, fill) => `lpad(${text}, ${length}::INTEGER, ${fill})`,
    padEnd: (text, length, fill) => `rpad(${text}, ${length}::INTEGER, ${fill})`,
    // Unlike regexp_extract, this tells no match from an empty one.
    extractPattern: (text, pattern, group) => `regexp_extract_all(${text}, ${pattern}, ${group})[1]`,
    toHex: (value) => `lower(to_hex(${value}))`,
    fromHex: (text) => `TRY_CAST('0x' || ${text} AS BIGINT)`,

    year: "year",
    month: "month",
    day: "day",
    hour: "hour",
    minute: "minute",
    second: "second",
    quarter: "quarter",
    dayOfYear: "dayofyear",
    week: "week",
    weekYear: "isoyear",
    weekday: "isodow",
    addMonths: (time, months) => `(${time}::TIMESTAMP + to_months(${months}::INTEGER))`,
    formatTime: "strftime",
    parseTime: (text, pattern) => `make_timestamp(epoch_us(try_strptime(${text}, ${pattern})))`,
    epoch: "epoch",
    epochMicroseconds: (time) => `epoch_us(${time}::TIMESTAMP)`,
    fromEpochMicroseconds: "make_timestamp",
    truncateTime: "date_trunc",
    toZone: (time, zone) => `timezone(${zone}, ${time}::TIMESTAMPTZ)`,
    fromZone: (time, zone) => `timezone(${zone}, ${time}::TIMESTAMP)::TIMESTAMP`,

    list: { all: (items) => `[${items.join(", ")}]` },
    item: (list, index) => `list_extract(${list}, ${index === "0" ? 1 : `${index} + 1`})`,
    size: "len",
    total: "list_sum",
    range: "range",
    mapList: "list_transform",
    filterList: "list_filter",
    concatLists: "list_concat",
    sliceList: (list, start, end) => `list_slice(${list}, ${start} + 1, ${end})`,
    sortList: "list_sort",
    flatten: "flatten",

    ...SPATIAL_FUNCTIONS,
  },
  aggregates: {
    countRows: (_, { over }) => `count(*)${over}`,
    count: plain("count"),
    countDistinct: ([value], { over }) => `count(DISTINCT ${value})${over}`,
    sum: plain("sum"),
    min: plain("min"),
    max: plain("max"),
    mean: plain("avg"),
    quantile: plain("quantile_cont"),
    sd: plain("stddev_samp"),
    variance: plain("var_samp"),
    covariance: plain("covar_samp"),
    first: (args, clauses) =>
      clauses.over
        ? `first_value(${args[0]} IGNORE NULLS)${clauses.over}`
        : skippingNulls("first")(args, clauses),
    last: (args, clauses) =>
      clauses.over
        ? `last_value(${args[0]} IGNORE NULLS)${clauses.over}`
        : skippingNulls("last")(args, clauses),
    mode: plain("mode"),
    anyValue: plain("any_value"),
    list: (args, clauses) => `coalesce(${skippingNulls("list")(args, clauses)}, [])`,
    listWithNulls: plain("list"),
    rowNumber: (_, { over }) => `(row_number()${over} - 1)`,
    jsonStructure: plain("json_group_structure"),
    rank: plain("rank"),
    denseRank: plain("dense_rank"),
    ntile: plain("ntile"),
    lag: plain("lag"),
    lead: plain("lead"),
    union: ofPresent("ST_Union_Agg"),
    coverageUnion: ofPresent("ST_CoverageUnion_Agg"),
    intersection: ofPresent("ST_Intersection_Agg"),
  },
};
