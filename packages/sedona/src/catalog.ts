import { checkOptions, PintailError, show } from "@pintail/base";
import { type Catalog, publicTableName, queryText, type Source, type StoredName } from "@pintail/core";
import { defaultGeometry } from "@pintail/duckdb";
import type { SedonaBackend } from "./backend.ts";
import { literal, quoteName } from "./sql/text.ts";

const notOurs = (): Promise<void> =>
  Promise.reject(
    new PintailError("UNSUPPORTED", "Pintail does not change a cluster's tables.", {
      hint: "write() Parquet there, use compute(), or save() to another database with the db option.",
    }),
  );

/** The tables in Spark's own catalogue. Its current schema is called `main` here. */
export class SedonaCatalog implements Catalog {
  private readonly backend: SedonaBackend;

  constructor(backend: SedonaBackend) {
    this.backend = backend;
  }

  async names(): Promise<StoredName[]> {
    const rows = await this.backend.rows("SHOW TABLES");
    return rows
      .filter(({ isTemporary }) => !isTemporary)
      .map(({ tableName }) => ({ schema: "main", name: String(tableName) }));
  }

  source(name: StoredName, options?: unknown): Source {
    checkOptions(options, {});
    const steps = name.schema === "main" ? [name.name] : [name.schema, name.name];
    return this.over(`table(${show(publicTableName(name))})`, steps.map(quoteName).join("."));
  }

  query(fragment: unknown): Source {
    return this.over(
      "query(sql`…`)",
      `(${queryText(fragment, { value: literal, list: (items) => `array(${items})` })})`,
    );
  }

  save = notOurs;
  drop = notOurs;

  private over(label: string, from: string): Source {
    return {
      label,
      open: async (_, options) => {
        const columns = await this.backend.columnsOf(from, options);
        return this.backend.onCluster({ from, columns, geometry: defaultGeometry(columns) });
      },
    };
  }
}
