// One request and its answer. `fetch` is not used, because it takes a cut compressed body for a whole one.

import { createReadStream } from "node:fs";
import type { IncomingHttpHeaders } from "node:http";
import type { Readable } from "node:stream";
import { invalidArgument, isPlainObject, keepSecret, PintailError } from "@pintail/base";
import type { Dispatcher } from "undici";
import { codingsOf, decoded } from "./codings.ts";
import { type ProxyServer, proxyFor } from "./proxy.ts";

export interface Outgoing {
  readonly method?: "GET" | "PUT" | "POST" | "DELETE";
  readonly headers?: Readonly<Record<string, string>> | undefined;
  readonly body?: Buffer | { readonly file: string; readonly length: number };
  readonly signal?: AbortSignal | undefined;
}

interface Incoming {
  readonly statusCode: number;
  readonly headers: IncomingHttpHeaders;
  readonly body: Readable;
}

const SILENCE_MS = 300_000;

async function directly(url: URL, { method, headers, body, signal }: Outgoing): Promise<Incoming> {
  const { request } = await (url.protocol === "https:" ? import("node:https") : import("node:http"));
  return new Promise((resolve, reject) => {
    const sent = request(url, { method, headers, signal, timeout: SILENCE_MS }, (answer) => {
      // A connection that ends by hanging up would otherwise pass for a whole answer when it is stopped here.
      sent.on("error", (error) => answer.complete || answer.destroy(error));
      answer.on("error", () => {});
      // A refusal can come before the whole file has gone.
      answer.on("close", () => sent.writableFinished || sent.destroy());
      resolve({ statusCode: answer.statusCode ?? 0, headers: answer.headers, body: answer });
    });
    sent.on("error", reject).on("timeout", () => sent.destroy(new Error("the server fell silent")));
    if (!body || Buffer.isBuffer(body)) return void sent.end(body);
    const file = createReadStream(body.file).on("error", (error) => sent.destroy(error));
    file.pipe(sent).on("close", () => file.destroy());
  });
}

const agents = new Map<string, Dispatcher>();

async function through(proxy: ProxyServer, url: URL, { body, ...rest }: Outgoing): Promise<Incoming> {
  const { ProxyAgent, request } = await import("undici");
  const key = JSON.stringify(proxy);
  const pair = Buffer.from(`${proxy.username}:${proxy.password}`).toString("base64");
  const dispatcher =
    agents.get(key) ??
    // Most proxies open tunnels only to port 443, so plain HTTP is not sent through one.
    new ProxyAgent({
      uri: proxy.url.href,
      proxyTunnel: false,
      ...(proxy.username && { token: `Basic ${pair}` }),
    });
  agents.set(key, dispatcher);
  const content = !body || Buffer.isBuffer(body) ? body : createReadStream(body.file);
  try {
    const answer = await request(url, { ...rest, body: content, dispatcher });
    answer.body.on("error", () => {});
    return answer;
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    if (!/^Proxy .*\(407\)/.test(message))
      throw new Error(`${message || code}, by the proxy ${proxy.url.host}`);
    throw new PintailError(
      "ACCESS_DENIED",
      `The proxy ${proxy.url.host} answered 407: it wants a name and password.`,
      {
        hint: 'Check those in HTTP_PROXY or HTTPS_PROXY, as in "http://name:password@host:3128".',
      },
    );
  }
}

function webStream(pieces: AsyncIterable<Buffer>, source: Readable): ReadableStream<Uint8Array> {
  const iterator = pieces[Symbol.asyncIterator]();
  return new ReadableStream(
    {
      async pull(controller) {
        const { done, value } = await iterator.next().catch((error: unknown) => {
          source.destroy();
          throw error;
        });
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel: () => void source.destroy(),
    },
    { highWaterMark: 0 },
  );
}

/** Redirects are not followed. The answer has `content-encoding` only if the server did compress it. */
export async function exchange(url: URL, outgoing: Outgoing): Promise<Response> {
  const length = outgoing.body && { "content-length": String(outgoing.body.length) };
  const usual = { accept: "*/*", "accept-encoding": "identity", "user-agent": "pintail" };
  const request = { ...outgoing, headers: { ...usual, ...length, ...outgoing.headers } };
  const proxy = proxyFor(url);
  const {
    statusCode: status,
    body,
    ...answer
  } = await (proxy ? through(proxy, url, request) : directly(url, request));
  try {
    const headers = new Headers(Object.entries(answer.headers).map(([name, value]) => [name, String(value)]));
    const codings = codingsOf(headers.get("content-encoding"));
    if (codings.length === 0) headers.delete("content-encoding");
    const head = { status, statusText: (await import("node:http")).STATUS_CODES[status] ?? "", headers };
    if (status === 204 || status === 205 || status === 304) {
      body.resume();
      return new Response(null, head);
    }
    // A range of a compressed body cannot be unpacked on its own.
    const pieces = status === 206 ? body : codings.reduceRight<AsyncIterable<Buffer>>(decoded, body);
    return new Response(webStream(pieces, body), head);
  } catch (error) {
    body.destroy();
    throw error;
  }
}

/** With their names in lower case. It never shows a value, which may be a key. */
export function checkHeaders(value: unknown, name: string): Record<string, string> {
  const pairs =
    value instanceof Headers ? [...value] : isPlainObject(value) ? Object.entries(value) : [["", ""]];
  if (
    !pairs.every(
      ([key = "", text]) =>
        /^[\w!#$%&'*+.^`|~-]+$/.test(key) &&
        typeof text === "string" &&
        /^[\t\x20-\x7e\x80-\xff]*$/.test(text),
    )
  )
    throw invalidArgument(
      `${name} are not ones that HTTP can carry.`,
      'Give an object of plain text, such as { authorization: "Bearer …" }.',
    );
  for (const [key = "", text] of pairs)
    if (/auth|key|token|cookie|secret/i.test(key)) keepSecret(String(text).replace(/^\w+ /, ""));
  return Object.fromEntries(pairs.map(([key = "", text]) => [key.toLowerCase(), text as string]));
}
