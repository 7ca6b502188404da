// A real Sedona cluster on 127.0.0.1: a master, workers and the Connect server.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, openSync, readFileSync, renameSync, rmSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ROOT, requireProgram, run } from "./commands.mjs";
import { freePort } from "./ports.mjs";

const SPARK = "4.1.4";
const [GROUP, ARTIFACT, SEDONA] = ["org.apache.sedona", "sedona-spark-shaded-4.1_2.13", "1.9.1"];
const HOST = "127.0.0.1";
const START_SECONDS = 240;

/** Spark's own jars come in PyPI's pyspark. */
function install() {
  const folder = join(ROOT, ".cache", `spark-${SPARK}-sedona-${SEDONA}`);
  requireProgram(["java"], "default-jre-headless");
  if (!existsSync(folder)) {
    console.error("setup: fetching Spark and Sedona");
    const staging = `${folder}.part`;
    rmSync(staging, { recursive: true, force: true });
    const flags = [
      "--quiet",
      "--disable-pip-version-check",
      "--no-deps",
      "--no-compile",
      "--target",
      staging,
    ];
    run(process.env.PYTHON ?? "python3", ["-m", "pip", "install", ...flags, `pyspark==${SPARK}`]);
    const wanted = [`-Dartifact=${GROUP}:${ARTIFACT}:${SEDONA}`, `-DoutputDirectory=${staging}`];
    run(requireProgram(["mvn"], "maven"), ["--quiet", "--batch-mode", "dependency:copy", ...wanted]);
    renameSync(staging, folder);
  }
  return { home: join(folder, "pyspark"), jar: join(folder, `${ARTIFACT}-${SEDONA}.jar`) };
}

/** @param {number} port */
async function isListening(port) {
  const socket = connect(port, HOST);
  return once(socket, "connect")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** @param {{ workers?: number, tuning?: Record<string, number> }} options */
export async function startCluster({ workers = 2, tuning = {} } = {}) {
  const { home, jar } = install();
  const folder = mkdtempSync(join(tmpdir(), "pintail-cluster-"));
  const [masterPort, masterUi, connectPort, uiPort, nowhere] = await Promise.all(
    [0, 0, 0, 0, 0].map(freePort),
  );
  const master = `spark://${HOST}:${masterPort}`;
  // Sedona looks CRSs up on the web unless it is stopped, so the JVMs' proxy is a port where nothing listens.
  const proxies = ["http", "https"].map(
    (scheme) => `-D${scheme}.proxyHost=${HOST} -D${scheme}.proxyPort=${nowhere}`,
  );
  const env = {
    PATH: process.env.PATH,
    ...(process.env.JAVA_HOME && { JAVA_HOME: process.env.JAVA_HOME }),
    HOME: folder,
    SPARK_HOME: home,
    SPARK_LOCAL_IP: HOST,
    SPARK_LOCAL_HOSTNAME: HOST,
    SPARK_LOCAL_DIRS: folder,
    SCARF_NO_ANALYTICS: "true",
    DO_NOT_TRACK: "true",
    JAVA_TOOL_OPTIONS: `${proxies.join(" ")} -XX:+UseSerialGC`,
  };
  /** @type {import("node:child_process").ChildProcess[]} */
  const started = [];
  /** @param {string} name @param {string} program @param {(string | number | undefined)[]} args */
  const start = (name, program, args) => {
    const log = openSync(join(folder, `${name}.log`), "a");
    // Each has a process group of its own, which a worker's executors share.
    const child = spawn("bash", [join(home, "bin", program), ...args.map(String)], {
      cwd: folder,
      env,
      detached: true,
      stdio: ["ignore", log, log],
    });
    started.push(child);
    child.unref();
    return child;
  };
  /** @param {import("node:child_process").ChildProcess | undefined} child */
  const kill = (child) => {
    if (child?.pid && child.exitCode === null && child.signalCode === null)
      process.kill(-child.pid, "SIGKILL");
  };
  const stop = () => {
    for (const child of started.splice(0)) kill(child);
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  };
  process.once("exit", stop);
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(130));

  /** @param {string} name @param {() => Promise<boolean>} isReady */
  async function waitFor(name, isReady) {
    for (
      const end = Date.now() + 1000 * START_SECONDS;
      !(await isReady().catch(() => false));
      await sleep(250)
    ) {
      if (Date.now() < end && started.every(({ exitCode }) => exitCode === null)) continue;
      throw new Error(
        `The ${name} did not start:\n${readFileSync(join(folder, `${name}.log`), "utf8").slice(-3000)}`,
      );
    }
  }
  /** Spark's own account of the running application. @param {string} path */
  async function status(path) {
    const root = `http://${HOST}:${uiPort}/api/v1/applications`;
    const [{ id }] = /** @type {[{ id: string }]} */ (await (await fetch(root)).json());
    return /** @type {Promise<Record<string, unknown>[]>} */ ((await fetch(`${root}/${id}/${path}`)).json());
  }

  start("master", "spark-class", [
    "org.apache.spark.deploy.master.Master",
    "--host",
    HOST,
    "--port",
    masterPort,
    "--webui-port",
    masterUi,
  ]);
  await waitFor("master", () => isListening(Number(masterPort)));
  const running = Array.from({ length: workers }, (_, i) => {
    const work = join(folder, `work-${i}`);
    mkdirSync(work);
    const flags = ["--host", HOST, "--cores", 1, "--memory", "3g", "--work-dir", work, "--webui-port", 0];
    return start(`worker-${i}`, "spark-class", ["org.apache.spark.deploy.worker.Worker", ...flags, master]);
  });
  const settings = {
    "spark.executor.extraClassPath": jar,
    "spark.executor.memory": "3g",
    "spark.driver.host": HOST,
    "spark.ui.port": uiPort,
    "spark.connect.grpc.binding.address": HOST,
    "spark.connect.grpc.binding.port": connectPort,
    "spark.sql.extensions": "org.apache.sedona.sql.SedonaSqlExtensions",
    "spark.serializer": "org.apache.spark.serializer.KryoSerializer",
    "spark.kryo.registrator": "org.apache.sedona.core.serde.SedonaKryoRegistrator",
    "spark.sql.shuffle.partitions": 4,
    "spark.locality.wait": 0,
    "spark.log.level": "WARN",
    ...tuning,
  };
  start("server", "spark-submit", [
    ...["--class", "org.apache.spark.sql.connect.service.SparkConnectServer", "--master", master],
    ...["--driver-class-path", jar, "--driver-memory", "3g"],
    ...Object.entries(settings).flatMap(([key, value]) => ["--conf", `${key}=${value}`]),
    "spark-internal",
  ]);
  await waitFor(
    "server",
    async () => (await isListening(Number(connectPort))) && (await status("executors")).length > workers,
  );
  return {
    url: `sc://${HOST}:${connectPort}`,
    statusUrl: `http://${HOST}:${uiPort}`,
    status,
    /** @param {number} index */
    killWorker: (index) => kill(running[index]),
    stop,
  };
}
