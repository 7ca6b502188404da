// Sends one file to a bucket.
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { PintailError, show, throwIfAborted } from "@pintail/base";
import type { Access } from "./access.ts";
import { creatingHeaders, isGoogleHost } from "./google.ts";
import { type Call, persistently, refusal } from "./http.ts";
import { exchange } from "./transport.ts";
import { elementsOf } from "./xml.ts";

const PART_BYTES = 2 ** 25;
const MOST_PARTS = 10_000;
const MOST_STARTS = 3;

interface Destination {
  readonly access: Access;
  readonly endpoint: URL;
  webAddress(url: string): string;
  send(url: string, call: Call): Promise<Response>;
}

interface Answer {
  readonly status: number;
  readonly text: string;
  readonly tag: string | null;
}

async function digestOf(pieces: AsyncIterable<Uint8Array>): Promise<string> {
  const hash = createHash("sha256");
  for await (const piece of pieces) hash.update(piece);
  return hash.digest("hex");
}

export class Upload {
  private readonly bucket: Destination;
  private readonly url: string;
  private readonly body: { readonly file: string; readonly length: number };
  private readonly signal: AbortSignal | undefined;
  /** A request that would make the object got no clear answer, so it may have done so. */
  private mayHaveLanded = false;

  constructor(bucket: Destination, url: string, body: Upload["body"], signal: AbortSignal | undefined) {
    [this.bucket, this.url, this.body, this.signal] = [bucket, url, body, signal];
  }

  async run(isNew: boolean): Promise<void> {
    try {
      if (isNew && (await this.createdAtGoogle())) return;
      const headers: Record<string, string> = isNew ? { "if-none-match": "*" } : {};
      if (this.body.length > PART_BYTES) return await this.inParts(headers);
      const call: Call = {
        method: "PUT",
        headers,
        body: await this.part(0, PART_BYTES),
        signal: this.signal,
      };
      await this.change(() => this.bucket.send(this.url, call), { isLast: true });
    } catch (error) {
      throwIfAborted(this.signal);
      if (!this.mayHaveLanded || !(await this.hasLanded(error))) throw error;
    }
  }

  /** Google guards no upload in parts, and takes any size in one. False if the store is another. */
  private async createdAtGoogle(): Promise<boolean> {
    const { bucket, body, signal } = this;
    const isCertain = isGoogleHost(bucket.endpoint);
    if (!isCertain && !bucket.access.isGoogle) return false;
    const address = new URL(bucket.webAddress(this.url));
    const put = (): Promise<Response> =>
      exchange(address, { method: "PUT", headers: creatingHeaders(address, bucket.access), body, signal });
    // An endpoint given for gs:// may be a store that knows only S3's signature.
    const { status } = await this.change(put, {
      isLast: true,
      expected: isCertain ? [] : [400, 401, 403, 501],
    });
    return status < 300;
  }

  private async inParts(headers: Call["headers"]): Promise<void> {
    const { bucket, url, signal } = this;
    const partBytes = Math.max(PART_BYTES, Math.ceil(this.body.length / MOST_PARTS));
    for (let starts = 1; ; starts++) {
      const started = await this.change(() =>
        bucket.send(url, { method: "POST", query: { uploads: "" }, signal }),
      );
      const uploadId = new Map(await elementsOf(started.text)).get("UploadId") ?? "";
      let isJoined = false;
      try {
        let parts = "";
        for (let i = 1; (i - 1) * partBytes < this.body.length; i++) {
          const query = { partNumber: String(i), uploadId };
          const body = await this.part((i - 1) * partBytes, partBytes);
          const { tag } = await this.change(() => bucket.send(url, { method: "PUT", query, body, signal }));
          parts += `<Part><PartNumber>${i}</PartNumber><ETag>${tag}</ETag></Part>`;
        }
        const body = Buffer.from(`<CompleteMultipartUpload>${parts}</CompleteMultipartUpload>`);
        const join: Call = { method: "POST", query: { uploadId }, headers, body, signal };
        // After a conflict, S3 wants the whole upload again.
        const expected = starts < MOST_STARTS ? [409] : [];
        isJoined = (await this.change(() => bucket.send(url, join), { isLast: true, expected })).status < 300;
        if (isJoined) return;
      } finally {
        // Parts that are left behind are charged for.
        if (!isJoined)
          await persistently(url, "WRITE_FAILED", undefined, async () =>
            (await bucket.send(url, { method: "DELETE", query: { uploadId } })).text(),
          ).catch(() => {});
      }
    }
  }

  private async part(start: number, length: number): Promise<Buffer> {
    const range = { start, end: start + length - 1, highWaterMark: 2 ** 20 };
    return Buffer.concat(await createReadStream(this.body.file, range).toArray());
  }

  /** `isLast` marks the request that makes the object. The `expected` refusals are returned, not thrown. */
  private change(
    request: () => Promise<Response>,
    { isLast = false, expected = [] }: { isLast?: boolean; expected?: readonly number[] } = {},
  ): Promise<Answer> {
    return persistently(this.url, "WRITE_FAILED", this.signal, async () => {
      const before = this.mayHaveLanded;
      this.mayHaveLanded ||= isLast;
      const response = await request();
      const { ok, status, headers } = response;
      if (!ok && status < 500) this.mayHaveLanded = before;
      if (!ok && !expected.includes(status)) throw await refusal(this.url, response, true);
      const text = await response.text();
      // Joining parts can fail after the status has been sent.
      if (ok && text.includes("<Error>")) throw new Error("the server could not finish it");
      return { status, text, tag: headers.get("etag") };
    });
  }

  /** The bytes are compared, since an ETag is their MD5 only in some buckets. */
  private async hasLanded(failure: unknown): Promise<boolean> {
    const { url, signal } = this;
    try {
      const stored = await persistently(url, "READ_FAILED", signal, async () => {
        const response = await this.bucket.send(url, { signal });
        if (response.status !== 200 || !response.body) throw await refusal(url, response);
        return digestOf(response.body);
      });
      return stored === (await digestOf(createReadStream(this.body.file)));
    } catch {
      throwIfAborted(signal);
      if ((failure as PintailError).code !== "ALREADY_EXISTS") return false;
      const problem = `The answer to the upload of ${show(url)} was lost. An object is there, but it cannot be read to see if it is this one.`;
      throw new PintailError("WRITE_FAILED", problem, {
        hint: "Look at the object, or write it again with { overwrite: true }.",
        value: url,
      });
    }
  }
}
