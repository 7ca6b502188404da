import { type AggregateClauses, type AggregateRendering, type Dialect, isTime, refusal } from "@pintail/core";

const plain =
  (name: string): AggregateRendering =>
  (args, { over }) =>
    `${name}(${args.join(", ")})${over}`;

const refused =
  (name: string, reason: string): AggregateRendering =>
  () => {
    throw refusal(name, reason);
  };

/** Spark's aggregates take no ORDER BY, so the keys are collected with each value and sorted afterwards. */
function inOrder(value: string, { keys }: AggregateClauses, filter: string): string {
  const fields = keys.map(({ sql }, i) => `'k${i}', ${sql}, `).join("");
  const tests = keys.map(({ descending }, i) => {
    const [a, b] = [`a.k${i}`, `b.k${i}`];
    return `WHEN NOT ${a} <=> ${b} THEN IF(${b} IS NULL OR ${a} ${descending ? ">" : "<"} ${b}, -1, 1)`;
  });
  const all = `collect_list(named_struct(${fields}'v', ${value}))${filter}`;
  return `transform(${keys.length > 0 ? `array_sort(${all}, (a, b) -> CASE ${tests.join(" ")} ELSE 0 END)` : all}, one -> one.v)`;
}

const present = (value: string): string => ` FILTER (WHERE ${value} IS NOT NULL)`;

const atEnd =
  (which: "first" | "last"): AggregateRendering =>
  ([value = ""], clauses) => {
    const { keys, over } = clauses;
    if (over || keys.length === 0) return `${which}(${value}, TRUE)${over}`;
    if (keys.some(({ descending }) => descending))
      return `try_element_at(${inOrder(value, clauses, present(value))}, ${which === "first" ? 1 : -1})`;
    const rank = keys.map(({ sql }) => `${sql} IS NULL, ${sql}`).join(", ");
    return `${which === "first" ? "min_by" : "max_by"}(${value}, struct(${rank}))${present(value)}`;
  };

/** Times are averaged as microseconds. */
const ofNumbersOrTimes =
  (name: string): AggregateRendering =>
  ([value, ...rest], { over, types: [type] }) =>
    type && isTime(type)
      ? `timestamp_micros(CAST(round(${name}(${[`unix_micros(${value})`, ...rest].join(", ")})${over}) AS BIGINT))`
      : `${name}(${[value, ...rest].join(", ")})${over}`;

export const AGGREGATES: Dialect["aggregates"] = {
  countRows: (_, { over }) => `count(*)${over}`,
  count: plain("count"),
  countDistinct: ([value], { over }) =>
    over ? `CAST(array_size(collect_set(${value})${over}) AS BIGINT)` : `count(DISTINCT ${value})`,
  sum: ([value], { over, types }) =>
    `sum(${types[0]?.kind === "integer" ? `CAST(${value} AS DECIMAL(28, 0))` : value})${over}`,
  min: plain("min"),
  max: plain("max"),
  mean: ofNumbersOrTimes("avg"),
  quantile: ofNumbersOrTimes("percentile"),
  sd: plain("stddev_samp"),
  variance: plain("var_samp"),
  covariance: plain("covar_samp"),
  first: atEnd("first"),
  last: atEnd("last"),
  mode: plain("mode"),
  anyValue: ([value], { over }) => `any_value(${value}, TRUE)${over}`,
  list: ([value = ""], clauses) =>
    clauses.over ? `collect_list(${value})${clauses.over}` : inOrder(value, clauses, present(value)),
  listWithNulls: ([value = ""], clauses) =>
    clauses.over
      ? `transform(collect_list(named_struct('v', ${value}))${clauses.over}, one -> one.v)`
      : inOrder(value, clauses, ""),
  // Without an order, the numbers only tell rows apart, and need not bring them to one machine.
  rowNumber: (_, { over }) => {
    if (over === " OVER ()") return "monotonically_increasing_id()";
    return `CAST(row_number()${over.includes("ORDER BY") ? over : over.replace(/\)$/, " ORDER BY NULL)")} - 1 AS BIGINT)`;
  },
  rank: plain("rank"),
  denseRank: plain("dense_rank"),
  ntile: ([tiles], { over }) => `ntile(CAST(${tiles} AS INT))${over}`,
  lag: plain("lag"),
  lead: plain("lead"),
  union: plain("ST_Union_Agg"),
  coverageUnion: plain("ST_Union_Agg"),
  intersection: ([shape], { over }) =>
    `aggregate(collect_list(${shape})${over}, ST_GeomFromWKB(CAST(NULL AS BINARY)), (common, one) -> coalesce(ST_Intersection(common, one), one))`,
  jsonStructure: refused("jsonStructure", "Spark has no type for mixed values"),
};
