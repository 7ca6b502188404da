// Finds different text that would become one number, as the versions 1.1 and 1.10 would.

import { show, type Warning } from "@pintail/base";
import type { Engine } from "@pintail/duckdb";

/** SQL for what a number forgets of its text: the zeros at its end, or digits beyond a double's. 0 if nothing. */
export const paddingOf = (text: string): string => `(CASE
  WHEN (CASE WHEN strlen(${text}) > 21 THEN regexp_matches(${text}, '[1-9][\\d.,]{18}') END) THEN 100 + hash(trim(${text})) % 65000
  WHEN suffix(${text}, '0') AND NOT suffix(${text}, '00') THEN 1
  WHEN suffix(${text}, '0') OR suffix(${text}, ' ') THEN length(regexp_extract(${text}, '[.,]\\d*?(0*) *$', 1))
  ELSE 0 END)::USMALLINT`;

/** A fraction that is spelt in two ways in `parts`, which select a `value` and its `padding`. 1 and 1.0 are alike. */
export async function mergedNumber(parts: readonly string[], engine: Engine): Promise<number | undefined> {
  const [found] = await engine.rows(`
    WITH numbers AS NOT MATERIALIZED (${parts.join(" UNION ALL ")})
    SELECT value
    FROM numbers
    WHERE value IN (SELECT value FROM numbers WHERE padding > 0 AND value <> trunc(value))
    GROUP BY value
    HAVING min(padding) <> max(padding)
    ORDER BY value
    LIMIT 1`);
  return found?.value as number | undefined;
}

export const twinsWarning = (name: string, value: number): Warning => ({
  code: "TYPE_GUESSED",
  message: `Column ${show(name)} stays text, since different values in it would all become ${value}. For numbers, give the types option.`,
});
