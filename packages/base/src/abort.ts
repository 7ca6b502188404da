import { PintailError } from "./errors.ts";

export interface ResultOptions {
  /** Aborting it rejects the result at once and stops the query. */
  signal?: AbortSignal | undefined;
}

export function abortError(signal: AbortSignal): PintailError {
  if (signal.reason instanceof PintailError) return signal.reason;
  return new PintailError("ABORTED", "The work was aborted.", {
    hint: "Nothing was changed; run it again when it is wanted.",
    cause: signal.reason,
  });
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw abortError(signal);
}

/** Settles as `work` does, or rejects as soon as the signal is aborted, without waiting for the work. */
export function abortable<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return work;
  return new Promise<T>((resolve, reject) => {
    const abort = (): void => reject(abortError(signal));
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}
