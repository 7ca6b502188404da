import type { Session } from "@pintail/core";
import { Engine } from "./engine.ts";
/** The embedded engine behind a session, or behind the session of a job or a plan. Even a cluster's has one. */
export function engineOf(holder: Session | { readonly session: Session }): Engine {
  const session = "session" in holder ? holder.session : holder;
  if ("engine" in session && session.engine instanceof Engine) return session.engine;
  throw new TypeError("This session has no embedded engine.");
}
