import { onRelease } from "../indexes/registry.ts";
import type { Kernel, KernelBody } from "../kernel.ts";
import { KERNELS } from "../kernels/catalogue.ts";
import { type Columns, joined, ownCopy, type Result, rowsOf } from "./columns.ts";
import type { Crew, Work } from "./crew.ts";

/** A helper takes about this long to start, so none does until kernels have taken as long, with no pause. */
const START_AFTER_MS = 80;
const PAUSE_MS = 500;
const DISMISS_AFTER_MS = 3000;
/** An index goes to the helpers once it has been searched for this long. */
const SEND_AFTER_MS = 15;
/** What it costs to share a vector: to wake the helpers and hear from them, and to copy each row there and back. */
const WAKING_MS = 0.4;
const COPYING_MS = 0.0003;
/** Alone, the thread looks at the clock about this often, and first after this many rows. */
const STRIDE_MS = 10;
const FIRST_STRIDE = 16;

/** Each call counts this much less than the one after it, as a kernel quickens once it is compiled. */
const FADING = 0.75;

/** What this thread has lately spent on a kernel, and on how many rows. */
interface Effort {
  milliseconds: number;
  rows: number;
}

export interface PoolOptions {
  /** How many threads may work beside this one. */
  readonly helpers: number;
  /** Told how many there are, as they start and stop. */
  onChange(helpers: number): void;
}

/** Decides when kernels are worth more threads, and keeps those for as long as they have work. */
export class KernelPool {
  private readonly options: PoolOptions;
  private crew: Crew | undefined;
  private timer: NodeJS.Timeout | undefined;
  private spent = 0;
  private lastUsed = 0;
  private readonly spentOnIndex = new Map<number, number>();

  constructor(options: PoolOptions) {
    this.options = options;
  }

  /** With this one. */
  get threads(): number {
    return this.options.helpers + 1;
  }

  /** The kernel's body, which shares its rows out when that pays. */
  async load(kernel: Kernel): Promise<KernelBody> {
    const body = await kernel.load();
    const place = Object.values(KERNELS).indexOf(kernel);
    if (place < 0 || kernel.isLookUp || this.options.helpers === 0) return body;
    const { Crew } = await import("./crew.ts");
    const effort: Effort = { milliseconds: 0, rows: 0 };
    const timed: KernelBody = (columns, rows) => {
      const start = performance.now();
      const result = body(columns, rows);
      effort.milliseconds = FADING * effort.milliseconds + performance.now() - start;
      effort.rows = FADING * effort.rows + rows;
      return result;
    };
    return (columns, rows) => {
      const handle = kernel.isIndexed ? (columns[0]?.[0] as number) : 0;
      return this.run(Crew, { kernel: place, body: timed, handle }, effort, columns, rows);
    };
  }

  close(): void {
    if (!this.crew) return;
    clearTimeout(this.timer);
    this.crew.dismiss();
    this.crew = undefined;
    this.options.onChange(0);
  }

  private run(Helpers: typeof Crew, work: Work, effort: Effort, columns: Columns, count: number): Result {
    const { helpers } = this.options;
    const paceNow = (): number => effort.milliseconds / effort.rows;
    const pays = (rows: number): boolean =>
      (rows * paceNow() * helpers) / (helpers + 1) > WAKING_MS + rows * COPYING_MS;
    const parts: Result[] = [];
    if (performance.now() - this.lastUsed > PAUSE_MS) this.spent = 0;
    for (let done = 0; done < count; ) {
      const left = count - done;
      const crew = this.crew?.has(work.handle) && pays(left) ? this.crew : undefined;
      const rows = crew ? left : Math.min(left, Math.ceil(STRIDE_MS / paceNow()) || FIRST_STRIDE);
      const some = rows === count ? columns : rowsOf(columns, done, done + rows);
      const start = performance.now();
      const result = crew ? crew.share(work, some, rows) : work.body(some, rows);
      this.lastUsed = performance.now();
      if (crew) this.timer?.refresh();
      else if (pays(count)) this.consider(Helpers, work.handle, this.lastUsed - start);
      if (rows === count) return result;
      parts.push(ownCopy(result));
      done += rows;
    }
    return joined(parts);
  }

  /** Counts time that helpers could have shared. */
  private consider(Helpers: typeof Crew, handle: number, milliseconds: number): void {
    this.spent += milliseconds;
    if (!this.crew && this.spent > START_AFTER_MS) this.start(Helpers);
    if (handle === 0) return;
    if (!this.spentOnIndex.has(handle)) onRelease(handle, () => this.spentOnIndex.delete(handle));
    const spent = (this.spentOnIndex.get(handle) ?? 0) + milliseconds;
    this.spentOnIndex.set(handle, spent);
    if (spent > SEND_AFTER_MS && this.crew?.has(handle) === false) this.crew.send(handle);
  }

  private start(Helpers: typeof Crew): void {
    try {
      this.crew = new Helpers(this.options.helpers);
    } catch {
      // Where threads are forbidden or used up, this one does all the work.
      this.spent = -Infinity;
      return;
    }
    this.timer = setTimeout(() => this.close(), DISMISS_AFTER_MS).unref();
    this.options.onChange(this.options.helpers);
  }
}
