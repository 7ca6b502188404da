import type { Plan, ResultOptions, Warning } from "@pintail/core";

export interface WriteOptions extends ResultOptions {
  overwrite?: boolean;
}

export interface WriteResult {
  readonly path: string;
  readonly rows: number;
  /** What the format could not keep. */
  readonly warnings: readonly Warning[];
}

export async function write(_plan: Plan, _path: unknown, _options: unknown): Promise<WriteResult> {
  throw new Error("not built");
}
