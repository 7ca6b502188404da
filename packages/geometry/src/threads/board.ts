import type { MessagePort } from "node:worker_threads";
import type { PackedIndex } from "./packed-index.ts";

/** All that a helper is given when it starts. */
export interface Briefing {
  readonly board: SharedArrayBuffer;
  readonly input: SharedArrayBuffer;
  readonly output: SharedArrayBuffer;
  readonly mailbox: MessagePort;
  readonly helper: number;
  /** The module from which its libraries are looked for. */
  readonly home: string;
}

/** An index to keep under a handle, or without one, a handle to forget. */
export interface Letter {
  readonly handle: number;
  readonly index?: PackedIndex;
}

/** One vector of one kernel, whose arguments are on the input tray. */
export interface Task {
  readonly id: number;
  /** The kernel's place in the catalogue. */
  readonly kernel: number;
  /** Of its index, or 0. */
  readonly handle: number;
  readonly rows: number;
  readonly sliceRows: number;
}

/** In place of where a slice's result is, if the helper has none. */
export const HANDED_BACK = -1;

export const MOST_SLICES = 255;
/** The task's id and the number of its unclaimed slices share a word, so that nobody can claim a slice of a later one. */
const SLICE_BITS = 8;
const ID_MASK = 2 ** 22 - 1;

const WORD = {
  bell: 0,
  claim: 1,
  finished: 2,
  kernel: 3,
  handle: 4,
  rows: 5,
  sliceRows: 6,
  slices: 7,
} as const;
export const BOARD_BYTES = 4 * (WORD.slices + 2 * MOST_SLICES);

export const slicesOf = ({ rows, sliceRows }: Task): number => Math.ceil(rows / sliceRows);

/** The shared memory on which the main thread posts a task, and every thread claims slices of its rows. */
export class Board {
  private readonly words: Int32Array;

  constructor(memory: SharedArrayBuffer) {
    this.words = new Int32Array(memory);
  }

  /** The first slice stays with the thread that posts it, so that it meets a bad first row at once. */
  post(work: Omit<Task, "id">): Task {
    const { words } = this;
    const task = { ...work, id: (this.task.id + 1) & ID_MASK };
    words.set([0, task.kernel, task.handle, task.rows, task.sliceRows], WORD.finished);
    Atomics.store(words, WORD.claim, (task.id << SLICE_BITS) | (slicesOf(task) - 1));
    this.ring();
    return task;
  }

  /** It may be half replaced by the next one, but then none of it can be claimed. */
  get task(): Task {
    const { words } = this;
    const id = Atomics.load(words, WORD.claim) >> SLICE_BITS;
    const [kernel = 0, handle = 0, rows = 0, sliceRows = 0] = words.subarray(WORD.kernel, WORD.slices);
    return { id, kernel, handle, rows, sliceRows };
  }

  /** The next slice that nobody has, if there is one. */
  claim(task: Task): number | undefined {
    for (;;) {
      const word = Atomics.load(this.words, WORD.claim);
      const left = word & MOST_SLICES;
      if (word >> SLICE_BITS !== task.id || left === 0) return undefined;
      if (Atomics.compareExchange(this.words, WORD.claim, word, word - 1) === word)
        return slicesOf(task) - left;
    }
  }

  /** Says where on a helper's tray the slice's result is. */
  finish(slice: number, helper: number, place: number): void {
    this.words.set([helper, place], WORD.slices + 2 * slice);
    Atomics.add(this.words, WORD.finished, 1);
    Atomics.notify(this.words, WORD.finished);
  }

  outcomeOf(slice: number): { helper: number; place: number } {
    return {
      helper: this.words[WORD.slices + 2 * slice] as number,
      place: this.words[WORD.slices + 2 * slice + 1] as number,
    };
  }

  /** Blocks until helpers have finished so many slices, or none has finished one for `patience` milliseconds. */
  waitFor(slices: number, patience: number): boolean {
    for (;;) {
      const finished = Atomics.load(this.words, WORD.finished);
      if (finished >= slices) return true;
      if (Atomics.wait(this.words, WORD.finished, finished, patience) === "timed-out") return false;
    }
  }

  /** Wakes the helpers, to a task or a letter. */
  ring(): void {
    Atomics.add(this.words, WORD.bell, 1);
    Atomics.notify(this.words, WORD.bell);
  }

  get rings(): number {
    return Atomics.load(this.words, WORD.bell);
  }

  sleepAfter(rings: number): void {
    Atomics.wait(this.words, WORD.bell, rings);
  }
}
