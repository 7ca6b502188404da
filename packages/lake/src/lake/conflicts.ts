import { setTimeout as pause } from "node:timers/promises";
import { messageOf } from "@pintail/base";

const MOST_TRIES = 8;

/** Does the work again if another process changed the same thing first. Nothing of a failed try is kept. */
export async function whileConflicting(work: () => Promise<void>): Promise<void> {
  for (let tries = 1; ; tries++) {
    try {
      return await work();
    } catch (error) {
      const isConflict = /transaction conflict|duplicate key|could not serialize|" already exists/i.test(
        messageOf((error as Error).cause ?? ""),
      );
      if (!isConflict || tries === MOST_TRIES) throw error;
      await pause(Math.random() * 50 * tries);
    }
  }
}
