import type { ResultOptions } from "@pintail/base";
import { type Engine, typeName } from "@pintail/duckdb";
import { withPlainFooters } from "./encryption.ts";
import { type Footer, fileList, readFooters, unreadable } from "./footers.ts";
import { geoObject } from "./layout.ts";

export interface ColumnChunk {
  /** With dots between the names of nested fields. */
  readonly name: string;
  /** Numbers for a column of numbers, and otherwise the engine's text. Null where the file has no statistics. */
  readonly min: number | bigint | string | null;
  readonly max: number | bigint | string | null;
  readonly nulls: number | null;
  readonly compression: string;
  readonly bytes: number;
}

export interface ParquetInfo {
  readonly rows: number;
  readonly columns: readonly { readonly name: string; readonly type: string }[];
  readonly rowGroups: readonly {
    readonly rows: number;
    readonly bytes: number;
    readonly columns: readonly ColumnChunk[];
  }[];
  readonly metadata: Readonly<Record<string, string>>;
  /** The parsed GeoParquet metadata, or null. */
  readonly geo: Readonly<Record<string, unknown>> | null;
}

type ChunkRow = Omit<ColumnChunk, "min" | "max"> & {
  readonly group: number;
  readonly rows: number;
  readonly isNumeric: boolean;
  readonly min: string | null;
  readonly max: string | null;
};

function statistic(text: string | null, isNumeric: boolean): ColumnChunk["min"] {
  if (text === null || !isNumeric || Number.isNaN(Number(text))) return text;
  return /^-?\d+$/.test(text) && !Number.isSafeInteger(Number(text)) ? BigInt(text) : Number(text);
}

async function rowGroupsOf(
  engine: Engine,
  file: string,
  options: ResultOptions,
): Promise<ParquetInfo["rowGroups"]> {
  const chunks = (await engine.rows(
    `SELECT
       row_group_id AS "group", row_group_num_rows AS rows, replace(path_in_schema, ', ', '.') AS name,
       type NOT LIKE '%BYTE_ARRAY' AS "isNumeric",
       coalesce(stats_min_value, stats_min) AS min, coalesce(stats_max_value, stats_max) AS max,
       stats_null_count AS nulls, lower(compression) AS compression, total_compressed_size AS bytes
     FROM parquet_metadata(${fileList([file])})
     ORDER BY row_group_id, column_id`,
    options,
  )) as unknown as ChunkRow[];
  const groups = new Map<number, { rows: number; bytes: number; columns: ColumnChunk[] }>();
  for (const { group, rows, isNumeric, min, max, ...chunk } of chunks) {
    const entry = groups.get(group) ?? { rows, bytes: 0, columns: [] };
    groups.set(group, entry);
    entry.bytes += chunk.bytes;
    entry.columns.push({ ...chunk, min: statistic(min, isNumeric), max: statistic(max, isNumeric) });
  }
  return [...groups.values()];
}

export function describeParquet(
  engine: Engine,
  file: string,
  { encryptionKey, signal }: ResultOptions & { readonly encryptionKey?: string },
): Promise<ParquetInfo> {
  return withPlainFooters(engine, [file], encryptionKey, async ([plain = file]) => {
    const [footer] = (await readFooters(engine, [plain], true)) as [Footer];
    const [described, rowGroups] = await Promise.all([
      engine.describe(`FROM read_parquet(${fileList([plain])}, hive_partitioning = false)`),
      rowGroupsOf(engine, plain, { signal }),
    ]).catch((error: unknown) => {
      throw unreadable(file, error);
    });
    return {
      rows: footer.rows,
      columns: described.map(({ name, type }, i) => ({
        name: footer.columns[i]?.name ?? name,
        type: typeName(type),
      })),
      rowGroups,
      metadata: Object.fromEntries(footer.metadata),
      geo: geoObject({ ...footer, file }) ?? null,
    };
  });
}
