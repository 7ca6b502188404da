// Arrow streams in memory, as a cluster sends and takes them.
import type { Frame, Job, SourceTable } from "@pintail/core";
import { engineOf } from "@pintail/duckdb";
import { buildArrow } from "./build.ts";
import { loadArrow } from "./load.ts";

export async function encodeArrow(table: Frame, job: Job): Promise<Uint8Array> {
  const { tableToIPC } = await import("@uwdata/flechette");
  return tableToIPC((await buildArrow(table, job)).table, { format: "stream" }) as Uint8Array;
}

export async function decodeArrow(bytes: Uint8Array, { session, options }: Job): Promise<SourceTable> {
  const engine = engineOf(session);
  const { tableFromIPC } = await import("@uwdata/flechette");
  // A copy starts on a multiple of eight bytes, as typed arrays need.
  const table = tableFromIPC(new Uint8Array(bytes), { useBigInt: true, useDecimalInt: true });
  return loadArrow(table, engine, { ...options, hasCrs: false });
}
