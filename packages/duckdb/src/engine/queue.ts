import { allowExit } from "./exit.ts";

// Every call into DuckDB holds one of the threads that Node also needs for files and DNS. One is left free.
const SLOTS = Math.max(1, (Number(process.env.UV_THREADPOOL_SIZE) || 4) - 1);

let busy = 0;
let isFirstCall = true;
const waiting = new Set<() => void>();

/** Runs one native call when a thread is free. A paused stream holds no slot, so it cannot block others. */
export async function inSlot<T>(call: () => Promise<T>): Promise<T> {
  if (isFirstCall) allowExit(() => busy > 0);
  isFirstCall = false;
  if (busy < SLOTS) busy++;
  else await new Promise<void>((resolve) => waiting.add(resolve));
  try {
    return await call();
  } finally {
    const [next] = waiting;
    if (next) {
      waiting.delete(next);
      next();
    } else busy--;
  }
}
