import { queryText, type Source, type Spelling } from "@pintail/core";
import { engineOf } from "../engine/engine-of.ts";
import { quoteValue } from "../engine/text.ts";
import { defaultGeometry, sourceColumns } from "./sql-source.ts";

const FOR_DUCKDB: Spelling = { value: (value) => quoteValue(value), list: (items) => `[${items}]` };

export function querySource(fragment: unknown): Source {
  const from = `(${queryText(fragment, FOR_DUCKDB)})`;
  return {
    label: "query(sql`…`)",
    async open(session) {
      const engine = engineOf(session);
      await session.catalog.prepareFor?.(from);
      const columns = await sourceColumns(engine, await engine.describe(`FROM ${from}`));
      return { from, columns, geometry: defaultGeometry(columns), mayBeIndexed: true };
    },
  };
}
