import { basename, dirname, extname, join } from "node:path";
import { PintailError, show } from "@pintail/base";
import type { Engine } from "@pintail/duckdb";
import { alreadyExists, namesUnder, requireOnlyPartitions, type Staging } from "./staging.ts";

export async function writeToBucket<T>(
  engine: Engine,
  url: string,
  how: Staging,
  make: (staged: string) => Promise<T>,
): Promise<T> {
  const { overwrite, append, isFolder, sidecars, signal } = how;
  if (!/^\w+:\/\/[^/]+\/./.test(url)) {
    throw new PintailError("WRITE_FAILED", `${show(url)} is a whole bucket.`, {
      hint: "Add a name after it.",
      value: url,
    });
  }
  const bucket = await engine.remote.bucket(url);
  const stem = url.slice(0, url.length - extname(url).length);
  const existing = isFolder
    ? undefined
    : await engine.remote.describeIfThere(url, how).catch((error: unknown) => {
        // Keys that may only write cannot look first. The upload itself then refuses to replace an object.
        if (append || (error as PintailError).code !== "ACCESS_DENIED") throw error;
      });
  const listed = isFolder || sidecars ? await bucket.list(isFolder ? `${url}/` : `${stem}.`, how) : [];
  const old = listed
    .map((one) => one.url)
    .filter((one) => isFolder || sidecars?.includes(one.slice(stem.length).toLowerCase()));
  if ((existing || (isFolder && old.length > 0)) && !overwrite && !append) throw alreadyExists(url);
  if (isFolder)
    requireOnlyPartitions(
      url,
      old.map((one) => one.slice(url.length + 1)),
    );
  const folder = engine.workFolder();
  try {
    const staged = folder.place(basename(url).replace(/[\\:*?"<>|]/g, "_"));
    if (append && existing) await engine.remote.download(existing, staged, how);
    const result = await make(staged);
    const root = isFolder ? staged : dirname(staged);
    const parts =
      isFolder || sidecars ? (await namesUnder(root)).filter((name) => join(root, name) !== staged) : [];
    const others = new Map(
      parts.map((name) => [isFolder ? `${url}/${name}` : stem + extname(name), join(root, name)]),
    );
    // Without its main file, a half-replaced set cannot be read.
    if (sidecars && existing) await bucket.remove(url, { signal });
    for (const [address, file] of others) await bucket.upload(file, address, false, { signal });
    for (const address of old) if (!others.has(address)) await bucket.remove(address, { signal });
    if (!isFolder) await bucket.upload(staged, url, !overwrite && !existing, { signal });
    return result;
  } finally {
    folder.remove();
  }
}
