// Servers that are busy, cut their answers short or lose them.
import { createHash, createHmac } from "node:crypto";
import { writeFileSync } from "node:fs";
import type { RequestListener } from "node:http";
import { join } from "node:path";
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { Engine } from "@pintail/duckdb";
import fc from "fast-check";
import { connect, from, openLake, read } from "pintail";
import { afterEach, describe, expect, test, vi } from "vitest";
import { failure, scratchFolder, times } from "../../pintail/test/helpers.ts";
import { KEYS, serve } from "../../pintail/test/servers.ts";
import { askedWaitMs } from "../src/http.ts";

const folder = scratchFolder();
const CSV = Buffer.from(`id\n${times(3000, (i) => `${i}\n`).join("")}`);
let handle: RequestListener;
const base = await serve((request, response) => handle(request, response));
afterEach(() => vi.unstubAllEnvs());

describe("Retry-After", () => {
  test.each([
    ["7", 7000],
    ["Sun, 06 Nov 1994 08:49:37 GMT", 30_000],
    ["Sunday, 06-Nov-94 08:49:37 GMT", 30_000],
    ["Sun Nov  6 08:49:37 1994", 30_000],
    ["Sun, 06 Nov 1994 08:00:00 GMT", 0],
    ["-1", undefined],
    ["soon", undefined],
  ])("%s is a wait of %s ms", (asked, wait) => {
    expect(askedWaitMs(new Headers({ "retry-after": asked, date: "Sun, 06 Nov 1994 08:49:07 GMT" }))).toBe(
      wait,
    );
  });

  test("a server that refuses until its time has come is read", async () => {
    let opens: number | undefined;
    handle = (_, response) => {
      opens ??= Date.now() + 900;
      return Date.now() < opens ? response.writeHead(429, { "retry-after": "1" }).end() : response.end(CSV);
    };
    expect(await read(`${base}/a.csv`).count()).toBe(3000);
  });

  test.each([
    ["3600", 1, /3600 seconds/],
    ["0", 6, /503/],
  ])("an endless wait of %s ends after %i requests", async (wait, most, message) => {
    let requests = 0;
    handle = (_, response) => response.writeHead(503, { "retry-after": wait }).end(String(requests++));
    expect((await failure(() => read(`${base}/a.csv`).count())).message).toMatch(message);
    expect(requests).toBe(most);
  });

  test("a wait can be aborted", async () => {
    const stopper = new AbortController();
    handle = (_, response) =>
      response.writeHead(503, { "retry-after": "60" }).end(() => setTimeout(() => stopper.abort(), 50));
    await using db = connect();
    const download = db.read(`${base}/a.csv`).count({ signal: stopper.signal });
    expect((await failure(() => download)).code).toBe("ABORTED");
  });
});

describe.each([
  ["gzip", "a.csv", gzipSync(CSV)],
  ["deflate", "a.csv", deflateSync(CSV)],
  ["deflate", "raw.csv", deflateRawSync(CSV)],
  ["br", "a.csv", brotliCompressSync(CSV)],
  ["gzip", "a.csv.gz", gzipSync(CSV)],
  ["identity", "a.csv.gz", gzipSync(CSV)],
])("the coding %s of %s", (coding, name, packed) => {
  const FRAMINGS = {
    chunked: (body, response) => response.writeHead(200, { "content-encoding": coding }).end(body),
    counted: (body, response) =>
      response.writeHead(200, { "content-encoding": coding, "content-length": body.length }).end(body),
    "hung up": (body, { socket }) =>
      socket.end(
        Buffer.concat([Buffer.from(`HTTP/1.1 200 OK\r\nContent-Encoding: ${coding}\r\n\r\n`), body]),
      ),
  };

  test.each(Object.entries(FRAMINGS))("is read whole or refused, when %s", async (_, answer) => {
    handle = (_, response) => answer(packed, response);
    expect(await read(`${base}/${name}`).count()).toBe(3000);
    const lengths = [
      ...fc.sample(fc.integer({ min: 20, max: packed.length - 2 }), { seed: 1, numRuns: 4 }),
      packed.length - 1,
    ];
    handle = ({ url }, response) => answer(packed.subarray(0, Number(url.split("/")[1])), response);
    const errors = await Promise.all(
      lengths.map((length) => failure(() => read(`${base}/${length}/${name}`).count())),
    );
    for (const { message } of errors) expect(message).toMatch(/cut short|unexpected end/);
  });
});

