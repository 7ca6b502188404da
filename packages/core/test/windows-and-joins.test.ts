import { from } from "pintail";
import { describe, expect, test } from "vitest";
import { failure, random, sum, times } from "../../pintail/test/helpers.ts";

const next = random(61);
const upTo = (most: number) => Math.floor(next() * most);
const orNull = (value) => (next() < 0.15 ? null : value);
const rows = times(120, (id) => ({ id, g: orNull("abc"[upTo(3)]), v: orNull(upTo(20)), w: orNull(next()) }));
const table = from(rows);

const present = (values) => values.filter((value) => value !== null);
const mean = (values) => (values.length > 0 ? sum(values) / values.length : null);
const near = (value) => (typeof value === "number" ? expect.closeTo(value, 9) : (value ?? null));
const GROUPS = ["a", "b", "c", null].map((key) => rows.filter(({ g }) => g === key));

describe("within groups", () => {
  const below = (all, v) => present(all).filter((other) => other < v);
  const ofValue = (work) => (all, i) => (all[i] === null ? null : work(all, all[i], i));
  const orNothing = (work) => (values) => (values.length > 0 ? work(...values) : null);
  const last = (rowsBack: number, work) => (all, i) =>
    work(present(all.slice(Math.max(0, i + 1 - rowsBack), i + 1)));

  function tile(all, v, i): number {
    const [size, place] = [
      present(all).length,
      below(all, v).length + all.slice(0, i).filter((other) => other === v).length,
    ];
    const ends = times(4, (tile) => (tile + 1) * Math.floor(size / 4) + Math.min(tile + 1, size % 4));
    return ends.findIndex((end) => place < end) + 1;
  }

  test.each([
    [(v) => v.denseRank(), ofValue((all, v) => new Set(below(all, v)).size + 1)],
    [
      (v) => v.desc().denseRank(),
      ofValue((all, v) => new Set(present(all).filter((other) => other >= v)).size),
    ],
    [(v) => v.percentRank(), ofValue((all, v) => below(all, v).length / (present(all).length - 1))],
    [(v) => v.ntile(4), ofValue(tile)],
    [(v) => v.cummin(), last(Infinity, orNothing(Math.min))],
    [(v) => v.cummax(), last(Infinity, orNothing(Math.max))],
    [(v) => v.fillDown(), last(Infinity, (values) => values.at(-1))],
    [(v) => v.fillUp(), (all, i) => present(all.slice(i))[0]],
    [(v) => v.rolling(3).mean(), last(3, mean)],
    [(v) => v.rolling(1).count(), last(1, (values) => values.length)],
    [(v) => v.rolling(4).first(), last(4, (values) => values[0])],
    [(v) => v.rolling(2).max(), last(2, orNothing(Math.max))],
  ])("%s is as plain JavaScript has it", async (expression, plain) => {
    const want = rows.map((row) => {
      const group = rows.filter(({ g }) => g === row.g);
      return near(
        plain(
          group.map(({ v }) => v),
          group.indexOf(row),
        ),
      );
    });
    expect(
      await table
        .groupBy("g")
        .mutate((c) => ({ made: expression(c.v) }))
        .pull("made"),
    ).toEqual(want);
  });

  test("variance, weightedMean, corr and mode follow their formulas", async () => {
    const moment = (pairs, a, b) => {
      const [middleA, middleB] = [a, b].map((name) => mean(pairs.map((row) => row[name])));
      return sum(pairs.map((row) => (row[a] - middleA) * (row[b] - middleB))) / (pairs.length - 1);
    };
    const want = GROUPS.map((group) => {
      const valued = group.filter(({ v }) => v !== null);
      const both = valued.filter(({ w }) => w !== null);
      const count = (row) => valued.filter(({ v }) => v === row.v).length;
      return {
        g: group[0].g,
        variance: near(moment(valued, "v", "v")),
        weighted: near(sum(both.map(({ v, w }) => v * w)) / sum(both.map(({ w }) => w))),
        corr: near(moment(both, "v", "w") / Math.sqrt(moment(both, "v", "v") * moment(both, "w", "w"))),
        mode: valued.toSorted((a, b) => count(b) - count(a))[0].v,
        flat: null,
      };
    });
    const summary = (c) => ({
      variance: c.v.variance(),
      weighted: c.v.weightedMean(c.w),
      corr: c.v.corr(c.w),
      mode: c.v.mode(),
      flat: c.v.corr(1),
    });
    expect(await table.groupBy("g").summarise(summary).toArray()).toEqual(want);
  });

  test("sliceMax and sliceMin give the best first, with ties in order and nulls last", async () => {
    const best = (some, sign, n) =>
      some.toSorted((a, b) => (a.v === null) - (b.v === null) || sign * (a.v - b.v)).slice(0, n);
    expect(await table.groupBy("g").sliceMax("v", 3).toArray()).toEqual(
      GROUPS.flatMap((group) => best(group, -1, 3)),
    );
    expect(await table.sliceMin((c) => c.v, 115).toArray()).toEqual(best(rows, 1, 115));
  });
});

