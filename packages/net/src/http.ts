import { setTimeout as pause } from "node:timers/promises";
import { messageOf, PintailError, show, throwIfAborted } from "@pintail/base";
import { isInBucket, publicName } from "./address.ts";
import { exchange, type Outgoing } from "./transport.ts";

export interface Call extends Outgoing {
  readonly query?: Readonly<Record<string, string>>;
}

const PAUSES_MS = [100, 400];
/** How often, and for how long each time, a server may ask for a wait. */
const [MOST_WAITS, LONGEST_WAIT_MS] = [5, 60_000];

/** An answer that may be different next time. */
class Busy extends Error {
  waitMs: number | undefined;
}

/** `Retry-After` is seconds or a date. A date is measured on the server's own clock. */
export function askedWaitMs(headers: Headers): number | undefined {
  const asked = headers.get("retry-after") ?? "";
  if (/^\d+(\.\d+)?$/.test(asked)) return Number(asked) * 1000;
  // The oldest of HTTP's three forms names no zone.
  const timeOf = (text: string): number =>
    /^[a-z]{3}/i.test(text) ? Date.parse(text.replace(/( GMT)?$/, " GMT")) : NaN;
  const wait = timeOf(asked) - (timeOf(headers.get("date") ?? "") || Date.now());
  return Number.isNaN(wait) ? undefined : Math.max(0, wait);
}

/** Runs an exchange with a server, again if the network or the server falters. */
export async function persistently<T>(
  url: string,
  code: "READ_FAILED" | "WRITE_FAILED",
  signal: AbortSignal | undefined,
  attempt: () => Promise<T>,
): Promise<T> {
  for (let [pauses, waits] = [0, 0]; ; ) {
    try {
      return await attempt();
    } catch (error) {
      throwIfAborted(signal);
      if (error instanceof PintailError) throw error;
      const asked = error instanceof Busy ? error.waitMs : undefined;
      const wait = asked === undefined ? PAUSES_MS[pauses++] : waits++ < MOST_WAITS ? asked : undefined;
      if (wait !== undefined && wait <= LONGEST_WAIT_MS) {
        await pause(wait, undefined, { signal }).catch(() => throwIfAborted(signal));
        continue;
      }
      // The cause is left out, because it can hold the whole URL.
      const said =
        messageOf((error as Error).cause ?? error) || String((error as NodeJS.ErrnoException).code);
      const reason = said.replace(/^aborted$/, "the connection was cut").replaceAll(url, publicName(url));
      const verb = code === "READ_FAILED" ? "read" : "written";
      throw new PintailError(code, `${show(publicName(url))} could not be ${verb}: ${reason}.`, {
        hint: asked
          ? `It asks for a wait of ${Math.ceil(asked / 1000)} seconds; try again after that.`
          : "Check the address and the connection, and try again.",
        value: publicName(url),
      });
    }
  }
}

/** The error for an answer that is not a success. Only a store's short code is quoted, since the rest may hold keys. */
export async function refusal(url: string, response: Response, isWrite = false): Promise<Error> {
  const { status } = response;
  const code = /<Code>(\w+)<\/Code>/.exec(await response.text().catch(() => ""))?.[1];
  const answer = `the server answered ${status} ${code ?? response.statusText}`.trim();
  // A store answers 409 when two changes to one object cross, and S3 answers a stalled upload with a 400.
  const isPassing =
    status === 429 || status === 408 || (status === 409 && isInBucket(url)) || code === "RequestTimeout";
  if (status >= 500 || isPassing)
    return Object.assign(new Busy(answer), { waitMs: askedWaitMs(response.headers) });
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
const MOST_REDIRECTS = 20;

/** One request, with a limit on the wait for a download to start. */
export function send(url: URL, outgoing: Outgoing): Promise<Response> {
  if (outgoing.body) return exchange(url, outgoing);
  const patience = new AbortController();
  const timer = setTimeout(() => patience.abort(new Error("no answer")), ANSWER_WITHIN_MS);
  const signal = outgoing.signal ? AbortSignal.any([outgoing.signal, patience.signal]) : patience.signal;
  return exchange(url, { ...outgoing, signal }).finally(() => clearTimeout(timer));
}

/** A GET that follows redirects. A name and password in the URL, and `own` headers, go only to its own origin. */
export async function getFromWeb(
  address: string,
  { headers, signal }: Outgoing,
  own?: Outgoing["headers"],
): Promise<Response> {
  let url = new URL(address);
  const { origin, username, password } = url;
  const pair = Buffer.from(decodeURIComponent(`${username}:${password}`)).toString("base64");
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    [url.username, url.password] = ["", ""];
    const login = username !== "" && url.origin === origin && { authorization: `Basic ${pair}` };
    const response = await send(url, {
      headers: { ...headers, ...login, ...(url.origin === origin && own) },
      signal,
    });
    const next = response.headers.get("location");
    if (next === null || ![301, 302, 303, 307, 308].includes(response.status)) return response;
    await response.body?.cancel();
    // Headers arrive as Latin-1, and servers put UTF-8 in this one.
    url = new URL(Buffer.from(next, "latin1").toString(), url);
    if (!/^https?:$/.test(url.protocol))
      throw new Error("it redirects to something other than a web address");
  }
  throw new Error("it redirects without end");
}