/** A store in memory. `trouble` sees each change first, and may answer for it or have its answer lost. */
function store(trouble = (_request, _objects): number | "lost" | undefined => undefined) {
  const [objects, parts, changes] = [new Map(), [], []];
  handle = async (request, response) => {
    const { method, headers } = request;
    const { pathname, searchParams: query } = new URL(request.url, base);
    const body = Buffer.concat(await request.toArray());
    if (method === "GET" || method === "HEAD") {
      const found = objects.get(pathname);
      if (!found) return response.writeHead(404).end();
      const [, start, end] = /(\d+)-(\d+)/.exec(headers.range ?? "") ?? [];
      const range = start && { "content-range": `bytes ${start}-${end}/${found.length}` };
      const sent = start ? found.subarray(+start, +end + 1) : found;
      return response.writeHead(start ? 206 : 200, { ...range, "content-length": sent.length }).end(sent);
    }
    if (query.has("uploads")) return response.end(`<R><UploadId>${parts.push([]) - 1}</UploadId></R>`);
    const upload = query.get("uploadId");
    if (method === "DELETE") return response.writeHead(204).end();
    if (query.has("partNumber")) return response.setHeader("etag", parts[upload].push(body)).end();
    changes.push(request);
    const outcome = trouble(request, objects);
    if (upload && !parts[upload]) return response.writeHead(404).end("<Code>NoSuchUpload</Code>");
    const whole = upload ? Buffer.concat(parts.splice(+upload, 1, undefined)[0]) : body;
    if (typeof outcome === "number") return response.writeHead(outcome).end();
    const isGuarded = pathname.startsWith("/google/")
      ? headers["x-goog-if-generation-match"] === "0"
      : headers["if-none-match"];
    if (isGuarded && objects.has(pathname)) return response.writeHead(412).end();
    objects.set(pathname, whole);
    return outcome === "lost" ? request.socket.destroy() : response.setHeader("etag", '"1"').end();
  };
  return { objects, changes };
}

const firstly = (outcome) => {
  const outcomes = [outcome];
  return () => outcomes.pop();
};
const stores = { s3: { endpoint: base, ...KEYS }, gcs: { endpoint: base, ...KEYS } };
const db = connect(stores);

describe.each([
  ["s3://amazon/a.csv", 10],
  ["s3://amazon/a.csv", 2 ** 25 + 10],
  ["gs://google/a.csv", 10],
  ["gs://google/a.csv", 2 ** 25 + 10],
])("an upload to %s of %i bytes", (url, size) => {
  const [file, bytes] = [join(folder, `${size}`), Buffer.alloc(size, "abcdefg")];
  writeFileSync(file, bytes);
  const write = async () => (await new Engine(stores).remote.bucket(url)).upload(file, url, true, {});
  const path = url.slice(4);

  test.each([409, "lost"])("outlasts an answer that is %s", async (outcome) => {
    const { objects } = store(firstly(outcome));
    await write();
    expect(bytes.equals(objects.get(path))).toBe(true);
  });

  test("keeps an object that a rival has written meanwhile, even after an unclear answer", async () => {
    const outcome = firstly(size === 10 ? 500 : undefined);
    const { objects } = store((_, stored) => stored.set(path, Buffer.from("theirs")) && outcome());
    await expect(write()).rejects.toMatchObject({ code: "ALREADY_EXISTS" });
    expect(String(objects.get(path))).toBe("theirs");
  });
});

test("Google's guard is signed in Google's way alone", async () => {
  const { changes } = store();
  await db.from([{ id: 1 }]).write("gs://google/é 1.csv");
  const [{ headers, url }] = changes;
  expect(Object.keys(headers).filter((name) => /^x-amz|^if-/.test(name))).toEqual([]);
  const [, scope, names, signature] =
    /^GOOG4-HMAC-SHA256 Credential=MADEUPKEYID\/(.*), SignedHeaders=(.*), Signature=(.*)$/.exec(
      headers.authorization,
    );
  expect(scope).toBe(`${headers["x-goog-date"].slice(0, 8)}/auto/storage/goog4_request`);
  const signed = names
    .split(";")
    .sort()
    .map((name) => `${name}:${headers[name]}\n`);
  const canonical = createHash("sha256").update(
    `PUT\n${url}\n\n${signed.join("")}\n${names}\nUNSIGNED-PAYLOAD`,
  );
  let key = `GOOG4${KEYS.secretAccessKey}`;
  for (const step of scope.split("/")) key = createHmac("sha256", key).update(step).digest();
  const text = `GOOG4-HMAC-SHA256\n${headers["x-goog-date"]}\n${scope}\n${canonical.digest("hex")}`;
  expect(signature).toBe(createHmac("sha256", key).update(text).digest("hex"));
});

test("an open lake, and a table that has been read, take up new keys", async () => {
  let current = "";
  const rotate = (id) => {
    current = id;
    writeFileSync(
      join(folder, "keys"),
      `[team]\naws_access_key_id=${id}\naws_secret_access_key=made-up-${id}\n`,
    );
  };
  vi.stubEnv("AWS_SHARED_CREDENTIALS_FILE", join(folder, "keys")).stubEnv(
    "AWS_CONFIG_FILE",
    join(folder, "none"),
  );
  store();
  const inner = handle;
  handle = (request, response) =>
    request.headers.authorization?.includes(`=${current}/`)
      ? inner(request, response)
      : response.writeHead(403).end();
  rotate("FIRSTKEY");
  const s3 = { endpoint: base, profile: "team" };
  await using lake = openLake(join(folder, "a.ducklake"), { dataPath: "s3://amazon/lake", s3 });
  const table = await from([{ id: 1 }]).save("t", { db: lake });
  await table.write("s3://amazon/t.parquet");
  const file = lake.read("s3://amazon/t.parquet");
  expect(await file.pull("id")).toEqual([1]);
  rotate("SECONDKEY");
  await from([{ id: 2 }]).save("t", { db: lake, append: true });
  rotate("THIRDKEY");
  expect(await table.pull("id")).toEqual([1, 2]);
  rotate("FOURTHKEY");
  expect(await file.pull("id")).toEqual([1]);
});
