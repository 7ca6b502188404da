import { setTimeout as pause } from "node:timers/promises";
import { throwIfAborted } from "../abort.ts";
import { messageOf, PintailError, show } from "../errors.ts";
import { isInBucket, publicName } from "./address.ts";

const PAUSES_MS = [100, 400];

/** An answer that may be different next time. */
class Busy extends Error {}

/** Runs an exchange with a server, again if the network or the server falters. */
export async function persistently<T>(
  url: string,
  code: "READ_FAILED" | "WRITE_FAILED",
  signal: AbortSignal | undefined,
  exchange: () => Promise<T>,
): Promise<T> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await exchange();
    } catch (error) {
      throwIfAborted(signal);
      if (error instanceof PintailError) throw error;
      if (attempt < PAUSES_MS.length) await pause(PAUSES_MS[attempt]);
      else {
        // The cause is left out, because it can hold the whole URL.
        const reason = messageOf((error as Error).cause ?? error).replaceAll(url, publicName(url));
        const verb = code === "READ_FAILED" ? "read" : "written";
        throw new PintailError(code, `${show(publicName(url))} could not be ${verb}: ${reason}.`, {
          hint: "Check the address and the connection, and try again.",
          value: publicName(url),
        });
      }
    }
  }
}

/** The error for an answer that is not a success. Only a store's short code is quoted, since the rest may hold keys. */
export async function refusal(url: string, response: Response, isWrite = false): Promise<Error> {
  const { status } = response;
  const code = /<Code>(\w+)<\/Code>/.exec(await response.text().catch(() => ""))?.[1];
  const answer = `the server answered ${status} ${code ?? response.statusText}`.trim();
  if (status >= 500 || status === 429 || status === 408) return new Busy(answer);
  const value = publicName(url);
  // Some stores call a request without a signature malformed.
  if (
    status === 401 ||
    status === 403 ||
    /^(UnsupportedAlgorithm|ExpiredToken|InvalidToken)$/.test(code ?? "")
  ) {
    return new PintailError("ACCESS_DENIED", `Access to ${show(value)} is denied: ${answer}.`, {
      hint: isInBucket(url)
        ? "Check the keys, profile and region in connect({ s3 }); give anonymous: true for a public bucket."
        : "Check that the address is public, or that its signature has not expired.",
      value,
    });
  }
  if (status === 412)
    return new PintailError("ALREADY_EXISTS", `${show(value)} already exists.`, {
      hint: "Give { overwrite: true } to replace it, or choose another name.",
      value,
    });
  const hint = isInBucket(url) ? "Check the bucket, the name and the endpoint." : "Check the address.";
  if (isWrite)
    return new PintailError("WRITE_FAILED", `${show(value)} could not be written: ${answer}.`, {
      hint,
      value,
    });
  if (status === 404 || status === 410)
    return new PintailError("FILE_NOT_FOUND", `There is no file ${show(value)}: ${answer}.`, { hint, value });
  return new PintailError("READ_FAILED", `${show(value)} could not be read: ${answer}.`, { hint, value });
}

const ANSWER_WITHIN_MS = 60_000;

/** As `fetch`, with a name and password taken from the URL, and a limit on the wait for a download to start. */
export async function send(address: string, init: RequestInit): Promise<Response> {
  const url = new URL(address);
  const headers = new Headers(init.headers);
  headers.set("accept-encoding", "identity");
  if (url.username) {
    const pair = decodeURIComponent(`${url.username}:${url.password}`);
    headers.set("authorization", `Basic ${Buffer.from(pair).toString("base64")}`);
    [url.username, url.password] = ["", ""];
  }
  const patience = new AbortController();
  const timer = init.body
    ? undefined
    : setTimeout(() => patience.abort(new Error("no answer")), ANSWER_WITHIN_MS);
  const signal = init.signal ? AbortSignal.any([init.signal, patience.signal]) : patience.signal;
  return fetch(url, { ...init, headers, signal }).finally(() => clearTimeout(timer));
}
