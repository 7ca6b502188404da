import { asVerb, check } from "@pintail/base";
import { GEOMETRY_TYPES } from "@pintail/geometry";
import { crsLabel } from "../crs/crs.ts";
import { aggregate, fn } from "../plan/build.ts";
import { isShape } from "../plan/scalar.ts";
import type { Plan } from "../plan/session.ts";
import { isNumeric } from "../plan/types.ts";
import { extentOf, schemaOf } from "./describe.ts";
import { batchesOf, resultOptions, withTable } from "./run.ts";

const CELL_WIDTH = 40;

const brief = (value: number): string =>
  String(Number.isInteger(value) ? value : Number(value.toPrecision(7)));

function cellText(value: unknown): string {
  if (typeof value === "number") return brief(value);
  if (value instanceof Date) return value.toISOString().replace(/T00:00:00\.000Z$|\.000(?=Z)/, "");
  if (value instanceof Uint8Array) return `<${value.length} bytes>`;
  if (typeof value !== "object" || value === null) return String(value);
  return JSON.stringify(value, (_, item: unknown) => (typeof item === "bigint" ? String(item) : item));
}

/** Control characters are shown, not obeyed, so that data cannot drive the terminal. */
function fitted(text: string): string {
  const safe = text
    .slice(0, 4 * CELL_WIDTH)
    .replace(/\p{Cc}/gu, (mark) => `\\x${mark.charCodeAt(0).toString(16).padStart(2, "0")}`);
  const characters = [...safe];
  return characters.length > CELL_WIDTH ? `${characters.slice(0, CELL_WIDTH - 1).join("")}…` : safe;
}

const shortWkt = (wkt: string): string =>
  wkt.slice(0, 400).replace(/-?\d+\.\d+/g, (digits) => brief(Number(digits)));

function grid(columns: readonly { cells: string[]; alignsRight: boolean }[]): string[] {
  const padded = columns.map(({ cells, alignsRight }) => {
    const width = cells.reduce((most, cell) => Math.max(most, cell.length), 0);
    return cells.map((cell) => (alignsRight ? cell.padStart(width) : cell.padEnd(width)));
  });
  return (padded[0] ?? []).map((_, row) =>
    padded
      .map((cells) => cells[row])
      .join("  ")
      .trimEnd(),
  );
}

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** The size, geometry, CRS and bounds, then the first rows. */
export interface Glance {
  readonly facts: readonly string[];
  /** The cells of each are its name, its type and its values. */
  readonly columns: readonly { cells: string[]; alignsRight: boolean }[];
  readonly footer: readonly string[];
}

export const glanceText = ({ facts, columns, footer }: Glance): string =>
  [...facts, ...grid(columns), ...footer].join("\n");

/** What `print` shows. */
export const preview = async (plan: Plan, rows: unknown, options: unknown): Promise<string> =>
  glanceText(await glanceAt(plan, rows, options));

export async function glanceAt(plan: Plan, given: unknown, options: unknown): Promise<Glance> {
  const shown = asVerb("print", () => check.integer()(given, "The number of rows"));
  return withTable(plan, "print", resultOptions("print", options, {}), async (table, binder) => {
    const shape = table.geometry === null ? null : table.shape;
    const present = GEOMETRY_TYPES.map((type) => [
      type,
      shape && aggregate("max", [fn.eq(fn.typeName(shape), type)]),
    ]);
    const facts = await binder.summary<string>(table.node, {
      rows: aggregate("countRows"),
      ...(shape && { ...extentOf(shape), ...Object.fromEntries(present) }),
    });
    const total = facts.rows as number;
    const groups = table.groups.length > 0 ? `, grouped by ${table.groups.map(fitted).join(", ")}` : "";
    const lines = [`${counted(total, "row")}, ${counted(table.fields.length, "column")}${groups}`];
    if (shape) {
      const bounds = [facts.xmin, facts.ymin, facts.xmax, facts.ymax];
      lines.push(
        `Geometry: ${fitted(table.geometry ?? "")} (${GEOMETRY_TYPES.filter((type) => facts[type]).join(", ") || "none"})`,
        `CRS:      ${crsLabel(shape.type.crs).replace(/\p{Cc}/gu, " ")}`,
        `Bbox:     ${facts.xmin === null ? "none" : `[${bounds.map(cellText).join(", ")}]`}`,
      );
    }
    const types = await schemaOf(table, binder);
    const columns = table.fields.map(({ name, ref }, i) => ({
      cells: [fitted(name), fitted(types[i]?.type.toLowerCase() ?? "")],
      alignsRight: isNumeric(ref.type),
      isShape: isShape(ref),
    }));
    table.limit(0, shown);
    for (const { name, ref } of table.fields) if (isShape(ref)) table.set(name, fn.asText(ref));
    for await (const batch of batchesOf(table, binder, true)) {
      for (const [i, column] of columns.entries()) {
        for (const value of batch.values(i))
          column.cells.push(fitted(column.isShape ? shortWkt(String(value)) : cellText(value)));
      }
    }
    return {
      facts: lines,
      columns,
      footer: total > shown ? [`… ${counted(total - shown, "more row")}`] : [],
    };
  });
}
