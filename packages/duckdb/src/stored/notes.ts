// What a column's type cannot say is kept on the last line of its comment, as `pintail:{"format":1,…}`.

import { PintailError, show } from "@pintail/base";
import {
  type Crs,
  mapShapes,
  requireSameCrs,
  type Scalar,
  type SourceColumn,
  type ValueType,
  withEdges,
} from "@pintail/core";
import { projJsonOf, resolveCrs } from "../crs/resolve.ts";
import type { Engine } from "../engine/engine.ts";

/** The version of everything that Pintail adds to databases, lakes, pins, releases and bundles. */
export const FORMAT = 1;

const NOTE = /(?:^|\n)pintail:(\{"format":\d+[^\n]*\})$/;

export interface ShapeNote {
  /** An EPSG code or PROJJSON. It is left out where the column's type holds it. */
  readonly crs?: string | null | undefined;
  readonly edges?: "spherical" | undefined;
  readonly active?: true | undefined;
}

export function requireKnownFormat(format: unknown, what: string): void {
  if (format === undefined || (typeof format === "number" && format <= FORMAT)) return;
  throw new PintailError(
    "UNSUPPORTED",
    `${what} is in format ${show(format)}, which is newer than this Pintail.`,
    {
      hint: "Upgrade Pintail.",
      value: format,
    },
  );
}

export function withNote(comment: string | null | undefined, note: object): string {
  return `${comment ? `${comment}\n` : ""}pintail:${JSON.stringify({ format: FORMAT, ...note })}`;
}

export function splitNote<Note>(
  text: string | null,
  what: string,
): { comment: string | undefined; note?: Note } {
  const found = NOTE.exec(text ?? "");
  if (!found) return { comment: text || undefined };
  let note: Note & { format: number };
  try {
    note = JSON.parse(found[1] as string);
  } catch (cause) {
    throw new PintailError("READ_FAILED", `The last line of the comment on ${what} is damaged.`, {
      hint: "Remove that line with COMMENT ON, and state the CRS with setCrs().",
      cause,
    });
  }
  requireKnownFormat(note.format, `The comment on ${what}`);
  return { comment: text?.slice(0, found.index) || undefined, note };
}

/** The CRS of each geometry in a value, however deep. */
export function crsesIn(value: Scalar): (Crs | null)[] {
  const found: (Crs | null)[] = [];
  mapShapes(value, (shape) => {
    found.push(shape.type.crs);
    return shape;
  });
  return found;
}

/** Text that names the CRS on any machine. */
export async function crsText(engine: Engine, crs: Crs): Promise<string> {
  return crs.id?.startsWith("EPSG:") ? crs.id : JSON.stringify(await projJsonOf(engine, crs));
}

/** Undefined for a column without geometry. */
export async function shapeNote(
  engine: Engine,
  value: Scalar,
  isActive: boolean,
): Promise<ShapeNote | undefined> {
  const [crs, ...others] = crsesIn(value);
  if (crs === undefined) return undefined;
  for (const other of others) requireSameCrs(crs, other);
  return {
    crs: crs && (await crsText(engine, crs)),
    edges: crs?.isSpherical ? "spherical" : undefined,
    active: isActive || undefined,
  };
}

function withCrs(type: ValueType, change: (crs: Crs | null) => Crs | null): ValueType {
  if (type.kind === "geometry") return { ...type, crs: change(type.crs) };
  if (type.kind === "list") return { ...type, item: withCrs(type.item, change) };
  if (type.kind !== "struct") return type;
  return { ...type, fields: type.fields.map((field) => ({ ...field, type: withCrs(field.type, change) })) };
}

export async function asNoted(
  engine: Engine,
  column: SourceColumn,
  note: ShapeNote = {},
): Promise<SourceColumn> {
  const stated = note.crs ? await resolveCrs(engine, note.crs) : null;
  return {
    ...column,
    type: withCrs(column.type, (own) =>
      withEdges(stated ?? own, note.edges === "spherical" || own?.isSpherical === true),
    ),
  };
}
