import { createHash } from "node:crypto";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import {
  abortable,
  checkOptions,
  PintailError,
  quoteName,
  type ResultOptions,
  remembered,
  show,
} from "@pintail/base";
import {
  type Catalog,
  PlanBinder,
  publicTableName,
  readOnly,
  requireNamed,
  type Source,
  type SourceTable,
  type StoredName,
  sourcePlan,
} from "@pintail/core";
import { labelShapes, originOfFiles, quotePath, stockStatement, withPaths } from "@pintail/duckdb";
import { isRemote, publicName } from "@pintail/net";
import { checkName } from "../names.ts";
import { changed, type Found, type Store } from "../store.ts";
import { LATEST, type Listed, MARKER, parseListing, staysInside } from "./listing.ts";

type Entry = Listed & StoredName;

const frozen = (): PintailError =>
  readOnly("release", "Publish another version with writeRelease(), or use compute().");

/** The tables of one version of a release. */
export class ReleaseCatalog implements Catalog {
  private readonly store: Store;
  private readonly wanted: string;
  private readonly cache: string | undefined;
  private readonly versions = new Map<string, Promise<string>>();
  private readonly listings = new Map<string, Promise<Entry[]>>();
  private readonly sources = new Map<string, Promise<Source>>();
  private readonly views = new Map<string, Promise<unknown>>();

  constructor(store: Store, version: string, cache: string | undefined) {
    [this.store, this.wanted] = [store, version];
    // Two releases may share a cache, and have versions and tables of one name.
    const own = createHash("sha256").update(store.root).digest("hex").slice(0, 16);
    this.cache = cache && isRemote(store.root) ? join(cache, own) : undefined;
  }

  async version(): Promise<string> {
    await this.names();
    return this.versionName();
  }

  async names(): Promise<Entry[]> {
    const version = await this.versionName();
    return remembered(this.listings, version, async () => {
      const path = `${version}/${MARKER}`;
      const parse = (text: string): Listed[] => parseListing(text, publicName(this.store.at(path)));
      const text = await this.kept(path, async () => {
        const found = await this.required(path, `There is no version ${show(version)}`);
        parse(found);
        return found;
      });
      return parse(text).map((table) => ({ ...table, schema: "main" }));
    });
  }

  source(name: StoredName, options?: unknown): Source {
    checkOptions(options, {});
    const inner = ({ signal }: ResultOptions = {}): Promise<Source> =>
      abortable(
        remembered(this.sources, JSON.stringify(name), async () =>
          this.sourceOf(requireNamed(await this.names(), name)),
        ),
        signal,
      );
    return {
      label: `table(${show(publicTableName(name))})`,
      open: async (session, how) => (await inner(how)).open(session, how),
      // A release never changes, but its keys may have since the last result.
      version: () => this.store.engine.remote.renewKeys().then(() => ""),
      partitions: async (how) => (await inner(how)).partitions?.(how),
    };
  }

  save = (): Promise<void> => Promise.reject(frozen());
  drop = (): Promise<void> => Promise.reject(frozen());

  /** Each table whose name occurs in the SQL becomes a view. */
  async prepareFor(sql: string): Promise<void> {
    const { engine, session } = this.store;
    const words = sql.toLowerCase();
    for (const entry of (await this.names()).filter(({ name }) => words.includes(name.toLowerCase()))) {
      await remembered(this.views, entry.name, async () => {
        const binder = new PlanBinder(session);
        const table = await binder.bind(sourcePlan(session, "table", () => this.source(entry)));
        await labelShapes(table, binder);
        const query = await stockStatement(table.node, table, binder);
        await engine.run(`CREATE OR REPLACE VIEW ${quoteName(entry.name)} AS ${query.sql}`);
      });
    }
  }

  private versionName(): Promise<string> {
    return remembered(this.versions, this.wanted, async () =>
      this.wanted === "latest"
        ? checkName((await this.required(LATEST, "There is no release")).trim(), `The version in ${LATEST}`)
        : this.wanted,
    );
  }

  private async required(path: string, problem: string): Promise<string> {
    const text = await this.store.text(path, {});
    if (text !== undefined) return text;
    throw new PintailError("FILE_NOT_FOUND", `${problem} at ${this.store.label}: ${path} is missing.`, {
      hint: "Check the address and the version.",
      value: path,
    });
  }

  /** A published version never changes, so what the cache has of it is not asked for again. */
  private async kept(path: string, fetch: () => Promise<string>): Promise<string> {
    if (!this.cache) return fetch();
    const file = join(this.cache, path);
    const known = await readFile(file, "utf8").catch(() => undefined);
    if (known !== undefined) return known;
    const text = await fetch();
    await this.store.files.writeWhole(file, { overwrite: true }, (staged) => writeFile(staged, text));
    return text;
  }

  private async pathsOf({ name, partitioned, pintail }: Entry, version: string): Promise<string[]> {
    const folder = `${version}/parquet/${name}`;
    if (!partitioned) return [`${folder}.parquet`];
    const list = async (): Promise<string> => {
      const all = await this.store.list(folder, {}).catch((cause: unknown) => {
        if (!this.store.isWeb) throw cause;
        throw new PintailError(
          "READ_FAILED",
          `${show(name)} is partitioned, and ${this.store.label} does not list its files.`,
          {
            hint: "Open the release by its s3:// or gs:// address.",
            cause,
          },
        );
      });
      const data = all.filter(
        (path) => path.endsWith(".parquet") && staysInside(path) && !/(^|\/)(\.|_temporary\/)/.test(path),
      );
      if (data.length > 0) return JSON.stringify(data);
      throw new PintailError(
        "FILE_NOT_FOUND",
        `${show(publicName(this.store.at(folder)))} holds no Parquet files.`,
        {
          hint: "Tell the release's publisher.",
        },
      );
    };
    const files =
      pintail?.files ?? (JSON.parse(await this.kept(`${version}/lists/${name}.json`, list)) as string[]);
    return files.map((file) => `${folder}/${file}`);
  }

  private async sourceOf(entry: Entry): Promise<Source> {
    const { store, cache } = this;
    const version = await this.versionName();
    const paths = await this.pathsOf(entry, version);
    const plain: Found[] = cache
      ? paths.map((path) => ({ file: store.at(path), keptAt: join(cache, path) }))
      : await store.found(paths, {});
    const found = plain.map((one) => ({ ...one, isListed: Boolean(entry.partitioned) }));
    const { columns = [], comment, partitions } = entry.pintail ?? {};
    const source = store.files.source(store.engine, entry.name, async () => found, {
      format: "parquet",
      partitionKinds: partitions,
    });
    const placeOf = (name: string): number => columns.findIndex((column) => column.name === name);
    const release = { kind: "release", base: publicName(store.root), version, table: entry.name };
    const addresses = new Map(
      found.flatMap(({ file, keptAt }) => (keptAt ? [[quotePath(keptAt), file] as const] : [])),
    );
    return changed(
      source,
      (table): SourceTable => ({
        ...table,
        comment,
        columns: table.columns
          .map((column) => ({ ...column, comment: columns[placeOf(column.name)]?.comment }))
          .sort((a, b) => placeOf(a.name) - placeOf(b.name)),
        async origin() {
          if (store.engine.isPrivate(table.from) || store.root !== publicName(store.root)) return undefined;
          const origin = await originOfFiles(
            store.engine,
            withPaths(table.from, addresses),
            table.files ?? [],
          );
          return { ...origin, sources: [release] };
        },
      }),
    );
  }
}
