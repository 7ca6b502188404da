// How a DuckDB without Pintail gets the rows of each source.

import { PintailError, showList } from "@pintail/base";
import {
  type Binder,
  type Origin,
  positionValue,
  type Ref,
  type Rel,
  type Scan,
  type SourceTable,
} from "@pintail/core";
import { isInBucket, isRemote } from "@pintail/net";
import { Engine } from "../engine/engine.ts";
import { engineOf } from "../engine/engine-of.ts";
import { quotePath, quoteText, quoteValue } from "../engine/text.ts";
import { filesIn, readsOf } from "./reads.ts";

const MOST_LISTED_ROWS = 100_000;
const MOST_LISTED_CHARACTERS = 50_000_000;

/** What DuckDB must run before it can read these addresses. It holds no keys. */
export async function remoteSetup(engine: Engine, paths: readonly string[]): Promise<string[]> {
  const buckets = new Set(paths.filter(isInBucket).map((url) => `${url.split("/", 3).join("/")}/`));
  const access = await Promise.all([...buckets].map((url) => engine.remote.publicAccess(url)));
  return paths.some(isRemote) ? ["LOAD httpfs;", ...access] : [];
}

/** A scan of files. Those in a bucket that needs no keys are read by their web addresses, which need no settings. */
export async function originOfFiles(
  engine: Engine,
  from: string,
  files: readonly string[],
): Promise<Omit<Origin, "sources">> {
  const addresses = new Map<string, string>();
  for (const file of files) {
    const bucket = isInBucket(file) ? await engine.remote.bucket(file) : undefined;
    addresses.set(quotePath(file), bucket && !bucket.access.keys ? bucket.webAddress(file) : file);
  }
  return {
    setup: await remoteSetup(engine, [...addresses.values()]),
    table: { from: withPaths(from, addresses) },
  };
}

/** Swaps the paths in a scan. `paths` is keyed by each one's SQL. */
export function withPaths(from: string, paths: ReadonlyMap<string, string>): string {
  return from.replace(/'(?:[^']|'')*'/g, (text) =>
    paths.has(text) ? quotePath(paths.get(text) as string) : text,
  );
}

/** A query on its own is tried in a database that has nothing of this one's. */
async function standsAlone({ from, columns }: SourceTable, engine: Engine): Promise<boolean> {
  const bare = new Engine({ extensionDirectory: engine.options.extensionDirectory });
  try {
    await bare.describe(`SELECT ${["1", ...columns.map(({ sql }) => sql)].join(", ")} FROM ${from}`);
    return true;
  } catch {
    return false;
  } finally {
    await bare.close();
  }
}

/** Undefined if only this process can reach the rows. */
export async function originOf(table: SourceTable, engine: Engine): Promise<Origin | undefined> {
  if (table.origin) return table.origin();
  const { files, shortcuts = [] } = table;
  const from = shortcuts.reduce((sql, [own, plain]) => sql.replaceAll(own, () => plain), table.from);
  if (engine.isPrivate(from) || from.includes("encryption_config")) return undefined;
  const isParquet = files !== undefined && from.startsWith("read_parquet(");
  if (!isParquet && !(await standsAlone({ ...table, from }, engine))) return undefined;
  if (files) return { ...(await originOfFiles(engine, from, files)), sources: [{ kind: "files", files }] };
  const reads = await readsOf(`FROM ${from}`, engine);
  const named = reads ? filesIn(reads) : [];
  return { setup: [], sources: [{ kind: "query", ...(named.length > 0 && { files: named }) }] };
}

/** The scan with its rows spelt out in the SQL. Only the columns that are read are there. */
export async function listed(node: Scan, wanted: readonly Ref[], binder: Binder): Promise<[Rel, Origin]> {
  const columns = node.columns.filter(({ ref }) => wanted.some(({ id }) => id === ref.id));
  const all = [{ ref: node.position, value: positionValue(node) }, ...columns];
  const fields = all.map(({ ref }, i) => ({ name: `v${i}`, ref }));
  const types = (await binder.describe(node, fields)).map(({ typeName }) => typeName);
  const texts = types.map((type, i) =>
    type === "GEOMETRY" ? `ST_AsHEXWKB(v${i}) AS v${i}` : `v${i}::VARCHAR AS v${i}`,
  );
  const { sql } = await binder.statement(node, fields, true);
  const { files } = node.table;
  const lines: string[] = [];
  let characters = 0;
  for await (const batch of engineOf(binder).stream(
    `SELECT ${texts.join(", ")} FROM (${sql})`,
    binder.options,
  )) {
    const values = types.map((_, i) => batch.values(i) as (string | null)[]);
    for (let row = 0; row < batch.count; row++) {
      const line = `(${values.map((column) => quoteValue(column[row] ?? null)).join(", ")})`;
      characters += line.length;
      lines.push(line);
    }
    if (lines.length <= MOST_LISTED_ROWS && characters <= MOST_LISTED_CHARACTERS) continue;
    throw new PintailError(
      "UNSUPPORTED",
      `DuckDB alone cannot read ${files ? showList(files, 3) : "one of the tables"} as Pintail does, and it is too large to spell out in SQL (over ${MOST_LISTED_ROWS} rows or 50 MB).`,
      { hint: "Write it to Parquet, a pin or a lake, and read that.", value: files },
    );
  }
  const rows =
    lines.length > 0
      ? `VALUES\n    ${lines.join(",\n    ")}`
      : `SELECT ${types.map(() => quoteText("")).join(", ")} LIMIT 0`;
  const valueAt = (i: number): string =>
    types[i] === "GEOMETRY" ? `ST_GeomFromHEXWKB(v${i}::VARCHAR)` : `CAST(v${i} AS ${types[i]})`;
  const scan: Scan = {
    ...node,
    table: {
      ...node.table,
      from: `(${rows}) AS listed(${fields.map(({ name }) => name).join(", ")})`,
      position: valueAt(0),
    },
    columns: columns.map(({ ref }, i) => ({
      ref,
      value: { kind: "stored", sql: valueAt(i + 1), type: ref.type },
    })),
  };
  return [scan, { setup: [], sources: [{ kind: "listed", rows: lines.length }] }];
}
