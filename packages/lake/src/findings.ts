import { messageOf, PintailError } from "@pintail/base";

export interface Finding {
  /** The table or file that was checked, or null for the whole. */
  readonly name: string | null;
  readonly check: string;
  readonly ok: boolean;
  readonly message: string;
}

export interface Report {
  /** Every check passed. */
  readonly ok: boolean;
  readonly checks: readonly Finding[];
}

export const reportOf = (checks: readonly Finding[]): Report => ({
  ok: checks.every(({ ok }) => ok),
  checks,
});

/** A check whose work fails has failed, unless it was stopped. */
export async function finding(
  name: string | null,
  check: string,
  work: () => Promise<readonly [ok: boolean, message: string]>,
): Promise<Finding> {
  try {
    const [ok, message] = await work();
    return { name, check, ok, message };
  } catch (error) {
    if (error instanceof PintailError && /^(ABORTED|CLOSED)$/.test(error.code)) throw error;
    return {
      name,
      check,
      ok: false,
      message: error instanceof PintailError ? error.problem : messageOf(error),
    };
  }
}
