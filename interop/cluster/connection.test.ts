import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createSecureServer, connect as http2 } from "node:http2";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { inspect } from "node:util";
import { connectSedona, sql } from "pintail";
import { expect, onTestFinished, test } from "vitest";
import { failure, scratchFolder } from "../../packages/pintail/test/helpers.ts";
import { listening } from "../../packages/pintail/test/servers.ts";
import { freePort } from "../../scripts/ports.mjs";
import { url } from "./compare.ts";

const scratch = scratchFolder();
const port = Number(new URL(url).port);
const MANY = sql`SELECT id, md5(CAST(id AS STRING)) AS text FROM range(2000000)`;

test("TLS and a bearer token work through a gateway, as clusters are deployed", async () => {
  const [key, cert] = ["key.pem", "cert.pem"].map((name) => join(scratch, name));
  const subject = ["-subj", "/CN=localhost", "-addext", "subjectAltName=DNS:localhost"];
  execFileSync(
    "openssl",
    ["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-keyout", key, "-out", cert, ...subject],
    { stdio: "ignore" },
  );
  const [ca, token] = [readFileSync(cert, "utf8"), "made-up-token"];
  const spark = http2(`http://127.0.0.1:${port}`);
  const gateway = createSecureServer({ key: readFileSync(key), cert: ca }).on("stream", (stream, headers) => {
    stream.on("error", () => {});
    if (headers.authorization !== `Bearer ${token}`)
      return stream.respond({ ":status": 401 }, { endStream: true });
    const call = spark.request({ ...headers, ":scheme": "http" }).on("error", () => {});
    let trailers = {};
    call
      .on("trailers", (given) => (trailers = given))
      .on("response", (answer) => {
        if (stream.destroyed) return;
        stream
          .on("wantTrailers", () => stream.sendTrailers(trailers))
          .respond(answer, { waitForTrailers: true });
        call.pipe(stream);
      });
    stream.pipe(call);
  });
  const address = `sc://localhost:${await listening(gateway)}`;
  onTestFinished(() => void [gateway.close(), spark.destroy()]);
  const ask = async (to, options?) => {
    await using db = connectSedona(to, options);
    expect(inspect(db, { depth: 9 })).not.toContain(token);
    return await db.query(sql`SELECT 1 AS one`).pull("one");
  };
  expect(await ask(address, { token, tls: { ca } })).toEqual([1]);
  expect(await ask(`${address}/;token=${token}`, { tls: { ca } })).toEqual([1]);
  expect((await failure(() => ask(address, { token: "another-token", tls: { ca } }))).code).toBe(
    "ACCESS_DENIED",
  );
  expect((await failure(() => ask(address, { token, tls: true }))).message).toMatch(/certificate/);
});

test("a lost connection is an error, never a short result", async () => {
  let left = 5e6;
  const relay = createServer((client) => {
    const server = connect(port, "127.0.0.1");
    for (const socket of [client, server])
      socket.on("error", () => {}).on("close", () => [client.destroy(), server.destroy()]);
    client.pipe(server).pipe(client);
    server.on("data", ({ length }) => {
      left -= length;
      if (left < 0) client.end();
    });
  });
  await using db = connectSedona(`sc://127.0.0.1:${await listening(relay)}`);
  onTestFinished(() => void relay.close());
  let seen = 0;
  const error = await failure(async () => {
    for await (const _ of db.query(MANY).unordered().rows()) seen++;
  });
  expect([error.message, seen > 0]).toEqual([expect.stringMatching(/was lost.*incomplete/), true]);
  await using nowhere = connectSedona(`sc://127.0.0.1:${await freePort()}`);
  expect((await failure(() => nowhere.tables())).message).toMatch(/connection to 127.0.0.1/);
});

test("closing stops what is running", async () => {
  const db = connectSedona(url);
  const rows = db.query(MANY).unordered().rows();
  await rows.next();
  await db.close();
  expect(
    (
      await failure(async () => {
        for await (const _ of rows);
      })
    ).code,
  ).toBe("CLOSED");
  expect((await failure(() => db.tables())).code).toBe("CLOSED");
});
