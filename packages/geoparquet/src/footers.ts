// What Parquet files say about themselves, read for any number of files in one query.
import { resolve } from "node:path";
import { PintailError, show } from "@pintail/base";
import { type Engine, quotePath } from "@pintail/duckdb";
import { isRemote } from "@pintail/net";

export interface StoredColumn {
  /** As in the file. The engine's reader renames those that differ only in case. */
  readonly name: string;
  readonly logicalType: string | null;
}

export interface Footer {
  readonly file: string;
  readonly rows: number;
  readonly rowGroups: number;
  readonly columns: readonly StoredColumn[];
  /** Equal for files whose columns have the same names, order and types. */
  readonly signature: string;
  readonly metadata: ReadonlyMap<string, string>;
}

interface SchemaNode extends StoredColumn {
  readonly children: number | null;
}

interface FooterRow {
  readonly file: string;
  readonly rows: number;
  readonly rowGroups: number;
  readonly nodes: readonly SchemaNode[];
  readonly entries: readonly { readonly key: Uint8Array; readonly value: Uint8Array | null }[] | null;
}

const absolute = (file: string): string => (isRemote(file) ? file : resolve(file));

export function fileList(files: readonly string[]): string {
  return `[${files.map((file) => quotePath(absolute(file))).join(", ")}]`;
}

/** Names the file in an error of the engine, unless the fault is the engine's own. */
export function unreadable(file: string, error: unknown): unknown {
  if (!(error instanceof PintailError) || /^(ABORTED|CLOSED|EXTENSION|OUT_OF_MEMORY)$/.test(error.code))
    return error;
  return new PintailError("READ_FAILED", `${show(file)} could not be read as Parquet: ${error.problem}`, {
    hint: /encrypt/i.test(error.problem)
      ? "Give its key as the encryptionKey option."
      : "Check that the file is whole. If it is in another format, give read() the format option.",
    value: file,
    cause: error.cause,
  });
}

/** The schema is a tree listed depth first, starting with its root. */
function topLevel(nodes: readonly SchemaNode[]): StoredColumn[] {
  const columns: StoredColumn[] = [];
  let descendants = 0;
  for (const node of nodes.slice(1)) {
    if (descendants === 0) columns.push(node);
    else descendants--;
    descendants += node.children ?? 0;
  }
  return columns;
}

async function footerRows(engine: Engine, files: readonly string[], wantsAll: boolean): Promise<FooterRow[]> {
  try {
    const rows = await engine.rows(`
      SELECT
        parquet_file_metadata[1].file_name AS file,
        parquet_file_metadata[1].num_rows AS rows,
        parquet_file_metadata[1].num_row_groups AS "rowGroups",
        [{
          name: node.name,
          children: node.num_children,
          logicalType: node.logical_type,
          storage: [node.type, node.type_length, node.repetition_type, node.converted_type],
          digits: [node.precision, node.scale]
        } FOR node IN parquet_schema] AS nodes,
        [{ key: entry.key, value: entry.value }
          FOR entry IN parquet_kv_metadata
          IF ${wantsAll} OR entry.key NOT IN ('ARROW:schema', 'pandas')] AS entries
      FROM parquet_full_metadata(${fileList(files)})`);
    return rows as unknown as FooterRow[];
  } catch (error) {
    if (files.length === 1) throw unreadable(files[0] as string, error);
    // The engine does not always say which file it choked on, so the list is halved until one is left.
    const half = files.length >> 1;
    return [
      ...(await footerRows(engine, files.slice(0, half), wantsAll)),
      ...(await footerRows(engine, files.slice(half), wantsAll)),
    ];
  }
}

/** The long entries that Arrow and pandas leave are passed over, unless `wantsAll`. */
export async function readFooters(
  engine: Engine,
  files: readonly string[],
  wantsAll = false,
): Promise<Footer[]> {
  const found = new Map((await footerRows(engine, files, wantsAll)).map((row) => [absolute(row.file), row]));
  const decoder = new TextDecoder();
  return files.map((file) => {
    const row = found.get(absolute(file));
    if (!row) {
      throw new PintailError("READ_FAILED", `The engine takes ${show(file)} for another file.`, {
        hint: "Rename it without backslashes or wildcard characters.",
        value: file,
      });
    }
    const entries = (row.entries ?? []).map(
      ({ key, value }) => [decoder.decode(key), value ? decoder.decode(value) : ""] as const,
    );
    return {
      file,
      rows: row.rows,
      rowGroups: row.rowGroups,
      columns: topLevel(row.nodes),
      signature: JSON.stringify(row.nodes.slice(1)),
      metadata: new Map(entries),
    };
  });
}
