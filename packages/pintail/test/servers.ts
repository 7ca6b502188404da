// Real servers on 127.0.0.1, for the tests that reach files over a network.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, statSync } from "node:fs";
import { createServer, request as forward } from "node:http";
import { connect } from "node:net";
import { join } from "node:path";
import { pipeline } from "node:stream";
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

/** A server for one handler, which lasts until the file's tests are over. */
export async function serve(handler, made = createServer(handler)) {
  afterAll(() => made.close().closeAllConnections());
  return `http://127.0.0.1:${await listening(made)}`;
}

/** A proxy that wants `login`, and forwards only to the servers in `bases`. It notes each address that it is asked for. */
export async function serveProxy(bases, login) {
  const log = [];
  const ports = bases.map((base) => new URL(base).port);
  const refusalOf = ({ headers }, { hostname, port }) => {
    if (headers["proxy-authorization"] !== `Basic ${Buffer.from(login).toString("base64")}`) return 407;
    return hostname === "127.0.0.1" && ports.includes(port) ? undefined : 502;
  };
  const server = createServer((request, response) => {
    const refusal = refusalOf(request, new URL(request.url));
    if (refusal) return response.writeHead(refusal).end();
    log.push(`${request.method} ${request.url}`);
    const { "proxy-authorization": _, ...headers } = request.headers;
    const onward = forward(request.url, { method: request.method, headers: { ...headers, via: "proxy" } });
    onward.on("response", (answer) =>
      pipeline(answer, response.writeHead(answer.statusCode, answer.headers), () => {}),
    );
    request.pipe(onward.on("error", () => response.destroy()));
  });
  server.on("connect", (request, socket) => {
    const target = new URL(`http://${request.url}`);
    const refusal = refusalOf(request, target);
    if (refusal) return socket.end(`HTTP/1.1 ${refusal} No\r\n\r\n`);
    log.push(`CONNECT ${request.url}`);
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    pipeline(socket, connect(Number(target.port), "127.0.0.1"), socket, () => {});
  });
  return { host: new URL(await serve(undefined, server)).host, log };
}
