import { transformSync } from "esbuild";
import * as pintail from "pintail";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { failure } from "../../pintail/test/helpers.ts";
import { MISUSES, SOUND } from "./operator-programs.ts";

const { from, ifElse, n } = pintail;
const table = from([
  { kind: "a", size: 1, flag: true },
  { kind: "a", size: 5, flag: false },
  { kind: "b", size: 7, flag: true },
  { kind: "c", size: null, flag: null },
]);

const toEs5 = (code) => ts.transpile(code, { target: ts.ScriptTarget.ES5 });
const minified = (code, target = "esnext") => transformSync(code, { minify: true, target }).code;
const COMPILERS = {
  "as written": (code) => code,
  minified,
  "minified for ES2015": (code) => minified(code, "es2015"),
  "with names kept": (code) => transformSync(code, { keepNames: true }).code,
  ES5: toEs5,
  "ES5, minified": (code) => minified(toEs5(code)),
};

/** A program is statements, then `#`, then the callback. Each gets `on`, `off` and `none` from outside. */
function callbackOf(program, compile) {
  const [callback, before = ""] = program.split("#").reverse();
  const code = compile(`globalThis.make = function (library, on, off, none) {
    const { caseWhen, ifElse, lit, n, rowNumber, sql, st, h3 } = library;
    ${before};
    return ${callback.trim()};
  };`);
  const holder = {};
  new Function("globalThis", code)(holder);
  return holder.make(pintail, true, false, undefined);
}

