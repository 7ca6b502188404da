import { randomUUID } from "node:crypto";
import {
  type Binder,
  caseSafeNames,
  check,
  type EngineColumn,
  type Frame,
  materialise,
  PintailError,
  quoteName,
  quoteText,
  show,
  tableSql,
  type ValueType,
  type Warning,
  type Writer,
  type Written,
} from "@pintail/core";
import { patchFooter } from "./footer-patch.ts";
import { boundsSql, geoEntry, type WrittenGeometry } from "./geo-metadata.ts";
import { isWideInteger, narrowestType, nestedWideType } from "./stored-types.ts";

/** What goes into the file: SQL over the table's rows, whose columns are `c0`, `c1` and so on. */
interface Contents {
  readonly values: string[];
  readonly geometries: WrittenGeometry[];
  readonly warnings: Warning[];
}

function holdsGeometry(type: ValueType): boolean {
  if (type.kind === "list") return holdsGeometry(type.item);
  if (type.kind === "struct") return type.fields.some((field) => holdsGeometry(field.type));
  return type.kind === "geometry";
}

/** SQL for the rows, in order. Choosing a type for wide integers takes a pass of its own, so they are kept. */
async function rowsOf(table: Frame, binder: Binder, columns: readonly EngineColumn[]): Promise<string> {
  if (!columns.some(isWideInteger)) return `(${await tableSql(table, binder)})`;
  const kept = await materialise(table, binder);
  binder.defer(() => binder.engine.dropScratch(kept.from));
  return kept.from;
}

async function contentsOf(
  table: Frame,
  binder: Binder,
  columns: readonly EngineColumn[],
  from: string,
): Promise<Contents> {
  const { names, warnings } = caseSafeNames(table.names);
  const covering = caseSafeNames([...names, "bbox"]).names.at(-1) as string;
  const primary = table.geometry ?? table.fields.find(({ ref }) => ref.type.kind === "geometry")?.name;
  const [values, bounds, geometries]: [string[], string[], WrittenGeometry[]] = [[], [], []];
  for (const [i, field] of table.fields.entries()) {
    const [name, column, { type }] = [names[i] as string, columns[i] as EngineColumn, field.ref];
    let value = `source.c${i}`;
    if (type.kind === "geometry") {
      const isPrimary = field.name === primary;
      geometries.push({ name, crs: type.crs, covering: isPrimary ? covering : undefined });
      if (isPrimary) bounds.push(`${boundsSql(value)} AS ${quoteName(covering)}`);
      value = `ST_AsWKB(${value})`;
    } else if (isWideInteger(column)) {
      const narrowest = await narrowestType(binder, from, `c${i}`, name);
      warnings.push(...narrowest.warnings);
      value += `::${narrowest.type}`;
    } else {
      const nested = nestedWideType(column);
      if (nested) value += `::${nested}`;
      if (holdsGeometry(type)) {
        const message = `Column ${show(name)} has geometry inside a list or struct, where GeoParquet cannot record its CRS.`;
        warnings.push({ code: "CRS_LOST", message });
      }
    }
    values.push(`${value} AS ${quoteName(name)}`);
  }
  return { values: [...values, ...bounds], geometries, warnings };
}

async function writeParquet(table: Frame, binder: Binder, path: string): Promise<Written> {
  if (table.fields.length === 0) {
    throw new PintailError("UNSUPPORTED", "Parquet cannot hold a table without columns.", {
      hint: "Keep at least one column.",
    });
  }
  const numbered = table.copy();
  numbered.fields = table.fields.map(({ ref }, i) => ({ name: `c${i}`, ref }));
  const columns = await binder.describe(numbered.node, numbered.fields);
  const from = await rowsOf(numbered, binder, columns);
  const { values, geometries, warnings } = await contentsOf(table, binder, columns, from);
  const primary = geometries.find(({ covering }) => covering !== undefined);
  const [key, value] = [randomUUID(), randomUUID()];
  const settings = ["FORMAT parquet", "COMPRESSION zstd", "GEOPARQUET_VERSION 'NONE'", "USE_TMP_FILE false"];
  if (primary) settings.push(`KV_METADATA { ${quoteText(key)}: ${quoteText(value)} }`);
  const [copied] = await binder.engine.rows(
    `COPY (SELECT ${values.join(", ")} FROM ${from} AS source) TO ${quoteText(path)} (${settings.join(", ")})`,
    binder.options,
  );
  if (primary) {
    const entries: [string, object][] = [];
    for (const geometry of geometries) {
      const measured = await geoEntry(binder, path, geometry);
      entries.push([geometry.name, measured.entry]);
      warnings.push(...measured.warnings);
    }
    const geo = { version: "1.1.0", primary_column: primary.name, columns: Object.fromEntries(entries) };
    await patchFooter(
      path,
      new Map([
        [key, "geo"],
        [value, JSON.stringify(geo)],
      ]),
    );
  }
  return { rows: copied?.Count as number, warnings };
}

export const writer: Writer = { options: { version: check.oneOf("1.1") }, write: writeParquet };
