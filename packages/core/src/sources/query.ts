import { invalidArgument, show } from "../errors.ts";
import { queryText, Sql } from "../expr/fragment.ts";
import type { Source } from "../plan/source.ts";
import { defaultGeometry, sourceColumns } from "./sql-source.ts";

export function querySource(fragment: unknown): Source {
  if (!(fragment instanceof Sql))
    throw invalidArgument(
      `${show(fragment)} is not SQL.`,
      "Write it inside the tag: query(sql`SELECT …`).",
      fragment,
    );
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
