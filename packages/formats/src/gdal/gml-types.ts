// GDAL's guesses lose the zeros of 02134 and 1.10, and the engine's GDAL spoils early dates and drops a time's
// offset. So the working copy's schema is changed to call all of these text, and they are converted here.
import { readFile, writeFile } from "node:fs/promises";
import type { SourceColumn, ValueType } from "@pintail/core";
import type { Engine } from "@pintail/duckdb";
import type { Conversion, LayerJob } from "./driver.ts";

async function edit(file: string, change: (text: string) => string): Promise<void> {
  const text = await readFile(file, "latin1").catch(() => undefined);
  if (text !== undefined) await writeFile(file, change(text), "latin1");
}

/** GDAL writes its guesses to a .gfs file, unless it could use the .xsd. */
async function declareText(copy: string): Promise<void> {
  await edit(copy.replace(/gml$/, "xsd"), (text) =>
    text.replace(/\b((?:type|base)\s*=\s*["'](?:[\w.-]+:)?)date(?:Time)?(?=["'])/g, "$1string"),
  );
  await edit(copy.replace(/gml$/, "gfs"), (text) =>
    text.replace(
      /<Type>(?:Integer|Integer64|Real|Date|DateTime)(List)?<\/Type>(?!\s*<Subtype>Bool)/g,
      "<Type>String$1</Type>",
    ),
  );
}

const itemOf = (type: ValueType): ValueType => (type.kind === "list" ? type.item : type);

function castOf(type: ValueType, sqlType: string): Conversion {
  const one = (text: string): string => {
    const value = `nullif(trim(${text}), '')`;
    const { kind } = itemOf(type);
    // A date may have a zone too, which does not change the day that is meant.
    if (kind === "date") return `regexp_replace(${value}, '(Z|[-+]\\d\\d:\\d\\d)$', '')::DATE`;
    return kind === "timestamp"
      ? `${value}::TIMESTAMPTZ::TIMESTAMP`
      : `${value}::${sqlType.replace("[]", "")}`;
  };
  return {
    type,
    sql: (text) =>
      type.kind === "list" ? `list_transform(${text}, lambda "#item": ${one('"#item"')})` : one(text),
  };
}

/** Leading zeros or a plus sign, or the look of a part number such as 12E3. */
const CODE = String.raw`^(\+\d+$|-?0\d|\d+[eE]\d+$)`;

/** The places of the columns in which numbers would change a value, or merge two. */
async function codesAmong(
  engine: Engine,
  from: string,
  columns: readonly { readonly place: number; readonly text: SourceColumn; readonly isWhole: boolean }[],
  signal: AbortSignal | undefined,
): Promise<Set<number>> {
  if (columns.length === 0) return new Set();
  const cells = columns.map(({ place, text: { sql, type }, isWhole }) => {
    const list = type.kind === "list" ? sql : `[${sql}]`;
    return `[{ place: ${place}, whole: ${isWhole}, text: trim("#item") } FOR "#item" IN ${list}]`;
  });
  const rows = await engine.rows(
    `WITH cells AS (SELECT unnest(list_concat(${cells.join(", ")}), recursive := true) FROM ${from}),
     numbers AS (
       SELECT DISTINCT place, text,
         CASE WHEN whole THEN TRY_CAST(text AS BIGINT)::VARCHAR ELSE TRY_CAST(text AS DOUBLE)::VARCHAR END AS number,
         NOT whole AND regexp_matches(text, '^-?\\d{16,}$') AS "isLong"
       FROM cells WHERE text <> '')
     SELECT place FROM numbers GROUP BY place
     HAVING count(DISTINCT number) < count(*) OR bool_or("isLong" OR regexp_matches(text, '${CODE}'))`,
    { signal },
  );
  return new Set(rows.map(({ place }) => place as number));
}

/** How to convert each attribute, by its place. */
export async function gmlConversions({
  engine,
  opening,
  describe,
  options,
}: LayerJob): Promise<(Conversion | undefined)[]> {
  const guessed = await describe();
  await declareText(opening.copy?.file as string);
  const { from, attributes } = await describe();
  const changed = attributes.flatMap((text, place) => {
    const { type, sqlType } = guessed.attributes[place] as typeof text;
    const { kind } = itemOf(type);
    if (kind === itemOf(text.type).kind) return [];
    return {
      place,
      text,
      type,
      sqlType,
      isWhole: kind === "integer",
      isNumber: /^(integer|float)$/.test(kind),
    };
  });
  const codes = await codesAmong(
    engine,
    from,
    changed.filter(({ isNumber }) => isNumber),
    options.signal,
  );
  const conversions: (Conversion | undefined)[] = [];
  for (const { place, text, type, sqlType, isNumber } of changed) {
    const staysText = codes.has(place) || (isNumber && options.types?.has(text.name));
    if (!staysText) conversions[place] = castOf(type, sqlType);
  }
  return conversions;
}
