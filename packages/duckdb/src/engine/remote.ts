import { createWriteStream } from "node:fs";
import { readFile, stat, writeFile } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { PintailError, type ResultOptions, remembered } from "@pintail/base";
import {
  type Access,
  amazonAccess,
  Bucket,
  exemptionsOf,
  getFromWeb,
  googleAccess,
  hasProxy,
  isInBucket,
  type Keys,
  type Outgoing,
  objectAddress,
  persistently,
  proxyFor,
  refusal,
  type S3Options,
  type StoredObject,
} from "@pintail/net";
import { keysFromChain } from "./aws-keys.ts";
import { bucketScope, bucketSecret, proxySecret } from "./secrets.ts";
import { quoteText } from "./text.ts";
import type { WorkFolder } from "./work-folder.ts";

export interface RemoteFile extends StoredObject {
  /** The server sends parts of it to the engine, which has none of the user's headers. */
  readonly hasRanges: boolean;
}

export interface Fetching extends ResultOptions {
  /** The user's own, which go only to the address's origin. */
  readonly headers?: Outgoing["headers"];
}

/** AWS hands out a role's new keys at least five minutes before the old ones expire. */
const [CHAIN_LASTS_MS, RENEW_EVERY_MS] = [240_000, 30_000];

/** It holds the database weakly, so that one which is never closed can still be collected. */
function renewRegularly(held: WeakRef<Remote>): NodeJS.Timeout {
  const timer = setInterval(() => {
    const remote = held.deref();
    if (remote) remote.renewKeys().catch(() => {});
    else clearInterval(timer);
  }, RENEW_EVERY_MS);
  return timer.unref();
}

const extraCertificates = (): Promise<string> =>
  readFile(process.env.NODE_EXTRA_CA_CERTS ?? "", "utf8").catch(() => "");

/** What is needed of the engine whose own readers reach the same addresses. */
interface RemoteHost {
  readonly options: { readonly extensionDirectory?: string | undefined };
  run(sql: string): Promise<unknown>;
  load(extension: string): Promise<void>;
  workFolder(): WorkFolder;
  onClosed(work: () => void): void;
}

/** A database's way to files on web servers and in buckets. */
export class Remote {
  // Truly private, so that logging a database shows no keys.
  readonly #stores: { readonly s3?: S3Options; readonly gcs?: S3Options };
  readonly #buckets = new Map<string, Promise<Bucket>>();
  /** The last secret that the engine was given for each scope. */
  readonly #shared = new Map<string, { statement: string; done: Promise<unknown> }>();
  #chain: { keys: Promise<Keys>; until: number } | undefined;
  private timer: NodeJS.Timeout | undefined;
  private readonly engine: RemoteHost;
  private certificates: WorkFolder | undefined;
  private ready: Promise<void> | undefined;

  constructor(engine: RemoteHost, stores: { readonly s3?: S3Options; readonly gcs?: S3Options }) {
    this.engine = engine;
    this.#stores = stores;
  }

