// An engine passes on only the text of an error, so Pintail's own travel through it as text.
import type { PintailError } from "./errors.ts";

const MARK = "pintail\u001f";

/** Text that carries a Pintail error through the engine, from a guard in SQL or from a kernel. */
export function encodeFailure({ code, verb, problem, hint }: PintailError, kernel = ""): string {
  return `${MARK}${[kernel, code, verb ?? "", hint, problem].join("\u001f")}`;
}

export function encodedParts(message: string): string[] {
  return message.includes(MARK) ? message.slice(message.indexOf(MARK) + MARK.length).split("\u001f") : [];
}
