import { mkdir, rename, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { invalidArgument, PintailError, type ResultOptions, remembered, show, suggest } from "@pintail/base";
import { addVerb, type Comments, fn, type Plan, type Source, sourcePlan, withTable } from "@pintail/core";
import { commentsFor, crsText, engineOf, FORMAT, originOf } from "@pintail/duckdb";
import { publicName } from "@pintail/net";
import { checkName } from "../names.ts";
import { changed, type Store } from "../store.ts";
import {
  MARKER,
  type PinMeta,
  type PinVersion,
  parseMeta,
  pinHash,
  stampOf,
  versionNamed,
  yamlOf,
} from "./meta.ts";

const CHUNK_ROWS = 3_000_000;
const MOST_CHUNKS = 10_000;
/** pins' types that hold a table, with the format that each is read as. `file` goes by the files' names. */
const FORMATS: Readonly<Record<string, string | undefined>> = {
  parquet: "parquet",
  csv: "csv",
  arrow: "arrow",
  feather: "arrow",
  json: undefined,
  file: undefined,
};

export interface Pinning extends ResultOptions, Pick<Comments, "columnComments"> {
  title?: string | undefined;
  description?: string | undefined;
  chunkRows?: number | undefined;
}

/** A board in the layout of R's and Python's pins. */
export class Pins {
  readonly store: Store;

  constructor(store: Store) {
    this.store = store;
  }

  async names(options: ResultOptions): Promise<string[]> {
    const steps = (await this.store.list("", options)).map((path) => path.split("/"));
    const whole = steps.filter(
      ([, version = "", file, more]) => file === MARKER && !more && versionNamed(version),
    );
    return [...new Set(whole.map(([name]) => name as string))];
  }

  /** Oldest first. */
  async versions(name: unknown, options: ResultOptions): Promise<PinVersion[]> {
    const found = await this.folders(checkName(name, "The pin's name"), options);
    const whole = found.filter(({ isWhole }) => isWhole).map(({ isWhole: _, ...version }) => version);
    if (whole.length > 0) return whole;
    throw new PintailError("UNKNOWN_TABLE", `There is no pin ${show(name)} on ${this.store.label}.`, {
      hint: suggest(name as string, await this.names(options), "pins"),
      value: name,
    });
  }

  async meta(name: unknown, wanted: string | undefined, options: ResultOptions): Promise<PinMeta> {
    const all = await this.versions(name, options);
    const version = wanted === undefined ? all.at(-1) : all.find((one) => one.version === wanted);
    if (!version) {
      const hint = suggest(
        wanted as string,
        all.map((one) => one.version),
        "versions",
      );
      throw invalidArgument(`The pin ${show(name)} has no version ${show(wanted)}.`, hint, wanted);
    }
    const text = await this.store.text(`${name}/${version.version}/${MARKER}`, options);
    return parseMeta(text ?? "", name as string, version);
  }

  /** Without a version, each result reads the latest. */
  source(given: unknown, version: string | undefined): Source {
    const name = checkName(given, "The pin's name");
    const sources = new Map<string, Promise<Source>>();
    const current = async (options: ResultOptions = {}): Promise<[string, Source]> => {
      const meta = await this.meta(name, version, options);
      return [meta.version, await remembered(sources, meta.version, async () => this.sourceOf(meta))];
    };
    return {
      label: `board.read(${show(name)})`,
      version: async (options) => version ?? (await this.versions(name, options)).at(-1)?.version ?? "",
      open: async (session, options) => (await current(options))[1].open(session, options),
    };
  }

  async write(given: unknown, plan: Plan, options: Pinning): Promise<PinMeta> {
    const name = checkName(given, "The pin's name");
    const { signal } = options;
    const { comments, crs } = await withTable(plan, "write", options, async (table, binder) => {
      binder.requireSupport("pin");
      const shapes = table.geometry === null ? null : table.shape.type.crs;
      return {
        comments: commentsFor(table, options),
        crs: shapes && (await crsText(engineOf(plan), shapes)),
      };
    });
    const work = engineOf(plan).workFolder();
    try {
      const folder = work.place("pin");
      const { files, rows } = await this.writeChunks(plan, name, folder, options);
      const paths = files.map((file) => join(folder, file));
      const hash = await pinHash(paths);
      const said = {
        title: options.title ?? `${name}: a pinned table of ${rows} rows`,
        description: options.description ?? comments.comment ?? null,
        columnComments: Object.fromEntries(comments.columns),
      };
      const last = (await this.folders(name, options)).at(-1);
      const before = last?.isWhole
        ? await this.meta(name, last.version, options).catch(() => undefined)
        : undefined;
      if (before && isDeepStrictEqual(before, { ...before, ...said, hash })) return before;
      // Versions sort by their names, which count whole seconds.
      const created = stampOf(new Date(Math.max(Date.now(), (last?.created.getTime() ?? 0) + 1000)));
      const sizes = await Promise.all(paths.map(async (path) => (await stat(path)).size));
      const isSingle = files.length === 1;
      const text = await yamlOf({
        api_version: 1,
        file: isSingle ? files[0] : files,
        file_size: isSingle ? sizes[0] : sizes,
        pin_hash: hash,
        type: isSingle ? "parquet" : "file",
        title: said.title,
        description: said.description,
        tags: null,
        created,
        user: { pintail: { format: FORMAT, rows, crs, columns: said.columnComments } },
      });
      await writeFile(join(folder, MARKER), text);
      const version = versionNamed(`${created}-${hash.slice(0, 5)}`) as PinVersion;
      await this.store.publish(folder, `${name}/${version.version}`, MARKER, { signal });
      return parseMeta(text, name, version);
    } finally {
      work.remove();
    }
  }

  /** The chain runs once, into one file. A long one is then cut up, so memory stays bounded. */
  private async writeChunks(
    plan: Plan,
    name: string,
    folder: string,
    { chunkRows = CHUNK_ROWS, signal }: Pinning,
  ): Promise<{ files: string[]; rows: number }> {
    const { files } = this.store;
    const whole = join(dirname(folder), "whole.parquet");
    const { rows } = await files.write(plan, whole, { signal });
    await mkdir(folder);
    if (rows <= chunkRows) {
      await rename(whole, join(folder, `${name}.parquet`));
      return { files: [`${name}.parquet`], rows };
    }
    const count = Math.ceil(rows / chunkRows);
    if (count > MOST_CHUNKS)
      throw new PintailError("LIMIT_EXCEEDED", `The pin would have over ${MOST_CHUNKS} files.`, {
        hint: "Raise chunkRows.",
      });
    const written = sourcePlan(plan.session, "read", () =>
      files.source(engineOf(plan), name, async () => [{ file: whole }]),
    );
    const names = Array.from(
      { length: count },
      (_, i) => `${name}_${String(i + 1).padStart(5, "0")}.parquet`,
    );
    for (const [i, file] of names.entries()) {
      const chunk = addVerb(written, "write", () => (table) => {
        const row = table.position();
        table.where(fn.and(fn.gte(row, i * chunkRows), fn.lt(row, (i + 1) * chunkRows)));
      });
      await files.write(chunk, join(folder, file), { signal });
    }
    return { files: names, rows };
  }

  private async folders(
    name: string,
    options: ResultOptions,
  ): Promise<(PinVersion & { isWhole: boolean })[]> {
    const paths = await this.store.list(name, options);
    const present = new Set(paths);
    return [...new Set(paths.map((path) => path.split("/")[0] as string))].sort().flatMap((folder) => {
      const version = versionNamed(folder);
      return version ? { ...version, isWhole: present.has(`${folder}/${MARKER}`) } : [];
    });
  }

  private sourceOf({ name, version, type, files, hash, description, columnComments }: PinMeta): Source {
    if (!Object.hasOwn(FORMATS, type)) {
      throw new PintailError(
        "UNSUPPORTED",
        `The pin ${show(name)} is of the type ${show(type)}, which only its own language reads.`,
        {
          hint: 'Pin it with the type "parquet".',
          value: type,
        },
      );
    }
    const { store } = this;
    const paths = files.map((file) => `${name}/${version}/${file}`);
    const source = store.files.source(store.engine, name, (options) => store.found(paths, options), {
      format: FORMATS[type],
    });
    const pin = { kind: "pin", board: publicName(store.root), name, version, hash };
    const comments = new Map(Object.entries(columnComments));
    return changed(source, (table) => ({
      ...table,
      comment: description ?? undefined,
      columns: table.columns.map((column) => ({ ...column, comment: comments.get(column.name) })),
      async origin() {
        const origin = await originOf(table, store.engine);
        return origin && { ...origin, sources: [pin] };
      },
    }));
  }
}
