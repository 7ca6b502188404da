// Real servers on 127.0.0.1, for the tests that reach files over a network.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { afterAll, vi } from "vitest";
import { freePort } from "../../../scripts/ports.mjs";
import { rclonePath } from "../../../scripts/rclone.mjs";

export const KEYS = { accessKeyId: "MADEUPKEYID", secretAccessKey: "made-up-secret-0123456789" };

export async function listening(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server.address().port;
}

/** rclone's S3 server, with each subfolder of `root` as a bucket. Without keys, it lets anyone in. */
export async function serveS3(root, keys?) {
  mkdirSync(join(root, "bucket"), { recursive: true });
  const address = `127.0.0.1:${await freePort()}`;
  const auth = keys ? ["--auth-key", `${keys.accessKeyId},${keys.secretAccessKey}`] : [];
  // With no cache at all, rclone spends every core on clearing it.
  const flags = ["--addr", address, "--dir-cache-time", "10ms", "--config", "", "--quiet", ...auth];
  const child = spawn(rclonePath(), ["serve", "s3", root, ...flags], { stdio: "ignore" });
  afterAll(() => void child.kill());
  const endpoint = `http://${address}`;
  await vi.waitFor(() => fetch(endpoint), { timeout: 20_000, interval: 50 });
  return endpoint;
}

/** A handler for a folder's files that notes what it sends. The first part of a path can ask it to misbehave. */
export function fileHandler(root, log = []) {
  return (request, response) => {
    const [, manner, ...rest] = decodeURIComponent(new URL(request.url, "http://a").pathname).split("/");
    const file = join(root, ...rest);
    if (manner === "forbidden" || (manner === "signed" && !request.url.includes("?signature=")))
      return response.writeHead(403).end();
    if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return response.writeHead(404).end();
    const whole = readFileSync(file);
    const [, from, to] =
      (manner !== "no-ranges" && /bytes=(\d+)-(\d*)/.exec(request.headers.range ?? "")) || [];
    const body = from ? whole.subarray(+from, to ? +to + 1 : undefined) : whole;
    const range = from ? { "content-range": `bytes ${from}-${+from + body.length - 1}/${whole.length}` } : {};
    // The footer gets through, so that it is the rows which are cut.
    const isCut =
      /^(drop|hang-up)$/.test(manner) &&
      body.length > 100 &&
      (!from || +from + body.length < whole.length - 8);
    if (isCut && manner === "hang-up" && request.method === "GET")
      return request.socket.end(
        Buffer.concat([
          Buffer.from(`HTTP/1.1 ${from ? 206 : 200} OK\r\nConnection: close\r\n\r\n`),
          body.subarray(0, body.length >> 1),
        ]),
      );
    response.writeHead(from ? 206 : 200, {
      ...range,
      "content-length": body.length,
      etag: `"${whole.length}"`,
    });
    if (request.method === "HEAD") return response.end();
    log.push({ file: rest.join("/"), bytes: body.length });
    if (!isCut) return response.end(body);
    response.write(body.subarray(0, body.length >> 1), () => request.socket.destroy());
  };
}

export async function serveFiles(root) {
  const log = [];
  const server = createServer(fileHandler(root, log));
  afterAll(() => server.close().closeAllConnections());
  return { base: `http://127.0.0.1:${await listening(server)}`, log };
}
