import type { ServiceError } from "@grpc/grpc-js";
import { type ErrorCode, PintailError, withoutSecrets } from "@pintail/base";
import { decodeFailure } from "@pintail/duckdb";

const [UNKNOWN, PERMISSION_DENIED, RESOURCE_EXHAUSTED, INTERNAL, UNAUTHENTICATED] = [2, 7, 8, 13, 16];

const KINDS: readonly (readonly [RegExp, ErrorCode, string])[] = [
  [
    /SESSION_(CHANGED|CLOSED|NOT_FOUND)/,
    "ENGINE",
    "The server has restarted or ended the session. Call connectSedona() again.",
  ],
  [
    /TopologyException|side location conflict|non-noded|closed linestring|number of points in/i,
    "INVALID_GEOMETRY",
    "A shape is invalid: repair it with makeValid() first, or find it with isValid().",
  ],
  [
    /ParseException|Unknown geometry type|Expected .* but found/,
    "INVALID_GEOMETRY",
    "Some text or bytes are not the geometry that they should be; filter out or mend those rows.",
  ],
  [/PATH_NOT_FOUND/, "FILE_NOT_FOUND", "The path must be one that the cluster sees."],
  [
    /PATH_ALREADY_EXISTS/,
    "ALREADY_EXISTS",
    "Give { overwrite: true } to replace it, or choose another name.",
  ],
  [/TABLE_OR_VIEW_NOT_FOUND/, "UNKNOWN_TABLE", "tables() lists the tables that exist."],
  [
    /UNRESOLVED_ROUTINE.*`ST_/,
    "UNSUPPORTED",
    "Check the function's name, and that the server has Sedona's extensions.",
  ],
  [
    /PARSE_SYNTAX_ERROR|UNRESOLVED_ROUTINE/,
    "INVALID_EXPRESSION",
    "The text inside the sql tag must be Spark's SQL.",
  ],
  [/UNRESOLVED_COLUMN/, "UNKNOWN_COLUMN", "schema() lists the columns that exist."],
  [
    /DATATYPE_MISMATCH|CAST_INVALID_INPUT|CAST_OVERFLOW/,
    "TYPE_MISMATCH",
    "See the column types with schema(), and filter out or convert the values that do not fit.",
  ],
  [/ARITHMETIC_OVERFLOW/, "INVALID_DATA", 'For arithmetic on very large integers, cast("double") first.'],
  [
    /FAILED_READ_FILE|MALFORMED_RECORD|UNABLE_TO_INFER_SCHEMA|CANNOT_MERGE|Could not read footer|not a Parquet file/,
    "READ_FAILED",
    "Check that the files are whole and alike, with the header on a CSV file's first line.",
  ],
  [
    /OutOfMemory|maxResultSize/,
    "OUT_OF_MEMORY",
    "Give the cluster more memory, or write() the result there.",
  ],
];

export function lostConnection(target: string, reason: string, cause?: unknown): PintailError {
  return new PintailError("ENGINE", `The connection to ${target} failed or was lost: ${reason}`, {
    hint: "Any rows received so far are incomplete. Check the server and the tls option, and run it again.",
    cause,
  });
}

export function sparkFailure(thrown: unknown, target: string): unknown {
  const { code, details } = thrown as Partial<ServiceError>;
  if (thrown instanceof PintailError || details === undefined) return thrown;
  const cause = withoutSecrets(new Error(details)) as Error;
  const text = cause.message.trim();
  if (text.includes("pintail\u001f")) return decodeFailure(new Error(text.replace(/ SQLSTATE: .*/s, "")));
  if (code === UNAUTHENTICATED || code === PERMISSION_DENIED)
    return new PintailError("ACCESS_DENIED", `${target} refused the request.`, {
      hint: "Check the token.",
      cause,
    });
  const words = text
    .replace(/^Job aborted .*?executor \w+\): /s, "")
    .split(/\n|; line \d| SQLSTATE:/)[0]
    ?.replace(/#\d+\b/g, "")
    .slice(0, 600);
  const problem = `${words?.replace(/[.:]?\s*$/, "")}.`;
  if (code === RESOURCE_EXHAUSTED)
    return new PintailError("LIMIT_EXCEEDED", problem, {
      hint: "Put large data in files that the cluster sees.",
      cause,
    });
  if ((code !== INTERNAL && code !== UNKNOWN) || /RST_STREAM/.test(text))
    return lostConnection(target, problem, cause);
  const [, kind = "ENGINE", hint = "Check the data that reaches this verb."] =
    KINDS.find(([pattern]) => pattern.test(text)) ?? [];
  return new PintailError(kind, problem, { hint, cause });
}
