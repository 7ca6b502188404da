// Finds the verb and the row behind a failure that the engine reports with neither, by running parts of the chain again.

import { PintailError } from "@pintail/base";
import { aggregate, ascending, type Binder, type BoundVerb, type Frame, fn, PlanBinder } from "@pintail/core";

/** An error is worth this many milliseconds of searching, and no more. */
const PATIENCE = 3000;

const MOST_TRIED = 200;

/** Asks questions of a failed result's verbs, and gives no answer once its time is up. */
export class Inquest {
  private readonly failed: Binder;
  private readonly error: PintailError;
  private readonly signal: AbortSignal;

  constructor(failed: Binder, error: PintailError) {
    const { signal } = failed.options;
    this.failed = failed;
    this.error = error;
    this.signal = AbortSignal.any([AbortSignal.timeout(PATIENCE), ...(signal ? [signal] : [])]);
  }

  /** The first of the verbs whose own table fails in the same way. */
  async firstToFail(suspects: readonly BoundVerb[]): Promise<BoundVerb | undefined> {
    for (const suspect of suspects) if (await this.fails(async () => suspect.frame)) return suspect;
    return undefined;
  }

  /** A sentence that says which row the verb failed on, if that can be found. */
  async rowOf({ input, step, verb }: BoundVerb): Promise<string | undefined> {
    if (!input || !step) return undefined;
    const failsOn = (offset: number, count: number): Promise<boolean> =>
      this.fails(async (binder) => {
        const rows = input.copy();
        rows.limit(offset, count);
        binder.verb = verb;
        return (await step(rows, binder)) ?? rows;
      });
    const size = await this.ask(
      async (binder) => (await binder.summary(input.node, { rows: aggregate("countRows") })).rows as number,
    );
    let [start, count] = [0, size ?? 0];
    while (count > 1) {
      const half = Math.ceil(count / 2);
      [start, count] = (await failsOn(start, half)) ? [start, half] : [start + half, count - half];
    }
    const isFound = count === 1 && (await failsOn(start, 1));
    return isFound && !(await failsOn(0, 0))
      ? `It is in row ${start} of the verb's input, counting from 0.`
      : undefined;
  }

  /** A sentence that names the first invalid shape that the verb was given, in its own table or the other. */
  async invalidRowOf({ input, others }: BoundVerb): Promise<string | undefined> {
    const tables = [input, ...others].flatMap((table, i) =>
      table && table.geometry !== null ? { table, isOther: i > 0 } : [],
    );
    for (const { table, isOther } of tables) {
      const rows = table.copy();
      const row = rows.position();
      rows.where(fn.not(fn.isValid(rows.shape)));
      // Slight faults are mended, so the row at fault is one that cannot be.
      const invalid = await this.ask((binder) =>
        binder.rows(
          { kind: "limit", input: rows.node, order: [ascending(row)], offset: 0, count: MOST_TRIED },
          [{ name: "row", ref: row }],
        ),
      );
      for (const { row: at } of invalid ?? []) {
        const one = table.copy();
        one.limit(Number(at), 1);
        one.setShape(fn.mend(one.shape, fn.listener()));
        if (await this.fails(async () => one))
          return `It is in row ${at} of ${isOther ? "the second table" : "the verb's input"}, counting from 0.`;
      }
    }
    return undefined;
  }

  private async fails(make: (binder: Binder) => Promise<Frame>): Promise<boolean> {
    const failure = await this.ask(async (binder) => {
      try {
        const { node, fields } = await make(binder);
        await binder.summary(
          node,
          Object.fromEntries(fields.map(({ ref }, i) => [i, aggregate("max", [fn.hash(ref)])])),
        );
        return undefined;
      } catch (error) {
        return error;
      }
    });
    return (
      failure instanceof PintailError && failure.code === this.error.code && failure.hint === this.error.hint
    );
  }

  private async ask<T>(question: (binder: Binder) => Promise<T>): Promise<T | undefined> {
    if (this.signal.aborted) return undefined;
    const binder = new PlanBinder(this.failed.session, { signal: this.signal }, this.failed.backend);
    binder.warnings.isMuted = true;
    return question(binder)
      .catch(() => undefined)
      .finally(() => binder.finish());
  }
}