test("complete adds the missing combinations, within groups", async () => {
  const counts = from([
    { g: "y", place: "b", year: 2, n: 1 },
    { g: "x", place: "a", year: 2, n: 2 },
    { g: "x", place: null, year: 1, n: 3 },
  ]);
  const listed = async (some) => (await some.toArray()).map((row) => Object.values(row).join());
  expect(await listed(counts.complete("place", "year"))).toEqual([
    ",a,1,",
    "x,a,2,2",
    ",b,1,",
    "y,b,2,1",
    "x,,1,3",
    ",,2,",
  ]);
  expect(await listed(counts.groupBy("g").complete("place", "year"))).toEqual([
    "x,a,1,",
    "x,a,2,2",
    "x,,1,3",
    "x,,2,",
    "y,b,2,1",
  ]);
});

test("describe has a row for each column", async () => {
  const some = from([
    { n: 1, name: "b", at: new Date(0), far: Infinity, geometry: "POINT (0 0)" },
    { n: 4, name: "a", at: null, far: 0.5, geometry: null },
  ]);
  expect((await some.describe().toArray()).map(Object.values)).toEqual([
    ["n", "BIGINT", 0, 2, 1, 2.5, 4],
    ["name", "VARCHAR", 0, 2, "a", null, "b"],
    ["at", "TIMESTAMP", 1, 1, "1970-01-01T00:00:00.000Z", null, "1970-01-01T00:00:00.000Z"],
    ["far", "DOUBLE", 0, 2, 0.5, Infinity, "inf"],
    ["geometry", "GEOMETRY", 1, 1, null, null, null],
  ]);
});

describe("a join on a test", () => {
  const spans = times(60, (other) => {
    const low = upTo(20) + upTo(2) / 2;
    return { other, g: orNull("abd"[upTo(3)]), low: orNull(low), high: orNull(low + upTo(5) - 1) };
  });
  const known = (work) => (x, y) => ![x.v, y.low, y.high].includes(null) && work(x, y);

  describe.each([
    [(x, y) => x.v.between(y.low, y.high), known((x, y) => x.v >= y.low && x.v <= y.high)],
    [
      (x, y) => y.high.gt(x.v).and(x.v.add(2).gt(y.low), x.id.ne(y.other)),
      known((x, y) => y.high > x.v && x.v + 2 > y.low && x.id !== y.other),
    ],
    [
      (x, y) => x.v.sub(y.low).abs().lte(1.5),
      (x, y) => x.v !== null && y.low !== null && Math.abs(x.v - y.low) <= 1.5,
    ],
    [
      (x, y) => x.g.eq(y.g).and(x.v.between(y.low, y.high)),
      known((x, y) => x.g !== null && x.g === y.g && x.v >= y.low && x.v <= y.high),
    ],
    [(x, y) => x.id.lt(y.other).or(x.id.eq(99)), (x, y) => x.id < y.other || x.id === 99],
  ])("%s", (on, holds) => {
    test.each([undefined, "g"])("finds the pairs that trying them all finds, by %s", async (by) => {
      const matches = rows.map((x) =>
        spans.filter((y) => (!by || x.g === y.g) && holds(x, y)).map(({ other }) => other),
      );
      const pairsOf = (fill) =>
        matches.flatMap((some, id) => (some.length > 0 ? some : fill).map((other) => ({ id, other })));
      const joined = (how) => table[`${how}Join`](from(spans), { on, by });
      expect(await joined("inner").select("id", "other").toArray()).toEqual(pairsOf([]));
      expect(await joined("left").select("id", "other").toArray()).toEqual(pairsOf([null]));
      expect(await joined("semi").toArray()).toEqual(rows.filter(({ id }) => matches[id].length > 0));
      expect(await joined("anti").toArray()).toEqual(rows.filter(({ id }) => matches[id].length === 0));
    });
  });

  test("refuses JavaScript's operators", () => {
    expect(() => table.innerJoin(table, { on: (x, y) => x.v.gt(y.v) && x.w.lt(y.w) })).toThrow(/a\.and\(b\)/);
  });
});

