import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";
import { HOME, unpackedText, type Warning, warnListener } from "@pintail/base";
import { indexOf, onRelease } from "../indexes/registry.ts";
import type { KernelBody } from "../kernel.ts";
import {
  BOARD_BYTES,
  Board,
  type Briefing,
  HANDED_BACK,
  type Letter,
  MOST_SLICES,
  slicesOf,
} from "./board.ts";
import { type Columns, joined, ownCopy, type Result, rowsOf } from "./columns.ts";
import { pack } from "./packed-index.ts";
import { Tray, TrayFull } from "./tray.ts";

/** `helper.ts` and all that it imports, as text, so that no file has to be found when an application is bundled. */
declare const HELPER_SOURCE: string;

/** Memory is taken only as a tray fills. */
const TRAY_BYTES = 2 ** 24;
/** With this many slices for each thread, none waits long for the last. */
const SLICES_PER_THREAD = 8;
/** A blocked thread cannot hear that another has died, so a helper is given up after so long a silence. */
const PATIENCE_MS = 30_000;
/** An error should not wait for rows that nobody will see. */
const PATIENCE_AFTER_FAILURE_MS = 1000;

/** A kernel's place in the catalogue, its body, and the handle of its index or 0. */
export interface Work {
  readonly kernel: number;
  readonly body: KernelBody;
  readonly handle: number;
}

interface Helper {
  readonly worker: Worker;
  readonly mailbox: MessagePort;
  readonly output: Tray;
}

/** Helper threads that work beside this one. It never waits for one that is not ready: it does those rows itself. */
export class Crew {
  private readonly board: Board;
  private readonly input: Tray;
  private readonly helpers: Helper[];
  private readonly sent = new Set<number>();

  constructor(size: number) {
    const [board, input] = [new SharedArrayBuffer(BOARD_BYTES), new SharedArrayBuffer(TRAY_BYTES)];
    this.board = new Board(board);
    this.input = new Tray(input);
    const source = unpackedText(HELPER_SOURCE);
    this.helpers = Array.from({ length: size }, (_, helper) => {
      const { port1, port2 } = new MessageChannel();
      const output = new SharedArrayBuffer(TRAY_BYTES);
      const workerData: Briefing = { board, input, output, helper, mailbox: port2, home: HOME };
      // The application's own flags would make each helper load its hooks, or take this text for a module.
      const settings = { eval: true, execArgv: [], env: {}, workerData, transferList: [port2] };
      const worker = new Worker(source, settings).on("error", () => {});
      worker.unref();
      return { worker, mailbox: port1, output: new Tray(output) };
    });
  }

  has(handle: number): boolean {
    return handle === 0 || this.sent.has(handle);
  }

  /** The index must have just been used, as it may hold views of the engine's last vector. */
  send(handle: number): void {
    this.sent.add(handle);
    this.write({ handle, index: pack(indexOf(handle)) });
    onRelease(handle, () => {
      this.sent.delete(handle);
      this.write({ handle });
    });
  }

  /** What the body would give. */
  share(work: Work, columns: Columns, rows: number): Result {
    const { board, helpers } = this;
    if (rows === 1 || helpers.length === 0) return ownCopy(work.body(columns, rows));
    if (!this.lay(columns)) {
      const half = rows >> 1;
      const [first, second] = [rowsOf(columns, 0, half), rowsOf(columns, half, rows)];
      return joined([detached(this.share(work, first, half)), this.share(work, second, rows - half)]);
    }
    const sliceRows = Math.ceil(rows / Math.min(MOST_SLICES, SLICES_PER_THREAD * (helpers.length + 1)));
    const task = board.post({ kernel: work.kernel, handle: work.handle, rows, sliceRows });
    const compute = (slice: number): Result => {
      const [from, to] = [slice * sliceRows, Math.min(rows, (slice + 1) * sliceRows)];
      return ownCopy(work.body(rowsOf(columns, from, to), to - from));
    };
    const own = new Map<number, Result | undefined>();
    let hasFailed = false;
    for (let slice: number | undefined = 0; slice !== undefined; slice = board.claim(task)) {
      own.set(slice, undefined);
      try {
        if (!hasFailed) own.set(slice, compute(slice));
      } catch {
        // It is thrown again below, when the helpers have let go of the tray, unless an earlier row fails first.
        hasFailed = true;
      }
    }
    if (!board.waitFor(slicesOf(task) - own.size, hasFailed ? PATIENCE_AFTER_FAILURE_MS : PATIENCE_MS))
      this.dismiss();
    const resultOf = (slice: number): Result =>
      (own.has(slice) ? own.get(slice) : this.collect(slice)) ?? compute(slice);
    return joined(Array.from({ length: slicesOf(task) }, (_, slice) => resultOf(slice)));
  }

  dismiss(): void {
    for (const { worker, mailbox } of this.helpers.splice(0)) {
      mailbox.close();
      void worker.terminate();
    }
  }

  private write(letter: Letter): void {
    for (const { mailbox } of this.helpers) mailbox.postMessage(letter);
    this.board.ring();
  }

  /** Puts the columns on the input tray, if they fit. */
  private lay(columns: Columns): boolean {
    this.input.at = 0;
    try {
      for (const column of columns) this.input.put(column);
      return true;
    } catch (error) {
      if (error instanceof TrayFull) return false;
      throw error;
    }
  }

  private collect(slice: number): Result | undefined {
    const { helper, place } = this.board.outcomeOf(slice);
    const output = this.helpers[helper]?.output;
    if (!output || place === HANDED_BACK) return undefined;
    output.at = place;
    const result = output.take();
    for (const [listener, warning] of output.take() as [number, Warning][]) warnListener(listener, warning);
    return result;
  }
}

/** Blobs from a helper are views of its tray, which the next task writes over. */
function detached<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(detached) as Value;
  return value instanceof Uint8Array ? (new Uint8Array(value) as Value) : value;
}
