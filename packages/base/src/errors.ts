import { inspect, types } from "node:util";

/** What kind of thing went wrong. Codes are stable; messages are not. */
export type ErrorCode =
  | "ABORTED"
  | "ACCESS_DENIED"
  | "ALREADY_EXISTS"
  | "CLOSED"
  | "CRS_MISMATCH"
  | "CRS_MISSING"
  | "ENGINE"
  | "EXTENSION"
  | "FILE_NOT_FOUND"
  | "INVALID_ARGUMENT"
  | "INVALID_CRS"
  | "INVALID_DATA"
  | "INVALID_EXPRESSION"
  | "INVALID_GEOMETRY"
  | "LIMIT_EXCEEDED"
  | "NO_GEOMETRY"
  | "OUT_OF_MEMORY"
  | "READ_FAILED"
  | "TYPE_MISMATCH"
  | "UNKNOWN_COLUMN"
  | "UNKNOWN_OPTION"
  | "UNKNOWN_TABLE"
  | "UNSUPPORTED"
  | "WRITE_FAILED";

export interface ErrorDetails {
  /** What to do next, as a sentence. */
  readonly hint: string;
  readonly verb?: string | undefined;
  readonly value?: unknown;
  readonly cause?: unknown;
}

/** The one kind of error that Pintail throws. */
export class PintailError extends Error {
  override readonly name = "PintailError";
  readonly code: ErrorCode;
  /** The verb that was given the bad input. */
  readonly verb: string | undefined;
  /** The offending value, where there is one. */
  readonly value: unknown;
  /** What went wrong, without the verb or the hint. */
  readonly problem: string;
  /** What to do next. */
  readonly hint: string;

  constructor(code: ErrorCode, problem: string, { hint, verb, value, cause }: ErrorDetails) {
    super(`${verb ? `${verb}(): ` : ""}${problem} ${hint}`, cause === undefined ? {} : { cause });
    this.code = code;
    this.verb = verb;
    this.value = value;
    this.problem = problem;
    this.hint = hint;
  }
}

/** Deep code does not know which verb it serves, so the verb is filled in on the way out. */
export function blame(verb: string, error: unknown): unknown {
  if (!(error instanceof PintailError) || error.verb) return error;
  const { code, problem, hint, value, cause } = error;
  return new PintailError(code, problem, { hint, value, cause, verb });
}

export function asVerb<T>(verb: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw blame(verb, error);
  }
}

export async function asAsyncVerb<T>(verb: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw blame(verb, error);
  }
}

/** A value as it should appear in a message: short, and on one line. */
export function show(value: unknown): string {
  const text =
    typeof value === "string"
      ? JSON.stringify(value)
      : inspect(value, { depth: 1, maxArrayLength: 6, maxStringLength: 60, breakLength: Infinity });
  return text.length > 200 ? `${text.slice(0, 200)}…` : text;
}

export function showList(values: readonly unknown[], most = 20): string {
  const rest = values.length > most ? ` and ${values.length - most} more` : "";
  return values.slice(0, most).map(show).join(", ") + rest;
}

export function messageOf(error: unknown): string {
  return error instanceof Error || types.isNativeError(error) ? error.message : String(error);
}

export function invalidArgument(problem: string, hint: string, value?: unknown): PintailError {
  return new PintailError("INVALID_ARGUMENT", problem, { hint, value });
}
