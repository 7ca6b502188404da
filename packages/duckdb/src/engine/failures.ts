import { type ErrorCode, encodedParts, messageOf, PintailError, withoutSecrets } from "@pintail/base";

/** The name of the kernel that threw the error, if one did. */
export function kernelBehind(error: PintailError): string | undefined {
  return encodedParts(messageOf(error.cause))[0] || undefined;
}

const KINDS: readonly (readonly [RegExp, ErrorCode, string])[] = [
  [
    /TopologyException|side location conflict|non-noded|closed linestring|point array must|number of points in Linear/i,
    "INVALID_GEOMETRY",
    "A shape is invalid: repair it with makeValid() first, or find it with isValid().",
  ],
  [
    /^Invalid Input Error: (Expected .* at position|.*\b(WKT|GeoJSON|HEX ?WKB|ST_GeomFrom\w+)\b|Failed to parse geometry)/i,
    "INVALID_GEOMETRY",
    "Some text or bytes are not the geometry that they should be; filter out or mend those rows.",
  ],
  [/\bERROR: {2}permission denied/, "ACCESS_DENIED", "Ask the database's owner for that right."],
  [
    /Failed to prepare query/,
    "INVALID_EXPRESSION",
    "Check the text inside the sql tag, which is PostgreSQL's own.",
  ],
  [
    /pg_array_as_varchar/,
    "READ_FAILED",
    "An array has more dimensions than its column declares. In query(), read it with to_json().",
  ],
  [
    /pg_null_byte_replacement/,
    "WRITE_FAILED",
    "PostgreSQL's text cannot hold the character NUL. Remove it with replace().",
  ],
  [
    /Postgres|COPY.*\b(ERROR|FATAL):|server closed the connection|no connection to the server/s,
    "READ_FAILED",
    "If the connection to the server was lost, try again.",
  ],
  [/^Out of Memory/, "OUT_OF_MEMORY", "Raise memoryLimit, or lower threads, in connect() or configure()."],
  [/^Parser Error/, "INVALID_EXPRESSION", "Check the text inside the sql tag."],
  [/^Catalog Error: (Table|Schema)/, "UNKNOWN_TABLE", "tables() lists the tables that exist."],
  [/^Catalog Error/, "INVALID_EXPRESSION", "Check the names inside the sql tag."],
  [/^Binder Error: Referenced column/, "UNKNOWN_COLUMN", "schema() lists the columns that exist."],
  [
    /^Binder Error/,
    "TYPE_MISMATCH",
    "See the column types with schema(), and convert with cast() if needed.",
  ],
  [
    /^Conversion Error: .*(timestamp that is not UTC|Unknown TimeZone)/,
    "TYPE_MISMATCH",
    'An abbreviation such as "PDT" or "BST" can mean several zones. Use replace() to make it an offset such as "-07:00", or a name such as "America/Los_Angeles".',
  ],
  [/^Conversion Error/, "TYPE_MISMATCH", "Filter out or replace the values that do not fit the type."],
  [/^Out of Range/, "INVALID_DATA", 'For arithmetic on very large integers, cast("double") first.'],
];

/** The engine's words, without its error class, the quoted SQL or Pintail's column numbers. */
function plainWords(message: string): string {
  // PostgreSQL's own words follow the statement that it was sent.
  const fromServer = /.*\b(?:ERROR|FATAL): {2}([^\n]*)(?:\nDETAIL: {2}([^\n]*))?/s.exec(message);
  if (fromServer)
    return `The server says: ${fromServer.slice(1).filter(Boolean).join("; ").replace(/\.$/, "")}.`;
  const [first = ""] = message.split(/\n\s*(?:LINE \d+:|Candidate functions|Possible solutions)|\n\n/);
  const words = first
    .replace(/^[\w ]+ Error: /, "")
    .replace(
      / You might need to add explicit type casts\.|\sUse the TIMESTAMPTZ type with the ICU[^.]*\./,
      "",
    )
    .replace(/#\d+\b| when casting from source column \S+/g, "")
    .replace(/\s+/g, " ")
    .replace(/[^.]*\bpg_(array_as_varchar|null_byte_replacement).*/, "")
    .trim()
    .slice(0, 600);
  return /[.?!]$/.test(words) ? words : `${words}.`;
}

/** Turns whatever the engine threw into a `PintailError`, with the original as its cause. */
export function decodeFailure(thrown: unknown): PintailError {
  if (thrown instanceof PintailError) return thrown;
  const cause = withoutSecrets(thrown);
  const message = messageOf(cause);
  const [, ownCode, verb, ownHint = "", problem = ""] = encodedParts(message);
  if (ownCode) {
    return new PintailError(ownCode as ErrorCode, problem.split("\n\n")[0] ?? "", {
      hint: ownHint,
      verb: verb || undefined,
      cause,
    });
  }
  const [, code, hint] = KINDS.find(([pattern]) => pattern.test(message)) ?? [];
  return new PintailError(code ?? "ENGINE", plainWords(message), {
    hint: hint ?? "Check the data that reaches this verb.",
    cause,
  });
}
