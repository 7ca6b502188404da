import { check, checkOptions, checkSecret, invalidArgument } from "@pintail/base";

export interface SedonaOptions {
  /** Sent as a bearer token. It turns TLS on, unless the server is on this machine. */
  token?: string;
  /**
   * `true`, or `{ ca }` with the PEM text of a private authority's certificate.
   * @default `true` with a token, unless the server is on this machine
   */
  tls?: boolean | { ca: string };
}

export interface Address {
  /** Like `"host:15002"`. */
  readonly target: string;
  readonly token: string | undefined;
  readonly tls: boolean | { readonly ca: string };
  readonly user: string;
}

const checks = {
  token: (value: unknown, name: string): string => {
    const token = checkSecret(value, name);
    if (/^[!-~]+$/.test(token)) return token;
    throw invalidArgument(
      "The token has spaces or other characters that a header cannot hold.",
      "Give it as it was issued.",
    );
  },
  tls: check.that<boolean | { ca: string }>(
    "true, false or { ca }",
    (value) => typeof value === "boolean" || typeof (value as { ca?: unknown } | null)?.ca === "string",
  ),
};

/** Spark's own form: `sc://host:port/;use_ssl=true;token=…;user_id=…`. It may hold a token, so it is never shown. */
export function checkAddress(url: unknown, given: unknown): Address {
  const [, host, port = "15002", rest = ""] =
    /^sc:\/\/(\[[\da-f:]+\]|[\w.-]+)(?::(\d{1,5}))?\/?(;.*)?$/i.exec(String(url)) ?? [];
  const settings = new URLSearchParams(rest.replaceAll("+", "%2B").replaceAll(";", "&"));
  if (!host || [...settings.keys()].some((key) => !/^(use_ssl|token|user_id)$/.test(key)))
    throw invalidArgument(
      "The address is not a Spark Connect one.",
      'Give "sc://host:15002", and after it only ;use_ssl=, ;token= or ;user_id=.',
    );
  const options = checkOptions(given, checks);
  const token =
    options.token ?? (settings.has("token") ? checks.token(settings.get("token"), "token") : undefined);
  const isLocal = /^(localhost|127(\.\d+){3}|\[::1\])$/i.test(host);
  const tls = options.tls ?? (settings.get("use_ssl") === "true" || (token !== undefined && !isLocal));
  if (token !== undefined && !tls && !isLocal)
    throw invalidArgument(
      "A token is never sent to another machine without TLS.",
      "Leave tls out, or use a tunnel to 127.0.0.1.",
    );
  return { target: `${host}:${port}`, token, tls, user: settings.get("user_id") ?? "pintail" };
}
