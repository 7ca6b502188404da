import { once } from "node:events";
import { createServer } from "node:http";
import { startCluster } from "../../scripts/cluster.mjs";

/** `SEDONA_URL` names a cluster on this machine that is running already, for the tests that kill nothing. */
export default async function start({ provide }) {
  if (process.env.SEDONA_URL) return void provide("url", process.env.SEDONA_URL);
  // Small files are read in many tasks, as large ones would be, so that no executor can take them all.
  const cluster = await startCluster({ tuning: { "spark.sql.files.minPartitionNum": 32 } });
  // Tests run in other processes, and ask this one to look at the cluster or kill a worker.
  const control = createServer(async ({ url }, response) => {
    if (url === "/kill") cluster.killWorker(1);
    response.end(JSON.stringify(url === "/kill" ? null : await cluster.status(url.replace("/status/", ""))));
  });
  await once(control.listen(0, "127.0.0.1"), "listening");
  provide("url", cluster.url);
  provide("control", `http://127.0.0.1:${control.address().port}`);
  return () => [control.close(), cluster.stop()];
}
