// The whole life of a helper thread. It sleeps until the bell rings, reads its letters, and takes slices of the task.
import { receiveMessageOnPort, workerData } from "node:worker_threads";
import { divertWarnings, type Warning } from "@pintail/base";
import { keepIndex } from "../indexes/registry.ts";
import type { Kernel, KernelBody } from "../kernel.ts";
import { KERNELS } from "../kernels/catalogue.ts";
import { Board, type Briefing, HANDED_BACK, type Letter, type Task } from "./board.ts";
import { type Columns, rowsOf } from "./columns.ts";
import { unpack } from "./packed-index.ts";
import { Tray } from "./tray.ts";

const briefing = workerData as Briefing;
const board = new Board(briefing.board);
const [input, output] = [new Tray(briefing.input), new Tray(briefing.output)];
const kernels = Object.values(KERNELS);
/** Null for one whose library could not be loaded. */
const bodies = new Map<number, KernelBody | null>();
const releases = new Map<number, () => void>();
const warnings = new Map<string, [listener: number, Warning]>();

const kernelOf = ({ kernel }: Task): Kernel => kernels[kernel] as Kernel;

function readLetters(): void {
  for (
    let post = receiveMessageOnPort(briefing.mailbox);
    post;
    post = receiveMessageOnPort(briefing.mailbox)
  ) {
    const { handle, index } = post.message as Letter;
    if (index) releases.set(handle, keepIndex(unpack(index), handle).release);
    else {
      releases.get(handle)?.();
      releases.delete(handle);
    }
  }
}

function work(task: Task, body: KernelBody): void {
  let columns: Columns | undefined;
  for (let slice = board.claim(task); slice !== undefined; slice = board.claim(task)) {
    if (!columns) [input.at, output.at] = [0, 0];
    const from = slice * task.sliceRows;
    const to = Math.min(task.rows, from + task.sliceRows);
    let place = output.at;
    try {
      columns ??= kernelOf(task).parameters.map(() => input.take()) as Columns;
      warnings.clear();
      output.put(body(rowsOf(columns, from, to), to - from));
      output.put([...warnings.values()]);
    } catch {
      // The main thread does these rows again, and so meets any error at first hand.
      place = HANDED_BACK;
    }
    board.finish(slice, briefing.helper, place);
  }
}

async function serve(): Promise<never> {
  for (;;) {
    const { rings, task } = board;
    readLetters();
    if (task.rows > 0 && !bodies.has(task.kernel))
      bodies.set(
        task.kernel,
        await kernelOf(task)
          .load()
          .catch(() => null),
      );
    const body = bodies.get(task.kernel);
    if (body && (task.handle === 0 || releases.has(task.handle))) work(task, body);
    board.sleepAfter(rings);
  }
}

divertWarnings((listener, warning) => warnings.set(warning.message, [listener, warning]));
void serve();