const [AND, OR, COALESCE, CHOICE] = [/\.and\(/, /\.or\(/, /coalesce\(/, /ifElse\(/];
const WRONG = [
  ["(c) => c.kind.eq('a') && c.size.gt(2)", AND],
  ["function (c) { return c.kind.eq('a') || c.size.gt(2) }", OR],
  ["({ test(c) { return c.flag && c.size.gt(2) } }).test", AND],
  ["({ kind, size: big }) => kind.eq('a') && big.gt(2)", AND],
  ["(c) => { const { flag } = c; const big = c('size').gt(2); return flag && big }", AND],
  ["(c) => (c.size ?? 0)", COALESCE],
  ["(c) => c.flag || c['flag']", OR],
  ["(c) => lit(c.flag ? 1 : 0).eq(1)", CHOICE],
  ["(c) => { const size = c.size; return size ? size.gt(2) : lit(false) }", CHOICE],
  ["(c) => { if (c.size.gt(2)) return c.flag; return c.flag.not() }", CHOICE],
  ["(c) => { let limit = 1; if (c.flag) limit = 6; return c.size.gt(limit) }", CHOICE],
  ["(c) => c.size.gt(2).and(!c.flag)", /not\(/],
  ["(c) => c.size.gt(2).and(c.kind === 'a')", /eq\(/],
  ["(c) => ifElse(c.size == null, false, true)", /isNull\(/],
  ["(c) => { while (c.size.gt(2)) {} return c.flag }", CHOICE],
  ["(c) => { switch (c.kind) { case 'a': return c.flag; default: return c.flag.not() } }", /caseWhen/],
  ["(c) => c.flag.and(['a', 'b'].includes(c.kind))", /isIn\(/],
  ["(c) => c.flag.and([1, 2].every((limit) => c.size.gt(limit)))", AND],
  ["(c) => c.flag.and(Boolean(c.size))", /cast\(/],
  ["(c) => on && c.kind.eq('a') && c.size.gt(2)", AND],
  ["(c) => (on ? c.flag : c.flag.not()) && c.size.gt(2)", AND],
  ["(c) => n().gt(1) && c.flag", AND],
  ["(c) => sql`size > 2` && c.flag", AND],
  ["(c) => ifElse(c.flag, true, false) || c.flag", OR],
  ["(c) => c.size?.gt(2) && c.flag", AND],
  ["(c) => { let test = c.flag; test &&= c.size.gt(2); return test }", AND],
  ["(c) => [1, 2].map((limit) => c.size.gt(limit)).reduce((a, b) => a && b)", AND],
  ["(c) => ['a', 'b'].map((kind) => c.kind.eq(kind)).reduce((a, b) => a || b)", OR],
  ["(c) => ['a', 'b'].reduce((any, kind) => any || c.kind.eq(kind), false)", OR],
  ["(c) => { let all = true; for (const x of [1, 2]) all = all && c.size.gt(x); return all }", AND],
  ["(c) => { const tests = { big: c.size.gt(2) }; return tests.big && c.flag }", AND],
  ["const big = (c) => c.kind.eq('a') && c.size.gt(2) # (c) => big(c)", AND],
  ["function size(row) { return row.size ?? 0 } # (c) => c.size.eq(size(c))", COALESCE],
  ["const both = (a, b) => a && b # (c) => both(c.flag, c.size.gt(2))", AND],
  ["const either = (a, b) => a || b # (c) => either(c.kind.eq('a'), c.size.gt(2))", OR],
  ["const orZero = (x) => x ?? 0 # (c) => c.size.eq(orZero(c.size))", COALESCE],
  ["const label = (test) => (test ? 'a' : 'b') # (c) => c.kind.eq(label(c.flag))", CHOICE],
  ["const big = (c) => c.size.gt(2), isA = (c) => c.kind.eq('a') # (c) => big(c) || isA(c)", OR],
  ["const big = (c) => c.size.gt(2) # (c) => big(c) && c.flag", AND],
  [
    "const inner = (c) => c.flag && c.flag, rules = { and(c) { return inner(c) } } # (c) => rules.and(c)",
    AND,
  ],
  [
    "class Rules { big(c) { return c.flag && c.size.gt(2) } }; const rules = new Rules() # (c) => rules.big(c)",
    AND,
  ],
  ["const rules = { big: (c) => c.flag && c.size.gt(2) }; const name = 'big' # (c) => rules[name](c)", AND],
  ["const rules = [(c) => c.flag && c.size.gt(2)] # (c) => rules.map((rule) => rule(c))[0]", AND],
  ["function over(limit, c) { return c.flag && c.size.gt(limit) } # over.bind(null, 2)", AND],
  ["const wrap = (f) => (...all) => f(...all) # wrap((c) => c.flag && c.size.gt(2))", AND],
  [
    "const rules = { a: (c) => c.flag, b: (c) => c.flag && c.flag } # (c) => Object.values(rules).map((f) => f(c))[1]",
    AND,
  ],
  [
    "(c) => { let all = true; for (const one of [c.flag.not(), c.size.gt(2)]) all = all && one; return all }",
    AND,
  ],
  ["const size = (c) => c.size # (c) => c.size.eq(size(c) ?? 0)", COALESCE],
  ["const many = n().gt(1) # (c) => many && c.size.gt(2)", AND],
  ["const hits = [0, 0], count = () => hits # (c) => (count()[0]++, c.flag) && (count()[1]++, c.flag)", AND],
];

/** Each with the sizes of the rows that it keeps. */
const RIGHT = [
  ["(c) => (on ? c.size.gt(none ?? 2) : c.size.gt(0))", [5, 7]],
  ["(c) => (none && c.size.gt(0)) || c.size.lt(2)", [1]],
  ["(c) => (on && c.size.gt(5)) || c.size.lt(2)", [7]],
  ["(c) => { const unused = c.size.gt(0); return on ? c.flag : c.flag }", [1, 7]],
  ["(c) => { const a = c.size.gt(2), b = c.size.lt(2); return off ? a : b }", [1]],
  ["(c) => [2, 6].map((x) => c.size.gt(x)).reduce((all, x) => (all ? all.and(x) : x), null)", [7]],
  ["(c) => [2, 6].map((x) => c.size.gt(x)).reduce((all, x) => (all ? all.and(x) : x))", [7]],
  ["(c) => [2, 6].reduce((all, x) => all?.and(c.size.gt(x)) ?? c.size.gt(x), none)", [7]],
  ["(c) => [2, 6].reduce((all, x) => (all && all.and(c.size.gt(x))) || c.size.gt(x), null)", [7]],
  ["(c) => { let test; if (on) test = c.flag; if (test) return test; return c.size.gt(0) }", [1, 7]],
  ["(c) => { let t; for (const x of [2, 6]) t = t ? t.and(c.size.gt(x)) : c.size.gt(x); return t }", [7]],
  ["(c) => { let t = c.flag; for (const x of [2]) t = t ? t.and(c.size.gt(x)) : c.flag; return t }", [7]],
  ["(c) => { let t; for (const x of [2, 6]) if (!t) t = c.size.gt(x); return t }", [5, 7]],
  ["(c) => { let t = null; if (on) t = c.flag; t ??= c.size.gt(0); return t }", [1, 7]],
  ["(c) => { if (off) { var t = c.flag } return t || c.size.gt(5) }", [7]],
  ["(c) => { let t = c.flag; if (on) t = null; return t ? t : c.size.gt(5) }", [7]],
  ["(c) => { let t = c.flag; [1].forEach(() => { t = null }); return t ?? c.size.gt(5) }", [7]],
  ["(c) => { const t = on ? c.flag : none; return t !== undefined ? t : c.size.gt(0) }", [1, 7]],
  ["const options = {} # (c) => (options.column ?? c.size).gt(2)", [5, 7]],
  ["const options = { column: lit(9) } # (c) => (options.column ?? c.size).gt(8)", [1, 5, 7, null]],
  ["(c) => { const options = { column: c.size }; return (options.column ?? c.kind).gt(2) }", [5, 7]],
  ["const key = 'big' # (c) => ({ big: c.size.gt(5), small: c.size.lt(2) })[key] ?? c.flag", [7]],
  ["const key = 'x' # (c) => { const all = { a: c.flag }; return all[key] ? c.flag : c.size.gt(5) }", [7]],
  ["(c) => { const all = { a: c.flag }; if (!all.a) throw new Error(); return c.size.gt(5) }", [7]],
  [
    "(c) => [on && c.flag, off && c.size.lt(0), c.size.gt(2)].filter(Boolean).reduce((a, b) => a.and(b))",
    [7],
  ],
  ["(c) => [on && c.flag, none].filter((t) => t != null).find((t) => t)", [1, 7]],
  ["(c) => { const all = []; if (on) all.push(c.flag); return all.length ? all[0] : lit(true) }", [1, 7]],
  ["(c) => c.size?.gt(5)", [7]],
  ["(c) => c.size.gt(2).and(...[c.flag])", [7]],
  ["(c) => ([{ size: 0 }, { size: 5 }].some((c) => c.size && on) ? c.flag : c.flag.not())", [1, 7]],
  ["(c) => { { const c = { size: 0 }; if (c.size) return lit(false) } return c.flag }", [1, 7]],
  ["(c) => c.kind.ne('a && b ? c : d') /* c.a || c.b */ .and(c.flag)", [1, 7]],
  ["const and = (a, b) => (a && b ? a.and(b) : a || b) # (c) => and(c.flag, c.size.gt(2))", [7]],
  ["const and = (a, b) => (a && b ? a.and(b) : a || b) # (c) => and(c.size.lt(9), c.size.gt(5))", [7]],
  [
    "function and(a, b) { if (!a) return b; if (!b) return a; return a.and(b) } # (c) => and(c.flag, c.flag)",
    [1, 7],
  ],
  ["const over = (c, limit) => c.size.gt(limit ?? 2) # (c) => over(c, c.size.sub(1))", [1, 5, 7]],
  ["const keep = (c, test) => test || c.size.gt(0) # (c) => keep(c, c.size.gt(5))", [7]],
  ["const column = (c, x) => (typeof x === 'string' ? c[x] : x) # (c) => column(c, c.flag)", [1, 7]],
  ["const maybe = (c) => { if (off) return c.flag } # (c) => maybe(c) || c.size.gt(5)", [7]],
  ["const options = { where: (c) => c.flag } # (c) => options.where?.(c) ?? c.size.gt(5)", [1, 7]],
  ["const options = { where: (c) => c.size.lt(2) } # (c) => options.where?.(c) || c.size.gt(5)", [1]],
  ["const extra = lit(true) # (c) => (extra ? c.flag.and(extra) : c.flag)", [1, 7]],
  ["const weight = lit(2) # (c) => (weight ? c.flag : c.flag.not())", [1, 7]],
  [
    "function and(a, b) { if (!a || !b) return a || b; return a.and(b) } # (c) => and(and(c.size.gt(0), c.size.gt(2)), c.size.gt(5))",
    [7],
  ],
  [
    "const rules = [(c) => c.size.gt(2), () => null] # (c) => rules.reduce((all, rule) => { const one = rule(c); return one ? (all ? all.and(one) : one) : all }, null)",
    [5, 7],
  ],
  [
    "const rules = [(c) => c.size.gt(2), (c) => c.size.gt(5)] # (c) => { let all; for (const rule of rules) { const one = rule(c); if (one) all = all ? all.and(one) : one } return all || lit(true) }",
    [7],
  ],
  [
    "const rules = { big: (c) => c.size.gt(5) }, name = 'big' # (c) => (rules[name] && rules[name](c)) || c.size.gt(0)",
    [7],
  ],
  [
    "const isText = (x) => typeof x === 'string', test = (c, x) => (isText(x) ? (x.startsWith('!') ? c[x.slice(1)].not() : c[x]) : x) # (c) => test(c, c.flag)",
    [1, 7],
  ],
  [
    "const all = (x) => (Array.isArray(x) ? (x.at(1) ? x[0].and(x[1]) : x[0]) : x) # (c) => all(c.flag)",
    [1, 7],
  ],
  [
    "const by = sql`flag`, other = lit(true) # (c) => (typeof other === 'string' && other.endsWith('!') ? c.flag.not() : by)",
    [1, 7],
  ],
  ["let kept # (c) => { if (!kept) kept = c.flag; return kept }", [1, 7]],
  [
    "const all = (ts) => (ts.length > 1 ? ts[0].and(all(ts.slice(1))) : ts[0]) # (c) => all([c.flag, c.flag])",
    [1, 7],
  ],
  ["const has = (x) => x !== undefined # (c) => { const t = c.flag; return has(t) ? t : lit(true) }", [1, 7]],
  ["(c, limit = 5) => c.size.gt(limit || 1)", [7]],
  ["(c) => { const x = off ? c.kind : 'abc'; return x.includes('b') ? c.flag : c.flag.not() }", [1, 7]],
  ["(c) => { const x = on ? { limit: 5 } : c.size; return c.size.gt(x.limit || 0) }", [7]],
];

describe.each(Object.entries(COMPILERS))("%s", (_, compile) => {
  test.each(WRONG)("%s is refused", async (program, spelling) => {
    const error = await failure(() => table.filter(callbackOf(program, compile)));
    expect(error).toMatchObject({ code: "INVALID_EXPRESSION", verb: "filter" });
    expect(error.hint).toMatch(spelling);
  });

  test.each(RIGHT)("%s works", async (program, sizes) => {
    expect(await table.filter(callbackOf(program, compile)).pull("size")).toEqual(sizes);
  });

  const isRefused = (program) => {
    const callback = callbackOf(program, compile);
    try {
      table.mutate(callback);
      return false;
    } catch (error) {
      if (error.code !== "INVALID_EXPRESSION") throw error;
      return true;
    }
  };

  test("misuses in new columns are refused", () => {
    expect(MISUSES.filter((program) => !isRefused(program))).toEqual([]);
  });

  test("sound conditions in new columns are let through", () => {
    expect(SOUND.filter(isRefused)).toEqual([]);
  });
});

test("every verb's callback is read, as the test runner has rewritten it", async () => {
  const points = from([{ size: 1, geometry: "POINT (0 0)" }], { crs: 4326 });
  const size = (c) => c.size ?? 0;
  const verbs = {
    mutate: () => points.mutate((c) => ({ size: size(c) })),
    transmute: () => points.transmute((c) => ({ size: ifElse(c.size.gt(1), 1, 0) || 2 })),
    summarise: () => points.summarise(() => ({ many: pintail.n().gt(1) ? 1 : 0 })),
    arrange: () => points.arrange("size", (c) => [c.size || 0]),
    buffer: () => points.buffer((c) => (c.size.gt(1) ? 10 : 20)),
    h3Bin: () => points.h3Bin(3, () => ({ rows: n() ?? 0 })),
    filter: () => points.filter((c) => pintail.h3.cell(c.size, c.size, 3) && c.size.gt(0)),
  };
  for (const [verb, work] of Object.entries(verbs))
    expect(work, verb).toThrow(new RegExp(`^${verb}\\(\\): JavaScript's`));
});

test("the spellings that the errors show give JavaScript's answers", async () => {
  const values = [1, 1.5, NaN, Infinity, -Infinity];
  const tests = from(values.map((a) => ({ a }))).transmute((c) => ({
    isNaN: c.a.ne(c.a),
    isFinite: c.a.abs().lt(Infinity),
    isInteger: c.a.mod(1).eq(0),
  }));
  expect(await tests.toArray()).toEqual(
    values.map((a) => ({
      isNaN: Number.isNaN(a),
      isFinite: Number.isFinite(a),
      isInteger: Number.isInteger(a),
    })),
  );
});

test("reading a callback runs none of it, and leaves nothing behind", async () => {
  const calls = [];
  const options = {
    get limit() {
      calls.push("limit");
      return () => 5;
    },
  };
  const globals = Reflect.ownKeys(globalThis);
  const large = table.filter((c) => c.size.gt(options.limit() ?? 0));
  expect(calls).toEqual(["limit"]);
  expect(Reflect.ownKeys(globalThis)).toEqual(globals);
  expect(await large.pull("size")).toEqual([7]);
});
