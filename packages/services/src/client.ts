import { isPlainObject, keepSecret, messageOf, PintailError, show, withoutSecrets } from "@pintail/base";
import type { ServiceRequest } from "@pintail/io";
import { getFromWeb, persistently, publicName, refusal } from "@pintail/net";
export type Json = Record<string, unknown>;

export interface Answer<Value> {
  readonly bytes: Buffer;
  readonly headers: Headers;
  readonly value: Value;
}

/** A page is held in memory, and parsed as one string. */
const MOST_PAGE_BYTES = 400_000_000;

/** What a service says is wrong, whatever its status: in ArcGIS's words, OGC API's or WFS's. */
function complaintIn(bytes: Buffer, isOk: boolean): { code?: unknown; words: string } | undefined {
  if (bytes.length > 100_000) return undefined;
  const text = bytes.toString();
  if (/^\s*(<\?[^>]*>\s*)*<(\w+:)?(Service)?ExceptionReport\b/.test(text))
    return {
      words:
        text
          .replace(/<!\[CDATA\[|\]\]>/g, "")
          .replace(/<[^>]*>/g, " ")
          .trim() ||
        (/exceptionCode="(\w+)"/.exec(text)?.[1] ?? ""),
    };
  const json = parsedOrNot(text);
  if (!json || "features" in json) return undefined;
  const { error, code, description, detail, title } = json;
  if (isPlainObject(error))
    return { code: error.code, words: [error.message, error.details].flat().filter(Boolean).join(" ") };
  const words = description ?? detail ?? title;
  return typeof words === "string" && (!isOk || (code !== undefined && !("links" in json)))
    ? { words }
    : undefined;
}

export function parsedOrNot(text: string): Json | undefined {
  try {
    const value: unknown = JSON.parse(text.replace(/^\uFEFF/, ""));
    return isPlainObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Asks one service for one thing at a time. */
export class Client {
  readonly request: ServiceRequest;
  /** The address as messages show it. */
  readonly name: string;
  private readonly home: URL;

  constructor(home: URL, request: ServiceRequest) {
    this.home = home;
    this.request = request;
    this.name = publicName(home.href);
    for (const [key, value] of home.searchParams)
      if (/token|key|secret|password/i.test(key)) keepSecret(value);
  }

  /** `read` may throw a plain error to have the request tried again, as for a page that was cut short. */
  get<Value>(url: URL, accept: string, read: (bytes: Buffer) => Value): Promise<Answer<Value>> {
    const { signal, headers } = this.request;
    const isHome = url.origin === this.home.origin;
    const address = new URL(url);
    [address.username, address.password] = isHome ? [this.home.username, this.home.password] : ["", ""];
    return persistently(this.name, "READ_FAILED", signal, async () => {
      const response = await getFromWeb(
        address.href,
        { headers: { accept, "accept-encoding": "gzip" }, signal },
        isHome ? headers : undefined,
      );
      const bytes = await this.bodyOf(response);
      const complaint = complaintIn(bytes, response.ok);
      if (!response.ok && !(complaint && response.status === 400))
        throw await refusal(this.name, new Response(bytes, response));
      if (complaint) throw this.complained(complaint);
      return { bytes, headers: response.headers, value: read(bytes) };
    });
  }

  json(url: URL, accept = "application/json"): Promise<Answer<Json>> {
    return this.get(url, accept, (bytes) => {
      const json = parsedOrNot(bytes.toString());
      if (json) return json;
      throw new Error(
        /^\s*</.test(bytes.toString("latin1", 0, 99))
          ? "it sent a web page, not JSON"
          : "its JSON is not whole",
      );
    });
  }

  failure(problem: string, hint: string): PintailError {
    return new PintailError("READ_FAILED", `${show(this.name)} could not be read: ${problem}.`, {
      hint,
      value: this.name,
    });
  }

  private async bodyOf({ body }: Response): Promise<Buffer> {
    const pieces: Uint8Array[] = [];
    let size = 0;
    for await (const piece of body ?? []) {
      size += piece.length;
      if (size > MOST_PAGE_BYTES)
        throw new PintailError(
          "LIMIT_EXCEEDED",
          `A page of ${show(this.name)} has over ${MOST_PAGE_BYTES / 1e6} MB.`,
          { hint: "Ask for smaller ones in the address, with limit, count or resultRecordCount." },
        );
      pieces.push(piece);
    }
    return Buffer.concat(pieces);
  }

  private complained({ code, words }: { code?: unknown; words: string }): Error {
    const said = messageOf(withoutSecrets(words.replace(/\s+/g, " ").slice(0, 400).replace(/\.$/, "")));
    // ArcGIS puts the status in its answer.
    if (code === 429 || code === 503 || code === 504)
      return new Error(`the service is busy, and says ${show(said)}`);
    if (![401, 403, 498, 499].includes(code as number))
      return this.failure(`the service says: ${said}`, "Check the address and its parameters.");
    return new PintailError("ACCESS_DENIED", `Access to ${show(this.name)} is denied: ${said}.`, {
      hint: "Give a token, in the address or with the headers option.",
      value: this.name,
    });
  }
}
