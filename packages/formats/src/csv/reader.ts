import { type Checked, check, Warnings } from "@pintail/base";
import type { SourceColumn, SourceTable } from "@pintail/core";
import type { Engine } from "@pintail/duckdb";
import { type CommonReadOptions, checkEncoding, type Reader } from "@pintail/io";
import { withGeometry } from "../names.ts";
import { encodingOf } from "./encoding.ts";
import { badShapeWarnings, checkShapes, shapeColumn, withGuessedPoints } from "./geometry.ts";
import { layoutOf } from "./layout.ts";
import { type Choices, loadSheets, readingsOf, type Sheet, spellingOf } from "./load.ts";
import { odditiesIn } from "./oddities.ts";
import { CsvSource } from "./source.ts";

export const checkDelimiter = check.that<string>(
  'one character other than a quote or a line break, such as ";" or "\\t"',
  (value) => typeof value === "string" && /^[^"\r\n\0]$/u.test(value),
);

const options = {
  delimiter: checkDelimiter,
  decimal: check.oneOf(".", ","),
  skip: check.integer(),
  encoding: checkEncoding,
  wkt: check.columnName,
  geometry: check.columnName,
};

type Options = Partial<Checked<Omit<typeof options, "wkt" | "geometry">>> & CommonReadOptions;

async function tableOf(
  sheet: Sheet & { readonly owner: object },
  choices: Choices,
  engine: Engine,
  given: Options,
): Promise<SourceTable> {
  const { source, table, owner } = sheet;
  const { file, layout } = source;
  const readings = readingsOf(sheet, choices);
  const shape = shapeColumn(layout.names, readings, given);
  const attributes = readings.flatMap((reading, i): SourceColumn[] => {
    // A delimiter at the end of every line makes a column with neither name nor values.
    if (i === shape || (reading === "empty" && layout.unnamed.has(i))) return [];
    const name = layout.names[i] as string;
    if (reading === "empty") return [{ name, sql: "NULL", type: { kind: "null" } }];
    return [{ name, sql: `v${i}`, type: { kind: spellingOf(reading)?.kind ?? "text" } }];
  });
  const [{ rows } = {}] = await engine.rows(`SELECT count(*) AS rows FROM ${table}`);
  const plain = {
    from: table,
    position: "rowid",
    rows: rows as number,
    owner,
    columns: attributes,
    geometry: null,
  };
  const guessed = attributes.filter(({ name, type }) => type.kind === "text" || !given.types?.has(name));
  const oddities = await odditiesIn({ ...plain, columns: guessed }, file, engine);
  const loaded = { ...plain, warnings: [...layout.warnings, ...oddities, ...sheet.heard.all] };
  if (shape >= 0) {
    const name = layout.names[shape] as string;
    const crs = await checkShapes(table, file, name, engine, given);
    if (given.badCoordinates === "null")
      loaded.warnings.push(...(await badShapeWarnings(table, file, name, engine)));
    const geometry: SourceColumn = {
      name: "geometry",
      sql: `v${shape}::GEOMETRY`,
      type: { kind: "geometry", crs },
    };
    return { ...loaded, columns: withGeometry(attributes, geometry), geometry: "geometry" };
  }
  if (given.coords) return { ...loaded, columns: withGeometry(attributes) };
  return withGuessedPoints(loaded, file, engine, given);
}

/** `sheetWidths` has the number of columns of each file that was made from a workbook's sheet. */
export async function readCsvFiles(
  files: readonly string[],
  engine: Engine,
  given: Options,
  sheetWidths?: readonly number[],
): Promise<SourceTable[]> {
  const folder = engine.workFolder();
  try {
    const sheets = [];
    for (const [i, file] of files.entries()) {
      const encoding = await encodingOf(file, given.encoding);
      const layout = await layoutOf(file, encoding, given, sheetWidths?.[i]);
      const owner = {};
      sheets.push({
        source: new CsvSource(file, encoding, layout, folder),
        table: engine.scratchTable(owner),
        owner,
        // The warnings are told with the table's others.
        heard: Object.assign(new Warnings(), { isMuted: true }),
      });
    }
    const delimiters = sheets.map(({ source }) => source.layout.delimiter);
    const { choices, warnings } = await loadSheets(sheets, engine, given, {
      decimal: given.decimal,
      delimiter: delimiters.includes(";") ? ";" : (delimiters[0] ?? ","),
      isSheet: sheetWidths !== undefined,
    });
    const tables: SourceTable[] = [];
    for (const sheet of sheets) {
      const table = await tableOf(sheet, choices, engine, given);
      tables.push({
        ...table,
        files: [sheet.source.file],
        warnings: [...(table.warnings ?? []), ...warnings.splice(0)],
      });
    }
    return tables;
  } finally {
    folder.remove();
  }
}

export const csvReader: Reader<typeof options> = {
  options,
  open: (files, engine, given) => readCsvFiles(files, engine, given),
};
