// Node's way out waits for its thread pool, where a query may run for hours, or wait for ever for a kernel that
// JavaScript will no longer answer. So if a query is running once the `exit` handlers have run, the process leaves
// through C's `_exit`, which waits for nothing. A stored database recovers from its log, as after a power cut.

import { isatty } from "node:tty";
import { inspect } from "node:util";
import { isMainThread } from "node:worker_threads";
import { installed } from "@pintail/base";

interface Ffi {
  load(library: string | null): { func(declaration: string): (code: number) => void };
}

/** What Node's types leave out. */
interface Internals {
  _exiting: boolean;
  reallyExit(code: number): void;
  emit(event: string, ...args: unknown[]): boolean;
}

/** Node's exit code when an `uncaughtException` handler itself throws. */
const HANDLER_FAILED = 7;

const internals = process as unknown as Internals;

/** Later writes are then complete when they return, and a shell gets its pipes and terminal back as they were. */
function restoreStdio(): void {
  for (const stream of [process.stdout, process.stderr])
    (stream as { _handle?: { setBlocking?(blocks: boolean): void } })._handle?.setBlocking?.(true);
  if (isatty(0) && process.stdin.isRaw) process.stdin.setRawMode(false);
}

/** Returns only on a platform for which koffi has no binary. */
function leave(code: number): void {
  try {
    restoreStdio();
    if (process.env.NODE_V8_COVERAGE) installed<typeof import("node:v8")>("node:v8").takeCoverage();
    const library = installed<Ffi>("koffi").load(process.platform === "win32" ? "msvcrt.dll" : null);
    library.func("void _exit(int)")(code);
  } catch {
    // The caller has another way out.
  }
}

/** Node prints an uncaught error after the last JavaScript has run, which is too late to leave. */
function crash(error: unknown, code: number): void {
  restoreStdio();
  process.stderr.write(
    `${typeof error === "string" ? error : inspect(error)}\n\nNode.js ${process.version}\n`,
  );
  leave(code);
  process.kill(process.pid, "SIGKILL");
}

/** Follows Node's next steps with an uncaught error, which are to emit `uncaughtException` and then `exit`. */
function follow(error: unknown, isBusy: () => boolean): void {
  if (process.hasUncaughtExceptionCaptureCallback()) return;
  const { emit, _exiting: wasExiting } = internals;
  const crashIfBusy = (reason: unknown, code = Number(process.exitCode ?? 1)): void => {
    internals.emit = emit;
    if (isBusy()) crash(reason, code);
  };
  let isFatal = false;
  internals.emit = (event, ...args) => {
    try {
      const isHandled = emit.call(process, event, ...args);
      if (event !== "uncaughtException") return isHandled;
      isFatal = !isHandled;
      if (isHandled) internals.emit = emit;
      else if (wasExiting) crashIfBusy(error);
      return isHandled;
    } catch (thrown) {
      if (event === "uncaughtException") crashIfBusy(thrown, HANDLER_FAILED);
      throw thrown;
    } finally {
      if (event === "exit" && isFatal) crashIfBusy(error);
    }
  };
}

/** Sees to it that the process can end while `isBusy()`. It changes nothing at other times. */
export function allowExit(isBusy: () => boolean): void {
  if (!isMainThread) return;
  process.on("uncaughtExceptionMonitor", (error) => {
    if (isBusy()) follow(error, isBusy);
  });
  process.prependListener("exit", () => {
    // `process.exit` calls this once every handler has run.
    const { reallyExit } = internals;
    internals.reallyExit = (code) => {
      if (isBusy()) leave(code);
      reallyExit.call(process, code);
    };
  });
}
