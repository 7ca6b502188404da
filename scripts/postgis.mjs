// A PostgreSQL server with PostGIS on 127.0.0.1, for tests and benchmarks. Its password is made up.
import { execFileSync } from "node:child_process";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { installOnDebian } from "./commands.mjs";
import { freePort } from "./ports.mjs";

export const PASSWORD = "made-up p@ss'word";

/** The folder of the programs of a server that has PostGIS. `POSTGRES_BIN` can name one. */
function programFolder() {
  const find = () =>
    (existsSync("/usr/lib/postgresql") ? readdirSync("/usr/lib/postgresql") : [])
      .filter((version) => existsSync(`/usr/share/postgresql/${version}/extension/postgis.control`))
      .map((version) => `/usr/lib/postgresql/${version}/bin`)[0];
  if (!(process.env.POSTGRES_BIN ?? find())) installOnDebian("postgresql-15-postgis-3");
  const folder = process.env.POSTGRES_BIN ?? find();
  if (!folder)
    throw new Error("Install PostGIS, which Debian has as postgresql-15-postgis-3, or set POSTGRES_BIN.");
  return folder;
}

/** PostgreSQL refuses to run as root. */
function owner() {
  if (process.getuid?.() !== 0) return undefined;
  const [uid = 0, gid = 0] = ["-u", "-g"].map((flag) => Number(execFileSync("id", [flag, "postgres"])));
  return { uid, gid };
}

/** Starts a server with an empty database. `psql` runs SQL there, and gives its rows as lines. */
export async function startPostgis() {
  const [programs, user, port] = [programFolder(), owner(), await freePort()];
  const folder = mkdtempSync(join(tmpdir(), "pintail-postgis-"));
  const [data, passwordFile] = [join(folder, "data"), join(folder, "password")];
  writeFileSync(passwordFile, PASSWORD);
  if (user) chownSync(folder, user.uid, user.gid);
  /** @param {string} name @param {string[]} args @param {string} [input] */
  const call = (name, args, input) =>
    execFileSync(join(programs, name), args, {
      ...user,
      cwd: folder,
      input,
      stdio: "pipe",
      env: { PGPASSWORD: PASSWORD },
    })
      .toString()
      .trim();
  call("initdb", [
    "-D",
    data,
    "-U",
    "pintail",
    "--pwfile",
    passwordFile,
    "-A",
    "scram-sha-256",
    "-E",
    "UTF8",
    "--no-locale",
    "--no-sync",
  ]);
  const settings = `-c listen_addresses=127.0.0.1 -c port=${port} -c unix_socket_directories=''`;
  call("pg_ctl", ["start", "-w", "-D", data, "-l", join(folder, "log"), "-o", settings]);
  const stop = () => {
    if (!existsSync(folder)) return;
    call("pg_ctl", ["stop", "-w", "-m", "immediate", "-D", data]);
    rmSync(folder, { recursive: true });
  };
  process.on("exit", stop);
  /** @param {string} text */
  const psql = (text, database = "postgres") =>
    call(
      "psql",
      [
        "-h",
        "127.0.0.1",
        "-p",
        String(port),
        "-U",
        "pintail",
        "-d",
        database,
        "-AtqX",
        "-v",
        "ON_ERROR_STOP=1",
      ],
      text,
    );
  psql("CREATE EXTENSION postgis");
  const urlOf = (database = "postgres") =>
    `postgres://pintail:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}/${database}`;
  return { port, urlOf, psql, stop, log: join(folder, "log") };
}
