import { abortable } from "@pintail/base";
import type { Session, Source } from "./session.ts";
import type { SourceTable } from "./source.ts";

interface Opening {
  readonly version: string | undefined;
  readonly tables: ReturnType<Source["open"]>;
  readonly stopper: AbortController;
  waiting: number;
}

const opened = new WeakMap<Source, Opening>();

/**
 * Opens a source once. A failure is forgotten, since the file may be there next time.
 * Several results can wait for one opening, which is stopped only when all of them have been.
 */
export async function openSource(
  source: Source,
  session: Session,
  signal: AbortSignal | undefined,
): Promise<readonly SourceTable[]> {
  const version = await abortable(Promise.resolve(source.version?.({ signal })), signal);
  let opening = opened.get(source);
  if (!opening || opening.version !== version || opening.stopper.signal.aborted) {
    const stopper = new AbortController();
    const fresh = { version, tables: source.open(session, { signal: stopper.signal }), stopper, waiting: 0 };
    opened.set(source, fresh);
    fresh.tables.catch(() => opened.get(source) === fresh && opened.delete(source));
    opening = fresh;
  }
  opening.waiting++;
  try {
    return [await abortable(opening.tables, signal)].flat();
  } catch (error) {
    if (--opening.waiting === 0) opening.stopper.abort();
    throw error;
  }
}
