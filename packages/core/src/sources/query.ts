import { queryText } from "../expr/fragment.ts";
import type { Source } from "../plan/source.ts";
import { defaultGeometry, sourceColumns } from "./sql-source.ts";

export function querySource(fragment: unknown): Source {
  const from = `(${queryText(fragment)})`;
  return {
    label: "query(sql`…`)",
    async open(engine) {
      await engine.catalog?.prepareFor?.(from);
      const columns = await sourceColumns(engine, await engine.describe(`FROM ${from}`));
      return { from, columns, geometry: defaultGeometry(columns), mayBeIndexed: true };
    },
  };
}
