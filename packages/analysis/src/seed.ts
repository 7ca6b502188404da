import { createHash } from "node:crypto";
import { checkSeed } from "@pintail/core";

/** A seed as a number from 0 to 1. */
export function checkShare(value?: unknown, name?: string): number {
  return createHash("sha256").update(checkSeed(value, name)).digest().readUInt32LE() / 2 ** 32;
}
