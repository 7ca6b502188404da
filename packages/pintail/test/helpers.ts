import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { PintailError } from "pintail";
import { afterAll, expect, vi } from "vitest";

/** Numbers from 0 to 1 that are the same on every run. */
export function random(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

export const times = <T>(length: number, make: (i: number) => T): T[] =>
  Array.from({ length }, (_, i) => make(i));

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export const box = (xmin: number, ymin: number, xmax: number, ymax: number): string =>
  `POLYGON ((${xmin} ${ymin}, ${xmax} ${ymin}, ${xmax} ${ymax}, ${xmin} ${ymax}, ${xmin} ${ymin}))`;

export const wkt = (table): Promise<string[]> => table.pull("geometry", { geometry: "wkt" });

/** The error that the work throws or rejects with, which must be Pintail's own. */
export async function failure(work: () => unknown): Promise<PintailError> {
  try {
    await work();
  } catch (error) {
    expect(error).toBeInstanceOf(PintailError);
    return error as PintailError;
  }
  throw new Error("It did not fail.");
}

export function expectNear(got: number, want: number, share: number): void {
  expect(Math.abs(got - want), `${got} is not near ${want}`).toBeLessThanOrEqual(share * Math.abs(want));
}

/** Runs `work` with these optimiser rules, or "all" of them, switched off. */
export async function withoutRules<T>(rules: string, work: () => Promise<T>): Promise<T> {
  process.env.PINTAIL_DISABLE_RULES = rules;
  try {
    return await work();
  } finally {
    delete process.env.PINTAIL_DISABLE_RULES;
  }
}

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "pintail-test-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const BUILT = new URL("../../../dist/index.js", import.meta.url).href;

/** Runs a module in a process of its own, on the built package, and gives what it prints. */
export async function runScript(code: string, options = {}): Promise<string> {
  const source = code.replaceAll('from "pintail"', `from "${BUILT}"`);
  const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "-e", source], {
    timeout: 50_000,
    ...options,
  });
  return stdout.trim();
}

/** Runs the chain with every rule and with none, after checking that its plan has the `note`. */
export async function expectSameRows(table, note, result = (one) => one.dropGeometry().toArray()) {
  if (note) expect(await table.explain()).toContain(note);
  const want = await withoutRules("all", () => result(table));
  expect(want.length).toBeGreaterThan(0);
  expect(await result(table)).toEqual(want);
}

export const areaOf = async (table): Promise<number> => sum(await table.area().pull("area"));

/** What the work gives, and the codes of the warnings that reach the process meanwhile. */
export async function withWarnings<T>(work: () => Promise<T>): Promise<[T, string[]]> {
  const codes: string[] = [];
  const spy = vi
    .spyOn(process, "emitWarning")
    .mockImplementation((_, options) => void codes.push(options?.code));
  try {
    return [await work(), codes];
  } finally {
    spy.mockRestore();
  }
}