test("crossJoin gives every pair, in order", async () => {
  const pairs = await from([{ a: 1 }, { a: 2 }])
    .crossJoin(from([{ a: 3 }, { a: 4 }]))
    .toArray();
  expect(pairs.map(({ a_x, a_y }) => 10 * a_x + a_y)).toEqual([13, 14, 23, 24]);
});

describe.each(["backward", "forward", "nearest"])("asofJoin %s", (direction) => {
  const marks = times(25, (mark) => ({ mark, g: orNull("abd"[upTo(3)]), t: orNull(upTo(24) - 2) }));

  function closest({ g, v }, by, tolerance) {
    const some = marks.filter(
      (y) => v !== null && y.t !== null && (!by || y.g === g) && Math.abs(y.t - v) <= tolerance,
    );
    const before = some
      .filter(({ t }) => t <= v)
      .sort((a, b) => a.t - b.t)
      .at(-1);
    const after = some.filter(({ t }) => t >= v).sort((a, b) => a.t - b.t)[0];
    const nearest = !before || (after && after.t - v < v - before.t) ? after : before;
    return { backward: before, forward: after, nearest }[direction]?.mark ?? null;
  }

  test.each([
    [undefined, Infinity],
    ["g", 2],
  ])("finds the closest number or time, by %s and within %s", async (by, tolerance) => {
    const want = rows.map((row) => closest(row, by, tolerance));
    expect(
      await table.asofJoin(from(marks), { on: { v: "t" }, by, direction, tolerance }).pull("mark"),
    ).toEqual(want);
    const timed = (some, name) => some.mutate((c) => ({ at: c(name).mul(60).toTimestamp({ unit: "s" }) }));
    const options = { on: "at", by, direction, tolerance: by && `${tolerance} min` };
    expect(
      await timed(table, "v")
        .asofJoin(timed(from(marks), "t"), options)
        .pull("mark"),
    ).toEqual(want);
  });
});

test("keys of text and of numbers say which side to cast, and that loses no row", async () => {
  const [codes, rates] = [from([{ id: "01001" }]), from([{ fips: 1001, rate: 5 }])];
  const { hint } = await failure(() => rates.leftJoin(codes, { by: { fips: "id" } }).toArray());
  expect(hint).toContain('in the other table: mutate((c) => ({ "id": c("id").cast("integer") }))');
  const cast = codes.mutate((c) => ({ id: c("id").cast("integer") }));
  expect(await rates.innerJoin(cast, { by: { fips: "id" } }).count()).toBe(1);
});

test("a sample with replacement draws from the group whose key is null too", async () => {
  const drawn = table.groupBy("g").sample({ n: 5, replace: true, weight: "id", seed: 1 });
  expect(await drawn.countBy().pull("n")).toEqual([5, 5, 5, 5]);
});
