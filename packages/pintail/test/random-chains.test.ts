import fc from "fast-check";
import { from } from "pintail";
import { expect, test } from "vitest";
import { startingRows as rows, verb } from "./chains.ts";
import { times, withoutRules } from "./helpers.ts";

test("random chains give the rows and the order of plain arrays, with the optimiser on and off", async () => {
  const start = from(rows);
  const agrees = fc.asyncProperty(
    fc.array(verb, { minLength: 1, maxLength: 7, size: "max" }),
    async (chain) => {
      const table = chain.reduce((t, { table }) => table(t), start);
      const want = chain.reduce((all, { array }) => array(all), rows);
      expect(await table.toArray()).toEqual(want);
      expect(await withoutRules("all", () => table.toArray())).toEqual(want);
      expect(await table.count()).toBe(want.length);
    },
  );
  await fc.assert(agrees, { seed: 7, numRuns: 250 });
});

test("order holds across many row groups, where the engine works on all cores", async () => {
  const table = from(times(400_000, (i) => ({ i, k: i % 5 })));
  const chains = [
    table.filter((c) => c.k.gt(0)).mutate((c) => ({ k: c.k.add(1) })),
    table.filter((c) => c.k.isIn(times(50, (i) => i + 1))),
    table.groupBy("k").filter((c) => c.k.max().gt(0)),
    table.semiJoin(from([1, 2, 3, 4].map((k) => ({ k })))),
    table.innerJoin(from([4, 3, 2, 1].map((k) => ({ k })))),
  ];
  for (const chain of chains) {
    const got = await chain.pull("i");
    expect(got.length).toBe(320_000);
    expect(got.every((i, at) => at === 0 || i > got[at - 1])).toBe(true);
  }
});

test("a chain of row-wise verbs needs no sort, and a count never has one", async () => {
  const table = from([{ a: 1 }]);
  expect(
    await table
      .filter((c) => c.a.gt(0))
      .head(3)
      .sql(),
  ).not.toMatch(/ORDER BY/);
  expect(await table.arrange("a").countBy("a").unordered().sql()).not.toMatch(/ORDER BY/);
  expect(await table.arrange("a").sql()).toMatch(/ORDER BY/);
});
