// A folder on disk, in a bucket or on a web server. Paths inside it have `/` between their steps.
import { cp, readdir, readFile, stat, writeFile } from "node:fs/promises";
import { join, relative, sep } from "node:path";
import { PintailError, type ResultOptions, show, type Warning } from "@pintail/base";
import type { PlainKind, Plan, Session, Source, SourceTable } from "@pintail/core";
import { type Engine, engineOf, type RemoteFile } from "@pintail/duckdb";
import { decoderFor, markedEncoding } from "@pintail/io";
import { Bucket, isInBucket, isRemote, publicName } from "@pintail/net";

export interface Found {
  readonly file: string;
  readonly remote?: RemoteFile | undefined;
  readonly isListed?: boolean;
  /** Where a copy of a remote file is kept for good. */
  readonly keptAt?: string | undefined;
}

/** What this package needs of the readers and writers of files. */
export interface Files {
  source(
    engine: Engine,
    label: string,
    find: (options: ResultOptions) => Promise<readonly Found[]>,
    how?: { format?: string | undefined; partitionKinds?: Readonly<Record<string, PlainKind>> | undefined },
  ): Source;
  write(plan: Plan, path: string, options: object): Promise<{ rows: number; warnings: readonly Warning[] }>;
  /** Has `make` write a file or folder, which then appears in one step. */
  writeWhole<T>(
    path: string,
    how: ResultOptions & {
      overwrite?: boolean | undefined;
      isFolder?: boolean;
      requireOwn?(names: readonly string[]): void;
    },
    make: (staged: string) => Promise<T>,
  ): Promise<T>;
}

/** The source with `change` applied to each of its tables, whichever partitions are opened. */
export function changed(source: Source, change: (table: SourceTable) => SourceTable): Source {
  const subsets = new WeakMap<Source, Source>();
  return {
    ...source,
    open: async (session, options) => [await source.open(session, options)].flat().map(change),
    async partitions(options) {
      const found = await source.partitions?.(options);
      const only = (rows: readonly number[]): Source => {
        const subset = found?.only(rows) as Source;
        if (!subsets.has(subset)) subsets.set(subset, changed(subset, change));
        return subsets.get(subset) as Source;
      };
      return found && { table: found.table, only };
    },
  };
}

const isMissing = (error: unknown): boolean =>
  /^(ENOENT|ENOTDIR|FILE_NOT_FOUND)$/.test((error as { code?: string }).code ?? "");

export async function filesUnder(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true }).catch((error: unknown) => {
    if (isMissing(error)) return [];
    throw error;
  });
  return entries
    .filter((entry) => !entry.isDirectory())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll(sep, "/"))
    .sort(new Intl.Collator("en", { numeric: true }).compare);
}

const MOST_TEXT_BYTES = 2 ** 26;
const HOSTED_BUCKET = /^(.+?)\.((?:s3[.-][\w.-]*)?(?:s3\.)?amazonaws\.com|storage\.googleapis\.com)$/;

export class Store {
  readonly root: string;
  readonly session: Session;
  readonly engine: Engine;
  readonly files: Files;

  constructor(root: string, session: Session, files: Files) {
    this.root = root.replace(/(?<=.)\/+$/, "");
    this.session = session;
    this.engine = engineOf(session);
    this.files = files;
  }

  get isWeb(): boolean {
    return isRemote(this.root) && !isInBucket(this.root);
  }

  get label(): string {
    return show(publicName(this.root));
  }

  at(path: string): string {
    if (!isRemote(this.root)) return join(this.root, path);
    const spelt = this.isWeb ? encodeURIComponent(path).replace(/%2F|%3D/g, decodeURIComponent) : path;
    return `${this.root}/${spelt}`;
  }

  /** Undefined if there is no such file. */
  async text(path: string, options: ResultOptions): Promise<string | undefined> {
    const folder = this.engine.workFolder();
    try {
      let file = this.at(path);
      if (isRemote(file)) {
        const copy = folder.place("text");
        await this.engine.remote.download({ url: file, size: 0 }, copy, options);
        file = copy;
      }
      if ((await stat(file)).size <= MOST_TEXT_BYTES)
        return decoderFor((await markedEncoding(file)) ?? "utf-8")(await readFile(file));
      throw new PintailError("LIMIT_EXCEEDED", `${show(this.at(path))} is over 64 MB.`, {
        hint: "Check the address.",
      });
    } catch (error) {
      if (isMissing(error)) return undefined;
      throw error;
    } finally {
      folder.remove();
    }
  }

