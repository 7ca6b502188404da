import { randomInt } from "node:crypto";
import { check } from "@pintail/base";

/** A seed is fixed when its verb is called, so that every result of one table sees the same rows. */
export function checkSeed(value: unknown = randomInt(2 ** 31), name = "seed"): string {
  return String(check.number(value, name));
}
