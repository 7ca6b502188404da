import { availableParallelism } from "node:os";
import { KernelPool } from "@pintail/geometry";
import type { ConnectOptions } from "./instance.ts";

/** What a helper thread holds, with its code, its trays and its own part of an index. */
const HELPER_BYTES = 64_000_000;
/** Helpers may have this share of a memory limit. */
const MOST_SHARE = 1 / 8;
/** One thread feeds them all, and cannot keep more than this many busy. */
const MOST_HELPERS = 15;

export const coresOf = ({ threads }: ConnectOptions): number => threads ?? availableParallelism();

function bytesOf(size: string): number {
  const [, unit = "", binary] = /([KMGT])(i?)B$/i.exec(size) ?? [];
  return Number.parseFloat(size) * (binary ? 1024 : 1000) ** ("KMGT".indexOf(unit.toUpperCase()) + 1);
}

/** The threads that share an engine's kernels. While they live, the engine has that much less of its memory limit. */
export function poolFor(options: ConnectOptions, run: (sql: string) => Promise<unknown>): KernelPool {
  const limit = options.memoryLimit ? bytesOf(options.memoryLimit) : Infinity;
  let setting: Promise<unknown> = Promise.resolve();
  return new KernelPool({
    helpers: Math.min(coresOf(options) - 1, MOST_HELPERS, Math.floor((limit * MOST_SHARE) / HELPER_BYTES)),
    onChange(helpers) {
      if (limit === Infinity) return;
      const sql = `SET GLOBAL memory_limit = '${Math.floor(limit - helpers * HELPER_BYTES)}B'`;
      // It fails if the database is closed, or holds more than that and cannot spill it.
      setting = setting.then(() => run(sql)).catch(() => {});
    },
  });
}
