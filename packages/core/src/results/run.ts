import {
  asVerb,
  type Check,
  type Checked,
  check,
  checkOptions,
  heapMeter,
  PintailError,
  type ResultOptions,
  requireHeap,
  STREAM_HINT,
  throwIfAborted,
} from "@pintail/base";
import type { Batch } from "../plan/batch.ts";
import { PlanBinder } from "../plan/binder.ts";
import type { Frame } from "../plan/frame.ts";
import type { Rel } from "../plan/rel.ts";
import type { Binder, Job, Plan } from "../plan/session.ts";

const MOST_ARGUMENTS = 20_000;
/** V8 has no longer arrays, however large its heap. */
const MOST_ITEMS = 2 ** 27 - 16;
const BYTES_PER_ITEM = 8;

/** Checks a result's options, which always include `signal`. */
export function resultOptions<Checks extends Record<string, Check<unknown>>>(
  verb: string,
  options: unknown,
  checks: Checks,
): Partial<Checked<Checks>> & ResultOptions {
  return asVerb(verb, () => checkOptions(options, { ...checks, signal: check.signal })) as Partial<
    Checked<Checks>
  > &
    ResultOptions;
}

/** Binds the plan and hands its table to `work`. Any failure comes out as a `PintailError` that names a verb. */
export async function withTable<T>(
  plan: Plan,
  verb: string,
  options: ResultOptions,
  work: (table: Frame, binder: Binder) => T | Promise<T>,
): Promise<T> {
  const binder = new PlanBinder(plan.session, options);
  try {
    throwIfAborted(options.signal);
    binder.requireSupport(verb);
    const table = await binder.bind(plan);
    binder.verb = verb;
    return await work(table, binder);
  } catch (error) {
    throw await plan.session.diagnose(error, binder, verb);
  } finally {
    binder.finish();
  }
}

/** As `withTable`, for work that yields as it goes. */
export async function* streamTable<T>(
  plan: Plan,
  verb: string,
  options: ResultOptions,
  work: (table: Frame, binder: Binder) => AsyncIterable<T>,
): AsyncGenerator<T> {
  const binder = new PlanBinder(plan.session, options);
  try {
    throwIfAborted(options.signal);
    const table = await binder.bind(plan);
    binder.verb = verb;
    yield* work(table, binder);
  } catch (error) {
    throw await plan.session.diagnose(error, binder, verb);
  } finally {
    binder.finish();
  }
}

export function sorted({ node, order }: Frame): Rel {
  return order.length > 0 ? { kind: "sort", input: node, order } : node;
}

/** The SQL for the table's rows, in their order, with its columns under their names. */
export async function tableSql(table: Frame, job: Job): Promise<string> {
  return (await job.statement(sorted(table), table.fields)).sql;
}

const PAUSE_EVERY_MS = 10;

/**
 * The table's rows, in order. A batch is freed when the next is asked for.
 * `whole` lets the engine run ahead on all cores, for a caller that keeps every row anyway. Values
 * that would overfill the heap are then an error.
 */
export async function* batchesOf(table: Frame, job: Job, whole = false): AsyncGenerator<Batch> {
  const { backend, options } = job;
  const reserve = whole ? heapMeter() : undefined;
  let lastPause = performance.now();
  for await (const batch of backend.batches(sorted(table), table.fields, job, whole)) {
    // Batches in memory come without a pause, which would starve timers, I/O and the abort signal.
    if (whole && performance.now() - lastPause > PAUSE_EVERY_MS) {
      await new Promise(setImmediate);
      lastPause = performance.now();
    }
    throwIfAborted(options.signal);
    batch.reserve = reserve;
    yield batch;
    batch.release();
  }
}

/** The items of each array in turn. An async generator would cost several promises per item. */
export function eachOf<T>(
  arrays: AsyncGenerator<readonly T[]>,
  { signal }: ResultOptions,
): AsyncIterableIterator<T> {
  let items: readonly T[] = [];
  let at = 0;
  let refill: Promise<boolean> | undefined;
  const iterator: AsyncIterableIterator<T> = {
    [Symbol.asyncIterator]: () => iterator,
    next(): Promise<IteratorResult<T>> {
      if (at < items.length && !signal?.aborted)
        return Promise.resolve({ value: items[at++] as T, done: false });
      refill ??= arrays
        .next()
        .then(({ value, done }) => {
          [items, at] = [done ? [] : value, 0];
          return Boolean(done);
        })
        .finally(() => {
          refill = undefined;
        });
      return refill.then((done) => (done ? { value: undefined, done } : iterator.next()));
    },
    async return(): Promise<IteratorResult<T>> {
      items = [];
      await arrays.return(undefined);
      return { value: undefined, done: true };
    },
  };
  return iterator;
}

/** `concat` sizes the result once and copies whole arrays, where pushing would regrow it many times. */
export async function gather<T>(arrays: AsyncIterable<readonly T[]>, verb?: string): Promise<T[]> {
  let parts: (readonly T[])[] = [];
  let [count, fractions] = [0, 0];
  const joined = (): T[] => {
    // Beside anything but numbers, such as a null, each fraction becomes an object of twice the size.
    const isMixed = fractions > 0 && parts.some((items) => items.some((item) => typeof item !== "number"));
    requireHeap((count + (isMixed ? 2 * fractions : 0)) * BYTES_PER_ITEM, STREAM_HINT, verb);
    return ([] as T[]).concat(...parts);
  };
  for await (const items of arrays) {
    count += items.length;
    if (typeof items[0] === "number" && !Number.isInteger(items.at(-1))) fractions += items.length;
    if (count > MOST_ITEMS) {
      const problem = `The result has over ${MOST_ITEMS.toLocaleString("en")} rows, which no array can hold.`;
      throw new PintailError("LIMIT_EXCEEDED", problem, { hint: STREAM_HINT, verb });
    }
    if (parts.push(items) === MOST_ARGUMENTS) parts = [joined()];
  }
  return joined();
}
