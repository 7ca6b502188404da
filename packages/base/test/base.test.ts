import { expect, test } from "vitest";
import { check, checkOptions } from "../src/check.ts";
import { asVerb, PintailError } from "../src/errors.ts";
import { caseSafeNames } from "../src/names.ts";

const checks = { overwrite: check.boolean, rows: check.integer(1, 10) };

test("an option that is undefined counts as left out", () => {
  expect(checkOptions({ overwrite: undefined, rows: 10 }, checks)).toStrictEqual({ rows: 10 });
});

test.each([
  [{ overwite: true }, "UNKNOWN_OPTION", /"overwrite"/],
  [{ toString: true }, "UNKNOWN_OPTION", /toString/],
  [{ rows: 11 }, "INVALID_ARGUMENT", /rows/],
  [{ rows: 1.5 }, "INVALID_ARGUMENT", /rows/],
  ["overwrite", "INVALID_ARGUMENT", /object/],
])("the options %j are refused in the verb's name", (options, code, message) => {
  const work = () => asVerb("write", () => checkOptions(options, checks));
  expect(work).toThrow(PintailError);
  expect(work).toThrow(
    expect.objectContaining({ code, verb: "write", message: expect.stringMatching(message) }),
  );
});

test("names that differ only in case are told apart, and the first keeps its own", () => {
  const { names, warnings } = caseSafeNames(["area", "AREA", "Area", "other"]);
  expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(4);
  expect([names[0], names[3], warnings.length]).toEqual(["area", "other", 2]);
});
