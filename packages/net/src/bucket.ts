import { stat } from "node:fs/promises";
import { PintailError, type ResultOptions, show } from "@pintail/base";
import type { Access } from "./access.ts";
import { objectAddress } from "./address.ts";
import { type Call, persistently, refusal, send } from "./http.ts";
import { Upload } from "./upload.ts";
import { elementsOf } from "./xml.ts";

export interface StoredObject {
  readonly url: string;
  readonly size: number;
  /** Changes when the contents do. Empty if the server gives nothing to tell by. */
  readonly tag: string;
}

const MOST_OBJECTS = 1_000_000;

/** Signatures are made over RFC 3986's spelling, which escapes a little more than JavaScript does. */
const escaped = (text: string): string =>
  encodeURIComponent(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);

/** One bucket, spoken to in S3's protocol. */
export class Bucket {
  access: Access;
  private readonly name: string;
  readonly #lookUp: (() => Promise<Access>) | undefined;
  private renewing: Promise<void> | undefined;

  /** `lookUp` finds the keys as they are now, if they can change. */
  constructor(name: string, access: Access, lookUp?: () => Promise<Access>) {
    this.name = name;
    this.access = access;
    this.#lookUp = lookUp;
  }

  /** The old keys stay if none are found for this store, as when their file is being rewritten. */
  async renewKeys(): Promise<void> {
    this.renewing ??= this.#lookUp?.()
      .then(({ keys, endpoint }) => {
        if (keys && endpoint?.href === this.access.endpoint?.href) this.access = { ...this.access, keys };
      })
      .catch(() => {})
      .finally(() => {
        this.renewing = undefined;
      });
    await this.renewing;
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
    await this.renewKeys();
    const { keys, region } = this.access;
    let { headers } = init;
    if (keys) {
      const { AwsV4Signer } = await import("aws4fetch");
      const request = { url: address, method: init.method ?? "GET", headers };
      const signed = await new AwsV4Signer({ ...keys, ...request, service: "s3", region }).sign();
      headers = Object.fromEntries(signed.headers);
    }
    const response = await send(new URL(address), { ...init, headers });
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
    await new Upload(this, url, { file, length: (await stat(file)).size }, signal).run(isNew);
  }

  remove(url: string, { signal }: ResultOptions): Promise<void> {
    return persistently(url, "WRITE_FAILED", signal, async () => {
      const response = await this.send(url, { method: "DELETE", signal });
      // Google answers 404 if it has gone already, as after an answer that was lost.
      if (!response.ok && response.status !== 404) throw await refusal(url, response, true);
      await response.text();
    });
  }
}