  /** If the engine reads this bucket too, its keys are brought up to date. */
  async bucket(url: string): Promise<Bucket> {
    const { scheme, bucket: name } = objectAddress(url);
    const lookUp = (): Promise<Access> => this.accessTo(scheme);
    const scope = bucketScope(url);
    const bucket = await remembered(
      this.#buckets,
      scope,
      async () => new Bucket(name, await lookUp(), lookUp),
    );
    if (this.#shared.has(scope)) await this.shareBucket(scope, bucket);
    return bucket;
  }

  /** Gives the engine the present keys of every bucket that it reads. */
  async renewKeys(): Promise<void> {
    for (const scope of [...this.#shared.keys()].filter(isInBucket)) await this.bucket(scope);
  }

  /** Asks for the first byte, since a signed URL refuses HEAD, and a server's word on ranges is not reliable. */
  describe(url: string, { signal, headers: own }: Fetching = {}): Promise<RemoteFile> {
    return persistently(url, "READ_FAILED", signal, async () => {
      const response = await this.get(url, { headers: { range: "bytes=0-0" }, signal }, own);
      const { status, headers } = response;
      if (!response.ok && status !== 416) throw await refusal(url, response);
      await (status === 206 ? response.arrayBuffer() : response.body?.cancel());
      const length =
        status === 206 ? headers.get("content-range")?.split("/")[1] : headers.get("content-length");
      const size = status === 416 ? 0 : headers.has("content-encoding") ? NaN : Number(length ?? NaN);
      const tag = `${headers.get("etag") ?? ""}${headers.get("last-modified") ?? ""}`;
      return { url, size, tag, hasRanges: status === 206 && size > 0 && !own };
    });
  }

  async describeIfThere(url: string, options: Fetching = {}): Promise<RemoteFile | undefined> {
    return this.describe(url, options).catch((error: unknown) => {
      if (error instanceof PintailError && error.code === "FILE_NOT_FOUND") return undefined;
      throw error;
    });
  }

  /** `size` catches a cut that the protocol hides, when a server ends its answer by hanging up. */
  download(
    { url, size }: Pick<StoredObject, "url" | "size">,
    file: string,
    { signal, headers }: Fetching = {},
  ): Promise<void> {
    return persistently(url, "READ_FAILED", signal, async () => {
      const response = await this.get(url, { signal }, headers);
      if (response.status !== 200 || !response.body) throw await refusal(url, response);
      await pipeline(response.body, createWriteStream(file), { signal });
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

  /** Lets the engine's own readers and writers reach this address, with the keys of `owner`. */
  async share(url: string, owner: Remote = this): Promise<void> {
    this.ready ??= this.loadHttp();
    await this.ready.catch((error: unknown) => {
      this.ready = undefined;
      throw error;
    });
    if (isInBucket(url)) {
      const scope = bucketScope(url);
      if (owner !== this) this.#buckets.set(scope, owner.bucket(url));
      return this.shareBucket(scope, await this.bucket(url));
    }
    const address = new URL(url);
    if (!hasProxy(address.protocol)) return;
    const scope = `${url.split("/", 3).join("/")}/`;
    await this.give(scope, proxySecret(scope, proxyFor(address)), address);
  }

  /** For a script: how to reach a bucket that needs no keys, or else a comment that asks for them. */
  async publicAccess(url: string): Promise<string> {
    const bucket = await this.bucket(url);
    return bucket.access.keys
      ? `-- ${url} needs keys: give DuckDB yours first, with CREATE SECRET.`
      : `${bucketSecret(url, bucket)};`;
  }

  private async get(url: string, init: Outgoing, own?: Outgoing["headers"]): Promise<Response> {
    return isInBucket(url) ? (await this.bucket(url)).send(url, init) : getFromWeb(url, init, own);
  }

  private async accessTo(scheme: "s3" | "gs"): Promise<Access> {
    const { s3 = {}, gcs } = this.#stores;
    if (scheme === "gs" && (gcs || !s3.endpoint)) return googleAccess(gcs ?? {});
    return amazonAccess(s3, (profile) => this.chainKeys(profile));
  }

  private chainKeys(profile: string | undefined): Promise<Keys> {
    if (this.#chain && this.#chain.until > Date.now()) return this.#chain.keys;
    const keys = keysFromChain(this.engine.options.extensionDirectory, profile);
    this.#chain = { keys, until: Date.now() + CHAIN_LASTS_MS };
    keys.catch(() => {
      this.#chain = undefined;
    });
    return keys;
  }

  private async shareBucket(scope: string, bucket: Bucket): Promise<void> {
    if (!this.timer) {
      this.timer = renewRegularly(new WeakRef(this));
      this.engine.onClosed(() => clearInterval(this.timer));
    }
    await bucket.renewKeys();
    const address = new URL(bucket.webAddress(scope));
    await this.give(scope, bucketSecret(scope, bucket, proxyFor(address)), address);
  }

  /** Runs a scope's statement if it has changed, after the one before, since two at once would conflict. */
  private async give(scope: string, statement: string, address: URL): Promise<void> {
    const last = this.#shared.get(scope);
    if (last?.statement === statement) return void (await last.done);
    const run = async (): Promise<void> => {
      await last?.done.catch(() => {});
      await this.keepOffProxy(address);
      await this.engine.run(statement);
    };
    const entry = { statement, done: run() };
    this.#shared.set(scope, entry);
    await entry.done.catch((error: unknown) => {
      entry.statement = "";
      throw error;
    });
  }

  /** The engine's curl reads the environment itself, and knows no ports or stars in NO_PROXY. Its other client reads nothing. */
  private async keepOffProxy(address: URL): Promise<void> {
    const entries = hasProxy(address.protocol) ? exemptionsOf(address) : [];
    if (entries.length === 0 || entries.some((entry) => !/[*:]/.test(entry))) return;
    await this.trustAsNodeDoes(await extraCertificates());
    await this.engine.run(`
      SET GLOBAL enable_server_cert_verification = true;
      SET GLOBAL httpfs_client_implementation = 'httplib'`);
  }

  private async loadHttp(): Promise<void> {
    await this.engine.load("httpfs");
    const extra = await extraCertificates();
    if (extra) await this.trustAsNodeDoes(extra);
  }

  private async trustAsNodeDoes(extra: string): Promise<void> {
    this.certificates ??= this.engine.workFolder();
    const file = this.certificates.place("certificates.pem");
    await writeFile(file, [...(await import("node:tls")).rootCertificates, extra].join("\n"));
    await this.engine.run(`SET GLOBAL ca_cert_file = ${quoteText(file)}`);
  }
}
