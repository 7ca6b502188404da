// Chooses each column's type from all of the values that it is shown.
import { type Engine, show, unreadable } from "@pintail/core";
import type { Layout } from "./layout.ts";
import { isMissing, SPELLINGS, type SpellingName, trimmed } from "./spellings.ts";

export type Reading = SpellingName | "text" | "shape" | "empty";

type Mark = "." | ",";

/** Which spellings fit every value that is not missing; null when there is none. */
export type Evidence = Readonly<Record<SpellingName | "shape", boolean | null>> & {
  readonly place: number;
  readonly example: string | null;
};

const SHAPE =
  "(?i)^((SRID=\\d+; *)?((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION) *(ZM?|M)? *(\\( *[-+.\\d(A-Z]|EMPTY$)|(010[1-7]0000[02468ACE]0|01(E[9A-F]03|D[1-7]07|B[9A-F]0B)0000|00[02468ACE]000000[1-7])[0-9A-F]{8,}$)";

export async function evidenceFor(
  rows: string,
  places: readonly number[],
  engine: Engine,
): Promise<Evidence[]> {
  const tests = Object.entries(SPELLINGS).map(
    ([name, { fits }]) => `bool_and(CASE WHEN v IS NOT NULL THEN ${fits("v")} END) AS "${name}"`,
  );
  // Whether a number fits does not depend on its digits, so few distinct values are left to test.
  const found = await engine.rows(`
    WITH cells AS (
      SELECT unnest([${places.join(", ")}]) AS place, ${trimmed(`unnest([${places.map((i) => `c${i}`).join(", ")}])`)} AS text
      FROM ${rows}
    ), forms AS (
      SELECT place, any_value(CASE WHEN NOT ${isMissing("text")} THEN text END) AS v
      FROM cells
      WHERE text <> ''
      GROUP BY place, CASE WHEN length(text) < 19 AND NOT regexp_matches(text, '\\d[-/]|[A-Za-z]{3}|\\..*\\.')
        THEN translate(text, '23456789', '11111111') ELSE text END
    )
    SELECT place, ${tests.join(", ")},
      bool_and(regexp_matches(v, '${SHAPE}')) AS shape,
      min(v) FILTER (regexp_matches(v, '[.,]')) AS example
    FROM forms
    GROUP BY place`);
  return found as unknown as Evidence[];
}

/** The decimal mark that the unambiguous columns show. */
function markShown(all: readonly Evidence[]): Mark | "both" | undefined {
  const point = all.some((one) => (one.point || one.groupedPoint) && !one.comma && !one.groupedComma);
  const comma = all.some(
    (one) =>
      (one.comma || one.groupedComma) && !one.point && !one.groupedPoint && /,/.test(one.example ?? ""),
  );
  if (point && comma) return "both";
  return point ? "." : comma ? "," : undefined;
}

export interface Context {
  readonly file: string;
  readonly layout: Layout;
  readonly decimal: Mark | undefined;
}

function numberReading(
  one: Evidence,
  shown: ReturnType<typeof markShown>,
  { file, layout, decimal }: Context,
): Reading | undefined {
  const asPoint = one.point ? "point" : one.groupedPoint ? "groupedPoint" : undefined;
  // Without a comma anywhere, 192.168.100.200 is no number.
  const allowsDots = decimal === "," || shown === "," || shown === "both";
  const asComma = one.comma ? "comma" : one.groupedComma && allowsDots ? "groupedComma" : undefined;
  if (decimal) return decimal === "." ? asPoint : asComma;
  if (!asPoint || !asComma || one.example === null) return asPoint ?? asComma;
  const mark = shown ?? (layout.delimiter === ";" ? "," : undefined);
  if (mark === "." || mark === ",") return mark === "." ? asPoint : asComma;
  if (one.point && layout.delimiter === ",") return "point";
  throw unreadable(
    file,
    `${show(one.example)} in column ${show(layout.names[one.place])} may have a decimal mark or a thousands mark.`,
    'Give the decimal option: "." or ",".',
  );
}

function dateReading(one: Evidence): Reading | undefined {
  const plain = (["date", "timestamp", "namedMonth", "dottedDate", "dottedTimestamp"] as const).find(
    (name) => one[name],
  );
  // When 01/02/2024 can be read both ways, it stays text.
  if (plain || one.dayFirstTimestamp === one.monthFirstTimestamp) return plain;
  return (["dayFirstDate", "monthFirstDate", "dayFirstTimestamp", "monthFirstTimestamp"] as const).find(
    (name) => one[name],
  );
}

export function readingsFrom(all: readonly Evidence[], context: Context): Reading[] {
  const shown = markShown(all);
  const readings = context.layout.names.map((): Reading => "empty");
  for (const one of all) {
    const simple = (["integer", "boolean", "shape"] as const).find((name) => one[name]);
    readings[one.place] = simple ?? numberReading(one, shown, context) ?? dateReading(one) ?? "text";
  }
  return readings;
}
