import { createWriteStream } from "node:fs";
import { readFile, stat, writeFile } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import type { ResultOptions } from "../abort.ts";
import type { Engine } from "../duckdb/engine.ts";
import { quoteText } from "../duckdb/text.ts";
import { PintailError } from "../errors.ts";
import type { WorkFolder } from "../files/work-folder.ts";
import { type Access, amazonAccess, googleAccess, type S3Options } from "./access.ts";
import { isInBucket, objectAddress } from "./address.ts";
import { Bucket, type StoredObject } from "./bucket.ts";
import { keysFromChain } from "./chain.ts";
import { persistently, refusal, send } from "./http.ts";

export interface RemoteFile extends StoredObject {
  /** The server sends parts of it when asked. */
  readonly hasRanges: boolean;
}

/** Keys from a role expire after 15 minutes at the soonest. */
const KEYS_LAST_MS = 300_000;

function secretFor(url: string, { access: { region, keys }, endpoint, isPathStyle }: Bucket): string {
  const { scheme, bucket } = objectAddress(url);
  const settings = {
    SCOPE: `${scheme}://${bucket}/`,
    ENDPOINT: `${endpoint.host}${endpoint.pathname.replace(/\/$/, "")}`,
    USE_SSL: String(endpoint.protocol === "https:"),
    URL_STYLE: isPathStyle ? "path" : "vhost",
    REGION: region,
    KEY_ID: keys?.accessKeyId ?? "",
    SECRET: keys?.secretAccessKey ?? "",
    SESSION_TOKEN: keys?.sessionToken ?? "",
  };
  const list = Object.entries(settings).map(([key, value]) => `${key} ${quoteText(value)}`);
  const name = `bucket_${Buffer.from(settings.SCOPE).toString("hex")}`;
  return `CREATE OR REPLACE SECRET ${name} (TYPE ${scheme === "gs" ? "gcs" : "s3"}, ${list.join(", ")})`;
}

/** A database's way to files on web servers and in buckets. */
export class Remote {
  // Truly private, so that logging a database shows no keys.
  readonly #stores: { readonly s3?: S3Options; readonly gcs?: S3Options };
  readonly #buckets = new Map<string, { bucket: Promise<Bucket>; until: number }>();
  readonly #shared = new WeakMap<Access, Promise<unknown>>();
  private readonly engine: Engine;
  private certificates: WorkFolder | undefined;
  private ready: Promise<void> | undefined;

  constructor(engine: Engine, stores: { readonly s3?: S3Options; readonly gcs?: S3Options }) {
    this.engine = engine;
    this.#stores = stores;
  }

  bucket(url: string): Promise<Bucket> {
    const { scheme, bucket: name } = objectAddress(url);
    const key = `${scheme}://${name}`;
    const known = this.#buckets.get(key);
    if (known && known.until > Date.now()) return known.bucket;
    const bucket = this.accessTo(scheme).then((access) => new Bucket(name, access));
    this.#buckets.set(key, { bucket, until: Date.now() + KEYS_LAST_MS });
    bucket.catch(() => this.#buckets.delete(key));
    return bucket;
  }

  /** Asks for the first byte, since a signed URL refuses HEAD, and a server's word on ranges is not reliable. */
  describe(url: string, { signal }: ResultOptions = {}): Promise<RemoteFile> {
    return persistently(url, "READ_FAILED", signal, async () => {
      const response = await this.get(url, { headers: { range: "bytes=0-0" }, signal });
      const { status, headers } = response;
      if (!response.ok && status !== 416) throw await refusal(url, response);
      await (status === 206 ? response.arrayBuffer() : response.body?.cancel());
      const length =
        status === 206 ? headers.get("content-range")?.split("/")[1] : headers.get("content-length");
      const size = status === 416 ? 0 : headers.has("content-encoding") ? NaN : Number(length ?? NaN);
      const tag = `${headers.get("etag") ?? ""}${headers.get("last-modified") ?? ""}`;
      return { url, size, tag, hasRanges: status === 206 && size > 0 };
    });
  }

  async describeIfThere(url: string, options: ResultOptions = {}): Promise<RemoteFile | undefined> {
    return this.describe(url, options).catch((error: unknown) => {
      if (error instanceof PintailError && error.code === "FILE_NOT_FOUND") return undefined;
      throw error;
    });
  }

  /** `size` catches a cut that the protocol hides, when a server ends its answer by hanging up. */
  download(
    { url, size }: Pick<StoredObject, "url" | "size">,
    file: string,
    { signal }: ResultOptions = {},
  ): Promise<void> {
    return persistently(url, "READ_FAILED", signal, async () => {
      const response = await this.get(url, { signal });
      if (response.status !== 200 || !response.body) throw await refusal(url, response);
      await pipeline(response.body, createWriteStream(file));
      const got = (await stat(file)).size;
      if (got < size && !response.headers.has("content-encoding"))
        throw new Error(`the connection ended after ${got} of ${size} bytes`);
    });
  }

  bytes(url: string, start: number, length: number, { signal }: ResultOptions = {}): Promise<Buffer> {
    return persistently(url, "READ_FAILED", signal, async () => {
      const response = await this.get(url, {
        headers: { range: `bytes=${start}-${start + length - 1}` },
        signal,
      });
      if (response.status !== 206) throw await refusal(url, response);
      return Buffer.from(await response.arrayBuffer());
    });
  }

  /** Lets the engine's own readers and writers reach this address. */
  async share(url: string): Promise<void> {
    this.ready ??= this.loadHttp();
    await this.ready.catch((error: unknown) => {
      this.ready = undefined;
      throw error;
    });
    if (!isInBucket(url)) return;
    const bucket = await this.bucket(url);
    const { access } = bucket;
    if (!this.#shared.has(access)) this.#shared.set(access, this.engine.run(secretFor(url, bucket)));
    await this.#shared.get(access);
  }

  /** For a script: how to reach a bucket that needs no keys, or else a comment that asks for them. */
  async publicAccess(url: string): Promise<string> {
    const bucket = await this.bucket(url);
    return bucket.access.keys
      ? `-- ${url} needs keys: give DuckDB yours first, with CREATE SECRET.`
      : `${secretFor(url, bucket)};`;
  }

  private async get(url: string, init: RequestInit): Promise<Response> {
    return isInBucket(url) ? (await this.bucket(url)).send(url, init) : send(url, init);
  }

  private async accessTo(scheme: "s3" | "gs"): Promise<Access> {
    const { s3 = {}, gcs } = this.#stores;
    if (scheme === "gs" && (gcs || !s3.endpoint)) return googleAccess(gcs ?? {});
    return amazonAccess(s3, (profile) => keysFromChain(this.engine.options.extensionDirectory, profile));
  }

  /** The engine is made to trust the same certificates as Node. */
  private async loadHttp(): Promise<void> {
    await this.engine.load("httpfs");
    const extra = await readFile(process.env.NODE_EXTRA_CA_CERTS ?? "", "utf8").catch(() => undefined);
    if (extra === undefined) return;
    this.certificates = this.engine.workFolder();
    const file = this.certificates.place("certificates.pem");
    await writeFile(file, [...(await import("node:tls")).rootCertificates, extra].join("\n"));
    await this.engine.run(`SET GLOBAL ca_cert_file = ${quoteText(file)}`);
  }
}