  /** The files in a folder and its subfolders, as paths from it. */
  async list(folder: string, options: ResultOptions): Promise<string[]> {
    if (!isRemote(this.root)) return filesUnder(this.at(folder));
    const [bucket, root] = this.isWeb
      ? this.bucketBehindWeb()
      : [await this.engine.remote.bucket(this.root), this.root];
    const prefix = `${root}/${folder}${folder && "/"}`;
    const paths = (await bucket.list(prefix, options)).map(({ url }) => url.slice(prefix.length));
    return paths.sort(new Intl.Collator("en", { numeric: true }).compare);
  }

  /** Files that never change. One is asked for its first byte, to learn whether the server sends parts. */
  async found(paths: readonly string[], options: ResultOptions): Promise<Found[]> {
    const files = paths.map((path) => this.at(path));
    if (!isRemote(this.root) || files[0] === undefined) return files.map((file) => ({ file }));
    const { hasRanges } = this.isWeb
      ? await this.engine.remote.describe(files[0], options)
      : { hasRanges: true };
    return files.map((url) => ({ file: url, remote: { url, size: 1, tag: "fixed", hasRanges } }));
  }

  requireWritable(): void {
    if (!this.isWeb) return;
    throw new PintailError("UNSUPPORTED", `${this.label} cannot be written to.`, {
      hint: "Write to a local folder, or to s3:// or gs://.",
    });
  }

  async putText(path: string, text: string, { signal }: ResultOptions): Promise<void> {
    if (!isRemote(this.root))
      return this.files.writeWhole(this.at(path), { overwrite: true, signal }, (staged) =>
        writeFile(staged, text),
      );
    const folder = this.engine.workFolder();
    try {
      const file = folder.place("text");
      await writeFile(file, text);
      await (await this.engine.remote.bucket(this.root)).upload(file, this.at(path), false, { signal });
    } finally {
      folder.remove();
    }
  }

  /**
   * Copies a local folder to `path`. On disk it appears in one step. A bucket has no such step, so there the file
   * `marker` goes last, and readers pass over a folder without it.
   */
  async publish(local: string, path: string, marker: string, { signal }: ResultOptions): Promise<void> {
    if (!isRemote(this.root))
      return this.files.writeWhole(this.at(path), { isFolder: true, signal }, (staged) =>
        cp(local, staged, { recursive: true }),
      );
    const bucket = await this.engine.remote.bucket(this.root);
    const [there, names] = [await this.list(path, { signal }), await filesUnder(local)];
    if (there.includes(marker))
      throw new PintailError("ALREADY_EXISTS", `${show(this.at(path))} exists already.`, {
        hint: "Choose another name.",
      });
    // What a cut-off attempt left would be read as partitions of this one.
    for (const name of there.filter((old) => old.endsWith(".parquet") && !names.includes(old)))
      await bucket.remove(this.at(`${path}/${name}`), { signal });
    for (const name of [...names.filter((one) => one !== marker), marker])
      await bucket.upload(join(local, name), this.at(`${path}/${name}`), name === marker, { signal });
  }

  /** A public bucket's web address also takes S3's requests for lists. */
  private bucketBehindWeb(): [Bucket, string] {
    const url = new URL(this.root);
    const [, hosted, host] = HOSTED_BUCKET.exec(url.host.replace(/^s3[.-].*/, "")) ?? [];
    const [name = "", ...steps] = [
      ...(hosted ? [hosted] : []),
      ...url.pathname.split("/").slice(1).filter(Boolean).map(decodeURIComponent),
    ];
    const endpoint = new URL(`${url.protocol}//${host ?? url.host}`);
    const access = {
      endpoint,
      region: "us-east-1",
      urlStyle: hosted ? "vhost" : "path",
      keys: undefined,
    } as const;
    return [new Bucket(name, access), ["s3:/", name, ...steps].join("/")];
  }
}
