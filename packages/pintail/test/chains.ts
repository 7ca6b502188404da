// Each verb is paired with its meaning on plain arrays, for tests of random chains.
import fc from "fast-check";
import { from, n } from "pintail";
import { random, sum, times } from "./helpers.ts";

const COLUMNS = ["a", "A", "b c", "k"];
const column = fc.constantFrom(...COLUMNS);
const small = fc.integer({ min: 0, max: 6 });

const compare = (a, b, sign = 1) => (a === b ? 0 : a === null ? 1 : b === null ? -1 : sign * (a - b));
const present = (rows, name) => rows.map((row) => row[name]).filter((value) => value !== null);
const total = (rows, name) => (present(rows, name).length > 0 ? sum(present(rows, name)) : null);
const peers = (rows, key, row) => rows.filter((other) => other[key] === row[key]);
const keysOf = (rows, key) => [...new Set(rows.map((row) => row[key]))].sort(compare);

const lookup = [1, 2, 2, null, 9].map((k, i) => ({ k, extra: i }));
const matches = (row) => lookup.filter(({ k }) => k === row.k);

function joining(how) {
  const keepsLeft = how === "left" || how === "full";
  const keepsRight = how === "right" || how === "full";
  return {
    label: `${how}Join`,
    table: (t) => t.drop("a")[`${how}Join`](from(lookup), { by: "k" }).rename({ extra: "a" }),
    array: (rows) => [
      ...rows.flatMap((row) =>
        matches(row).length === 0 && keepsLeft
          ? [{ ...row, a: null }]
          : matches(row).map(({ extra }) => ({ ...row, a: extra })),
      ),
      ...lookup
        .filter(({ k }) => keepsRight && !rows.some((row) => row.k === k))
        .map(({ k, extra }) => ({ a: extra, A: null, "b c": null, k })),
    ],
  };
}

const step = (label, arbitraries, make) =>
  fc.tuple(...arbitraries).map((args) => ({ label: `${label}(${args})`, ...make(...args) }));

export const verb = fc.oneof(
  step("filter", [column, small], (name, least) => ({
    table: (t) => t.filter((c) => c(name).gte(least - 2)),
    array: (rows) => rows.filter((row) => row[name] !== null && row[name] >= least - 2),
  })),
  step("isIn", [column, fc.constantFrom(3, 50)], (name, length) => ({
    table: (t) =>
      t.filter((c) =>
        c(name)
          .isIn(times(length, (i) => 2 * i))
          .not(),
      ),
    array: (rows) => rows.filter((row) => !times(length, (i) => 2 * i).includes(row[name])),
  })),
  step("mutate", [column, column, column], (target, left, right) => ({
    table: (t) => t.mutate((c) => ({ [target]: c(left).add(c(right)).mod(7) })),
    array: (rows) =>
      rows.map((row) => ({
        ...row,
        [target]: row[left] === null || row[right] === null ? null : (row[left] + row[right]) % 7,
      })),
  })),
  step("swap", [], () => ({
    table: (t) => t.rename({ a: "A", A: "a" }).select(...COLUMNS),
    array: (rows) => rows.map((row) => ({ ...row, a: row.A, A: row.a })),
  })),
  step("arrange", [column, fc.boolean()], (name, descending) => ({
    table: (t) => t.arrange((c) => (descending ? c(name).desc() : c(name))),
    array: (rows) => rows.toSorted((x, y) => compare(x[name], y[name], descending ? -1 : 1)),
  })),
  step("head", [fc.integer({ min: 0, max: 30 })], (count) => ({
    table: (t) => t.head(count),
    array: (rows) => rows.slice(0, count),
  })),
  step("slice", [fc.integer({ min: -20, max: 5 }), fc.integer({ min: -3, max: 30 })], (start, end) => ({
    table: (t) => t.slice(start, end),
    array: (rows) => rows.slice(start, end),
  })),
  step("distinct", [column], (name) => ({
    table: (t) => t.distinct(name),
    array: (rows) => rows.filter((row, i) => rows.findIndex((other) => other[name] === row[name]) === i),
  })),
  step("groupedMutate", [column, column], (key, name) => ({
    table: (t) =>
      t
        .groupBy(key)
        .mutate((c) => ({ a: c(name).sum(), A: c(name).last() }))
        .ungroup(),
    array: (rows) =>
      rows.map((row) => ({
        ...row,
        a: total(peers(rows, key, row), name),
        A: present(peers(rows, key, row), name).at(-1) ?? null,
      })),
  })),
  step("groupedFilter", [column], (key) => ({
    table: (t) =>
      t
        .groupBy(key)
        .filter(() => n().gt(1))
        .slice(0, 3)
        .ungroup(),
    array: (rows) =>
      rows.filter((row) => peers(rows, key, row).length > 1 && peers(rows, key, row).indexOf(row) < 3),
  })),
  step("summarise", [], () => ({
    table: (t) => t.groupBy("k").summarise((c) => ({ a: c("a").first(), A: n(), "b c": c("b c").sum() })),
    array: (rows) =>
      keysOf(rows, "k").map((k) => {
        const group = peers(rows, "k", { k });
        return { k, a: present(group, "a")[0] ?? null, A: group.length, "b c": total(group, "b c") };
      }),
  })),
  fc.constantFrom(...["inner", "left", "right", "full"].map(joining)),
  step("selfSemiJoin", [column, column, fc.boolean()], (left, right, negate) => ({
    table: (t) => t[negate ? "antiJoin" : "semiJoin"](t.head(3), { by: { [left]: right } }),
    array: (rows) =>
      rows.filter((row) => rows.slice(0, 3).some((other) => other[right] === row[left]) !== negate),
  })),
);

const next = random(1);
export const startingRows = times(30, () =>
  Object.fromEntries(COLUMNS.map((name) => [name, next() < 0.15 ? null : Math.floor(next() * 6)])),
);
