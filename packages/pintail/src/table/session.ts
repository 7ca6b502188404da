import { invalidArgument, show } from "@pintail/base";
import type { Session } from "@pintail/core";
/** The key under which a `Database` keeps its session. */
export const SESSION = Symbol("session");

export function checkDatabase(value: unknown, name: string): Session {
  const session = (value as { [SESSION]?: Session } | null)?.[SESSION];
  if (session) return session;
  throw invalidArgument(`${name} cannot be ${show(value)}.`, "Give a Database from connect().", value);
}
