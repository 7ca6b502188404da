import { open, stat } from "node:fs/promises";
import type { ResultOptions } from "../abort.ts";
import { PintailError, show } from "../errors.ts";
import type { Access } from "./access.ts";
import { objectAddress } from "./address.ts";
import { persistently, refusal, send } from "./http.ts";

export interface StoredObject {
  readonly url: string;
  readonly size: number;
  /** Changes when the contents do. Empty if the server gives nothing to tell by. */
  readonly tag: string;
}

const PART_BYTES = 2 ** 25;
const MOST_PARTS = 10_000;
const MOST_OBJECTS = 1_000_000;

/** Signatures are made over RFC 3986's spelling, which escapes a little more than JavaScript does. */
const escaped = (text: string): string =>
  encodeURIComponent(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);

/** The name and text of each element, in the order in which they close. */
async function elementsOf(xml: string): Promise<[string, string][]> {
  const parser = new (await import("saxes")).SaxesParser();
  const elements: [string, string][] = [];
  let text = "";
  parser.on("opentag", () => {
    text = "";
  });
  parser.on("text", (more) => {
    text += more;
  });
  parser.on("closetag", ({ name }) => elements.push([name, text]));
  parser.write(xml).close();
  return elements;
}

interface Call extends RequestInit {
  readonly query?: Readonly<Record<string, string>>;
}

/** One bucket, spoken to in S3's protocol. */
export class Bucket {
  access: Access;
  private readonly name: string;

  constructor(name: string, access: Access) {
    this.name = name;
    this.access = access;
  }

  get isPathStyle(): boolean {
    const { urlStyle, endpoint } = this.access;
    // Amazon's certificate does not cover a name with dots.
    return urlStyle ? urlStyle === "path" : endpoint !== undefined || this.name.includes(".");
  }

  get endpoint(): URL {
    return this.access.endpoint ?? new URL(`https://s3.${this.access.region}.amazonaws.com`);
  }

  webAddress(url: string): string {
    const { protocol, host, pathname } = this.endpoint;
    const root = this.isPathStyle
      ? `${host}${pathname.replace(/\/$/, "")}/${this.name}`
      : `${this.name}.${host}`;
    return `${protocol}//${root}/${objectAddress(url).key.split("/").map(escaped).join("/")}`;
  }

  /** A signed request. A bucket that is in another region says which, and is asked again there. */
  async send(url: string, { query = {}, ...init }: Call, mayMove = true): Promise<Response> {
    const search = Object.entries(query).map(([name, value]) => `${name}=${escaped(value)}`);
    const address = `${this.webAddress(url)}${search.length > 0 ? "?" : ""}${search.join("&")}`;
    const { keys, region } = this.access;
    let { headers } = init;
    if (keys) {
      const { AwsV4Signer } = await import("aws4fetch");
      const request = { url: address, method: init.method ?? "GET", headers };
      ({ headers } = await new AwsV4Signer({ ...keys, ...request, service: "s3", region }).sign());
    }
    const response = await send(address, { ...init, headers, redirect: "manual" });
    const home = response.headers.get("x-amz-bucket-region");
    if (response.ok || !mayMove || !home || home === region || !/^[\w-]+$/.test(home)) return response;
    await response.body?.cancel();
    this.access = { ...this.access, region: home };
    return this.send(url, { ...init, query }, false);
  }

  /** Every object whose address starts with `prefix`. */
  async list(prefix: string, { signal }: ResultOptions): Promise<StoredObject[]> {
    const { scheme, key } = objectAddress(prefix);
    const root = `${scheme}://${this.name}/`;
    const objects: StoredObject[] = [];
    for (let token: string | undefined = ""; token !== undefined; ) {
      const query = { "list-type": "2", prefix: key, ...(token && { "continuation-token": token }) };
      const elements: [string, string][] = await persistently(prefix, "READ_FAILED", signal, async () => {
        const response = await this.send(root, { query, signal });
        if (!response.ok) throw await refusal(prefix, response);
        const found = await elementsOf(await response.text());
        if (found.at(-1)?.[0] !== "ListBucketResult") throw new Error("the answer is not a list of objects");
        return found;
      });
      const last: Record<string, string> = {};
      for (const [name, text] of elements) {
        last[name] = text;
        if (name === "Contents" && !last.Key?.endsWith("/"))
          objects.push({
            url: root + last.Key,
            size: Number(last.Size),
            tag: `${last.ETag}${last.LastModified}`,
          });
      }
      token = last.IsTruncated === "true" ? (last.NextContinuationToken ?? "") : undefined;
      if (token === "" || objects.length > MOST_OBJECTS) {
        throw new PintailError("LIMIT_EXCEEDED", `${show(prefix)} holds more objects than can be listed.`, {
          hint: "Give a narrower folder or glob.",
          value: prefix,
        });
      }
    }
    return objects;
  }

  /** The object appears whole or not at all. With `isNew`, a store that can tell refuses to replace one. */
  async upload(file: string, url: string, isNew: boolean, { signal }: ResultOptions): Promise<void> {
    const headers: Record<string, string> = isNew ? { "if-none-match": "*" } : {};
    const { size } = await stat(file);
    const partBytes = Math.max(PART_BYTES, Math.ceil(size / MOST_PARTS));
    const handle = await open(file);
    const partAt = async (start: number): Promise<Buffer<ArrayBuffer>> => {
      const part = Buffer.alloc(Math.min(partBytes, size - start));
      for (let done = 0; done < part.length; )
        done += (await handle.read(part, done, part.length - done, start + done)).bytesRead || Infinity;
      return part;
    };
    try {
      if (size <= partBytes)
        await this.change(url, { method: "PUT", headers, body: await partAt(0), signal });
      else
        await this.uploadInParts(url, Math.ceil(size / partBytes), (i) => partAt(i * partBytes), {
          headers,
          signal,
        });
    } finally {
      await handle.close();
    }
  }

  async remove(url: string, { signal }: ResultOptions): Promise<void> {
    await this.change(url, { method: "DELETE", signal });
  }

  private async uploadInParts(
    url: string,
    count: number,
    part: (index: number) => Promise<Buffer<ArrayBuffer>>,
    { headers, signal }: Call,
  ): Promise<void> {
    const started = await this.change(url, { method: "POST", query: { uploads: "" }, signal });
    const uploadId = new Map(await elementsOf(started.text)).get("UploadId") ?? "";
    try {
      let parts = "";
      for (let i = 1; i <= count; i++) {
        const query = { partNumber: String(i), uploadId };
        const { tag } = await this.change(url, { method: "PUT", query, body: await part(i - 1), signal });
        parts += `<Part><PartNumber>${i}</PartNumber><ETag>${tag}</ETag></Part>`;
      }
      const body = Buffer.from(`<CompleteMultipartUpload>${parts}</CompleteMultipartUpload>`);
      await this.change(url, { method: "POST", query: { uploadId }, headers, body, signal });
    } catch (error) {
      // Parts that are left behind are charged for.
      await this.change(url, { method: "DELETE", query: { uploadId } }).catch(() => {});
      throw error;
    }
  }

  private change(url: string, call: Call): Promise<{ text: string; tag: string | null }> {
    return persistently(url, "WRITE_FAILED", call.signal ?? undefined, async () => {
      const response = await this.send(url, call);
      if (!response.ok) throw await refusal(url, response, true);
      const text = await response.text();
      // Joining parts can fail after the status has been sent.
      if (text.includes("<Error>")) throw new Error("the server could not finish it");
      return { text, tag: response.headers.get("etag") };
    });
  }
}
