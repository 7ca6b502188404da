import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { createServer } from "node:https";
import { join } from "node:path";
import { inspect } from "node:util";
import { connect, from, openLake, sql } from "pintail";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { fromDuckDB } from "../../duckdb/src/engine/extensions.ts";
import { failure, runScript, scratchFolder } from "../../pintail/test/helpers.ts";
import { fileHandler, KEYS, serve, serveProxy, serveS3 } from "../../pintail/test/servers.ts";
import { proxyFor } from "../src/proxy.ts";

const folder = scratchFolder();
const rows = from([{ id: 1 }, { id: 2 }]);
for (const ending of ["parquet", "csv"]) await rows.write(join(folder, `rows.${ending}`));

const routes = [];
const base = await serve((request, response) => {
  routes.push(request.headers.via ?? "direct");
  fileHandler(folder)(request, response);
});
const moving = await serve((request, response) =>
  response.writeHead(302, { location: base + request.url }).end(),
);
const [key, cert] = [join(folder, "key.pem"), join(folder, "cert.pem")];
const signing =
  "req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=test -addext subjectAltName=IP:127.0.0.1";
execFileSync("openssl", [...signing.split(" "), "-keyout", key, "-out", cert], { stdio: "ignore" });
const tls = createServer({ key: readFileSync(key), cert: readFileSync(cert) }, fileHandler(folder));
const secure = (await serve(undefined, tls)).replace("http", "https");
const endpoint = await serveS3(join(folder, "s3"), KEYS);
const proxy = await serveProxy([base, moving, secure, endpoint], "ann:p@ss/w:rd#1");
const setting = `http://ann:${encodeURIComponent("p@ss/w:rd#1")}@${proxy.host}/`;

beforeEach(() => {
  for (const name of ["http_proxy", "https_proxy", "no_proxy", "all_proxy"])
    for (const spelt of [name, name.toUpperCase()]) vi.stubEnv(spelt, undefined);
  routes.length = proxy.log.length = 0;
});
afterEach(() => vi.unstubAllEnvs());

async function readBoth(root = base) {
  await using db = connect();
  for (const ending of ["parquet", "csv"])
    expect(await db.read(`${root}/ok/rows.${ending}`).pull("id")).toEqual([1, 2]);
  expect(await db.query(sql`FROM read_parquet(${`${root}/ok/rows.parquet`})`).count()).toBe(2);
  return [...new Set(routes)];
}

test.each([
  ["HTTP_PROXY", setting],
  ["http_proxy", setting],
  ["HTTP_PROXY", `ann:p@ss/w:rd#1@${proxy.host}`],
])("every request goes by %s", async (name, value) => {
  vi.stubEnv(name, value);
  expect(await readBoth()).toEqual(["proxy"]);
});

test.each([
  ["HTTP_PROXY", "NO_PROXY", "other.test, 127.0.0.1"],
  ["http_proxy", "no_proxy", "*"],
  ["http_proxy", "NO_PROXY", new URL(base).host],
  ["HTTP_PROXY", "no_proxy", "127.0.0.0/8"],
])("%s is passed by when %s is %s", async (name, exempting, value) => {
  vi.stubEnv(name, setting).stubEnv(exempting, value);
  expect(await readBoth()).toEqual(["direct"]);
});

test("each step of a redirect takes its own route", async () => {
  vi.stubEnv("HTTP_PROXY", setting).stubEnv("NO_PROXY", new URL(base).host);
  await using db = connect();
  expect(await db.read(`${moving}/ok/rows.csv`).count()).toBe(2);
  expect([routes[0], proxy.log[0]]).toEqual(["direct", `GET ${moving}/ok/rows.csv`]);
});

test.each([
  ["a.test", "http://b.a.test", true],
  [".a.test", "http://a.test", true],
  ["*.A.test", "http://b.a.test", true],
  ["a.test", "http://ba.test", false],
  ["a.test:80", "http://a.test", true],
  ["a.test:81", "http://a.test", false],
  ["::1", "http://[::1]:9", true],
  ["[::1]:9", "http://[::1]:9", true],
  ["0.1", "http://127.0.0.1", false],
  ["127.1.0.0/16", "http://127.0.0.1", false],
])("whether NO_PROXY=%s covers %s", (entry, url, isCovered) => {
  vi.stubEnv("HTTP_PROXY", setting).stubEnv("NO_PROXY", entry);
  expect(proxyFor(new URL(url)) === undefined).toBe(isCovered);
});

test.each(["HTTPS_PROXY", "https_proxy"])("HTTPS goes through a tunnel by %s", async (name) => {
  const script = `import { read } from "pintail";
    console.log((await read(["${secure}/ok/rows.parquet", "${secure}/ok/rows.csv"]).pull("id")).length)`;
  let connections = 0;
  tls.on("connection", () => connections++);
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: cert, [name]: setting };
  expect(await runScript(script, { env })).toBe("4");
  expect(proxy.log).toEqual(Array(connections).fill(`CONNECT ${new URL(secure).host}`));
  proxy.log.length = 0;
  expect(await runScript(script, { env: { ...env, NO_PROXY: new URL(secure).host } })).toBe("4");
  expect(proxy.log).toEqual([]);
});

test("buckets and lakes go by the proxy", async () => {
  vi.stubEnv("HTTP_PROXY", setting);
  const s3 = { endpoint, ...KEYS };
  await using lake = openLake(join(folder, "a.ducklake"), { dataPath: "s3://bucket/lake", s3 });
  expect(await (await rows.save("rows", { db: lake })).pull("id")).toEqual([1, 2]);
  await lake.table("rows").write("s3://bucket/rows.csv");
  expect(readFileSync(join(folder, "s3/bucket/rows.csv"), "utf8")).toBe("id\n1\n2\n");
  for (const pattern of [/^PUT .*lake/m, /^GET .*lake/m, /^PUT .*rows.csv/m])
    expect(proxy.log.join("\n")).toMatch(pattern);
});

test("INSTALL goes by the proxy", async () => {
  vi.stubEnv("HTTP_PROXY", setting);
  mkdirSync(join(folder, "staging"));
  const host = { version: "v1", platform: "any", directory: undefined };
  await expect(fromDuckDB("spatial", host, join(folder, "staging"), `${base}/ok`)).rejects.toThrow(/404/);
  expect([...new Set(routes)]).toEqual(["proxy"]);
});

test.each([
  [`http://ann:wrong-word@${proxy.host}/`, "ACCESS_DENIED", /proxy.*407/],
  [`socks5://ann:wrong-word@${proxy.host}`, "INVALID_ARGUMENT", /HTTPS?_PROXY/],
  ["http://ann:wrong-word@127.0.0.1:port", "INVALID_ARGUMENT", /HTTPS?_PROXY/],
])("the failure of %s names the proxy, and not its password", async (value, code, message) => {
  vi.stubEnv("HTTP_PROXY", value).stubEnv("HTTPS_PROXY", value);
  await using db = connect();
  expect(await db.from(rows).count()).toBe(2);
  for (const root of [base, secure]) {
    const error = await failure(() => db.read(`${root}/ok/rows.parquet`).count());
    expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
    expect(inspect([error, db], { depth: 9 })).not.toContain("wrong-word");
  }
});
