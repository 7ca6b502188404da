import { caseSafeNames, check, invalidArgument, quoteName, show, type Warning } from "@pintail/base";
import { crsLabel, type Frame, sameCrs, verbs, WGS84 } from "@pintail/core";
import { engineOf, quoteText } from "@pintail/duckdb";
import {
  isMissing,
  keepRows,
  lossesIn,
  type PossibleLoss,
  requireColumns,
  SPELLINGS,
  trimmed,
  type Writer,
} from "@pintail/io";
import { asText, columnLoss } from "../losses.ts";
import { checkDelimiter } from "./reader.ts";

const options = {
  coords: check.pair(check.columnName),
  delimiter: checkDelimiter,
  escapeFormulas: check.boolean,
};

/** How a formula can start, even after spaces. A plain signed number is harmless. */
const FORMULA = "^([\\t\\r]|\\s*[-+=@＝＋－＠])";
const SIGNED_NUMBER = "^[-+]?[0-9.,]*$";

const isFormula = (text: string): string =>
  `(regexp_matches(${text}, '${FORMULA}') AND NOT regexp_matches(${text}, '${SIGNED_NUMBER}'))`;

const safeHeader = (name: string): string =>
  new RegExp(FORMULA).test(name) && !new RegExp(SIGNED_NUMBER).test(name) ? `'${name}` : name;

/** Whether all of a column's text would be read back as numbers, dates or booleans. */
function looksTyped(name: string, text: string): PossibleLoss {
  const fitsAll = Object.values(SPELLINGS).map(
    ({ fits }) => `bool_and(CASE WHEN NOT ${isMissing(text)} THEN ${fits(trimmed(text))} END)`,
  );
  return {
    code: "TYPE_CHANGED",
    test: fitsAll.join(" OR "),
    message: `Column ${show(name)} holds text that looks like numbers, dates or booleans, and will be read back as them.`,
  };
}

export const csvWriter: Writer<typeof options> = {
  options,
  async write(
    table: Frame,
    binder,
    path,
    { coords, delimiter = /\.tsv$/i.test(path) ? "\t" : ",", escapeFormulas = true },
  ) {
    requireColumns(table, "CSV");
    const crs = table.geometry === null ? null : table.shape.type.crs;
    const losses: PossibleLoss[] = [];
    const warnings: Warning[] = [];
    if (crs && !(coords && sameCrs(crs, WGS84)))
      warnings.push({
        code: "CRS_LOST",
        message: `CSV cannot say that the geometry is in ${crsLabel(crs)}. Give read() the crs option.`,
      });
    if (coords) {
      if (coords[0] === coords[1])
        throw invalidArgument("coords names one column twice.", 'Give two, such as ["lon", "lat"].', coords);
      await verbs.pointsToColumns(coords)(table, binder);
    }
    const { from, rows } = await keepRows(table, binder);
    const headers = caseSafeNames(escapeFormulas ? table.names.map(safeHeader) : table.names);
    const guesses: PossibleLoss[] = [];
    const values = table.fields.map(({ name, ref: { type } }, i) => {
      const stored = `c${i}`;
      if (coords && name === table.geometry) {
        losses.push(
          columnLoss(
            "VALUES_LOST",
            name,
            `ST_HasZ(${stored}) OR ST_HasM(${stored})`,
            "has Z or M values, which coords leaves out",
          ),
        );
        return undefined;
      }
      if (type.kind === "wideInteger")
        losses.push(
          columnLoss(
            "TYPE_CHANGED",
            name,
            `TRY_CAST(${stored} AS BIGINT) IS NULL AND ${stored} IS NOT NULL`,
            "has integers beyond 64 bits, which are read back as text",
          ),
        );
      if (type.kind === "float")
        losses.push(
          columnLoss(
            "VALUES_LOST",
            name,
            `isnan(${stored})`,
            "has NaN values, which are read back as missing",
          ),
        );
      if (/^(integer|wideInteger|float|boolean|date|null)$/.test(type.kind)) return stored;
      const { sql, spelling } = asText(stored, type);
      if (type.kind === "timestamp" || name === table.geometry) return sql;
      if (type.kind === "text") {
        losses.push(
          columnLoss("VALUES_LOST", name, `${sql} = ''`, "has empty text, which is read back as null"),
        );
        guesses.push(looksTyped(name, sql));
      } else
        losses.push(columnLoss("TYPE_CHANGED", name, `${stored} IS NOT NULL`, `is written as ${spelling}`));
      if (!escapeFormulas) return sql;
      const words =
        "has text that a spreadsheet would run as a formula, which now starts with an apostrophe. { escapeFormulas: false } leaves it alone";
      losses.push(columnLoss("FORMULAS_ESCAPED", name, isFormula(sql), words));
      return `CASE WHEN ${isFormula(sql)} THEN '''' || ${sql} ELSE ${sql} END`;
    });
    const kept = values.flatMap((sql, i) => (sql ? { sql, name: headers.names[i] as string } : []));
    for (const name of escapeFormulas ? table.names : []) {
      if (safeHeader(name) !== name)
        warnings.push({
          code: "FORMULAS_ESCAPED",
          message: `The name ${show(name)} now starts with an apostrophe.`,
        });
    }
    losses.push({
      code: "BLANK_ROWS",
      test: `count_if(${values.flatMap((sql, i) => (sql ? `c${i} IS NULL` : [])).join(" AND ")})`,
      message: (count) => `${count} rows hold only nulls, and may be passed over as blank when read.`,
    });
    await engineOf(binder).run(
      `COPY (SELECT ${kept.map(({ sql, name }) => `${sql} AS ${quoteName(name)}`).join(", ")} FROM ${from} AS source)
       TO ${quoteText(path)} (FORMAT csv, HEADER true, DELIMITER ${quoteText(delimiter)}, COMPRESSION none, USE_TMP_FILE false)`,
      binder.options,
    );
    // Most text shows in its first rows that it is nothing else, which spares testing the rest.
    const early = await lossesIn(binder, `(FROM ${from} LIMIT 200)`, guesses);
    losses.push(...guesses.filter((guess) => early.some(({ message }) => message === guess.message)));
    return { rows, warnings: [...headers.warnings, ...warnings, ...(await lossesIn(binder, from, losses))] };
  },
};
