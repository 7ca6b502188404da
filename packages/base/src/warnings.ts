/** Something that a read, write or transform left out or guessed at. */
export interface Warning {
  readonly code: string;
  readonly message: string;
}

const emitted = new WeakSet<Warning>();

/** Tells the process, once for each warning object: a source that is opened once and read often warns once. */
export function emitWarning(warning: Warning): void {
  if (emitted.has(warning)) return;
  emitted.add(warning);
  process.emitWarning(warning.message, { type: "PintailWarning", code: warning.code });
}

/** The warnings of one result, each cause once. */
export class Warnings {
  /** For work that repeats what has had its say. */
  isMuted = false;
  private readonly byCause = new Map<string, Warning>();

  add(...warnings: readonly Warning[]): void {
    for (const warning of warnings) {
      const cause = `${warning.code} ${warning.message}`;
      if (this.byCause.has(cause)) continue;
      this.byCause.set(cause, warning);
      if (!this.isMuted) emitWarning(warning);
    }
  }

  get all(): Warning[] {
    return [...this.byCause.values()];
  }
}

const listeners = new Map<number, Warnings>();
let lastListener = 0;

/** A number by which SQL can tell a kernel whose warnings to add to, until it is released. */
export function listenerFor(warnings: Warnings): { listener: number; release(): void } {
  const listener = ++lastListener;
  listeners.set(listener, warnings);
  return { listener, release: () => void listeners.delete(listener) };
}

/** For SQL that runs apart from any result. */
const UNCLAIMED = new Warnings();

let deliver = (listener: number, warning: Warning): void =>
  (listeners.get(listener) ?? UNCLAIMED).add(warning);

export function warnListener(listener: number, warning: Warning): void {
  deliver(listener, warning);
}

/** For a helper thread, whose listeners are all on another. */
export function divertWarnings(to: typeof deliver): void {
  deliver = to;
}
