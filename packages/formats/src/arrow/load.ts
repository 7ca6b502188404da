import { isPlainObject, PintailError, type ResultOptions, show, throwIfAborted } from "@pintail/base";
import {
  type SourceColumn,
  type SourceTable,
  type Stated,
  statedIn,
  statedWarnings,
  WGS84,
  withEdges,
  withEpoch,
} from "@pintail/core";
import {
  type Engine,
  leftSidesSql,
  MAX_COLUMNS,
  resolveCrs,
  ScratchWriter,
  valueTypeOf,
} from "@pintail/duckdb";
import {
  CURVED_WKT,
  curveWarnings,
  GEOARROW_DEPTHS,
  type GeoArrowType,
  geoArrowTypeNamed,
  type Straightened,
  straightened,
  straightenedText,
} from "@pintail/geometry";
import { distinctNames } from "../names.ts";
import { wkbOfNative } from "./geoarrow.ts";
import { type ArrowField, type ArrowType, type Carrier, carrierOf, familyOf } from "./types.ts";

/** What is read of an Arrow table. Those of Flechette and of Apache Arrow both have it. */
export interface ArrowLike {
  readonly numRows: number;
  readonly schema: { readonly fields: readonly { readonly name: string }[] };
  getChildAt(index: number): Iterable<unknown> | null;
}

export function isArrow(value: unknown): value is ArrowLike {
  const table = value as Partial<ArrowLike> | null | undefined;
  return typeof table?.getChildAt === "function" && Array.isArray(table.schema?.fields);
}

function malformed(name: string, problem: string): PintailError {
  return new PintailError("INVALID_DATA", `The Arrow column ${show(name)} ${problem}.`, {
    hint: "Write it again from its source.",
    value: name,
  });
}

function parsed(text: string | undefined, name: string): Record<string, unknown> {
  try {
    const value: unknown = JSON.parse(text || "{}");
    return isPlainObject(value) ? value : {};
  } catch {
    throw malformed(name, "has metadata that is not JSON");
  }
}

function ordinatesOf({ name, type }: ArrowField, shape: GeoArrowType): string {
  let inner: ArrowType | undefined = type;
  for (let depth = 0; depth < GEOARROW_DEPTHS[shape]; depth++)
    inner = inner && familyOf(inner) === "list" ? inner.children?.[0]?.type : undefined;
  const names = inner?.children?.map((child) => child.name).join("") ?? "";
  const size = inner?.stride ?? inner?.listSize;
  if (/^xyz?m?$/.test(names) && (size ?? names.length) === names.length) return names;
  if (size && size >= 2 && size <= 4) return "xyzm".slice(0, size);
  throw malformed(name, `is not laid out as a ${shape}`);
}

const WKB: Carrier = { storage: "BLOB", pack: (bytes) => bytes, unpack: (sql) => `ST_GeomFromWKB(${sql})` };
/** A shape with curves is stored as the hex WKB of its lines. */
const WKT: Carrier = {
  storage: "VARCHAR",
  pack: (text) => text,
  unpack: (sql) =>
    `CASE WHEN starts_with(${sql}, '0') THEN ST_GeomFromHEXWKB(${sql}) ELSE ST_GeomFromText(${sql}) END`,
};
const CURVED = new RegExp(CURVED_WKT, "i");

function geometryCarrier(field: ArrowField, encoding: string): Carrier | undefined {
  const family = familyOf(field.type);
  if (encoding === "wkb" && family === "bytes") return WKB;
  if (encoding === "wkt" && family === "text") return WKT;
  const shape = geoArrowTypeNamed(encoding);
  if (shape) {
    const ordinates = ordinatesOf(field, shape);
    return { ...WKB, pack: (value) => wkbOfNative(value, shape, ordinates) };
  }
  if (encoding === "box") return undefined;
  throw new PintailError(
    "UNSUPPORTED",
    `The Arrow column ${show(field.name)} has the encoding ${show(encoding)}, which cannot be read.`,
    {
      hint: "Write it with WKB, or with one geometry type.",
      value: field.name,
    },
  );
}

interface Plan {
  readonly carrier: Carrier;
  /** Present for geometry: its CRS as the metadata spells it, and its type if there is only one. */
  readonly geometry?: Stated & {
    readonly crs: unknown;
    readonly shape: GeoArrowType | undefined;
  };
}

/** GeoPandas also describes its columns as GeoParquet does, in the table's own metadata. */
function planFor(field: ArrowField, geo: Record<string, unknown>): Plan {
  const extension = field.metadata?.get("ARROW:extension:name") ?? "";
  const listed = isPlainObject(geo.columns) ? geo.columns[field.name] : undefined;
  const encoding =
    /^(?:geoarrow|ogc)\.(.*)/.exec(extension)?.[1] ??
    (isPlainObject(listed) ? String(listed.encoding).toLowerCase() : undefined);
  const carrier = encoding === undefined ? undefined : geometryCarrier(field, encoding);
  if (extension === "arrow.json") return { carrier: { ...WKT, unpack: (sql) => `${sql}::JSON` } };
  if (!carrier) return { carrier: carrierOf(field.type) };
  const own = parsed(field.metadata?.get("ARROW:extension:metadata"), field.name);
  const crs = own.crs ?? (isPlainObject(listed) ? (listed.crs === undefined ? WGS84.id : listed.crs) : null);
  const edges = own.edges ?? (isPlainObject(listed) ? listed.edges : undefined) ?? "planar";
  return {
    carrier,
    geometry: {
      ...statedIn(isPlainObject(listed) ? listed : {}, edges),
      crs,
      shape: geoArrowTypeNamed(encoding as string),
    },
  };
}

export async function loadArrow(
  table: ArrowLike,
  engine: Engine,
  options: ResultOptions & { hasCrs: boolean; geometry?: string | undefined },
): Promise<SourceTable> {
  const { fields, metadata } = table.schema as {
    fields: readonly ArrowField[];
    metadata?: ReadonlyMap<string, string> | null;
  };
  if (fields.length > MAX_COLUMNS)
    throw new PintailError("LIMIT_EXCEEDED", `The data has over ${MAX_COLUMNS} columns.`, {
      hint: "Select fewer.",
    });
  const geo = parsed(metadata?.get("geo"), "geo");
  const plans = fields.map((field) => planFor(field, geo));
  const writer = new ScratchWriter(engine);
  let curves = 0;
  const noted = ({ wkb, found }: Straightened): Uint8Array => {
    curves |= found;
    return wkb;
  };
  const packers = new Map<Carrier, Carrier["pack"]>([
    [WKB, (bytes: Uint8Array) => noted(straightened(bytes))],
    [
      WKT,
      (text: string) =>
        CURVED.test(text) ? Buffer.from(noted(straightenedText(text))).toString("hex") : text,
    ],
  ]);
  const slots = plans.map(({ carrier }, i) => ({
    slot: writer.addSlot(carrier.storage),
    pack: (packers.get(carrier) ?? carrier.pack) as (value: unknown) => unknown,
    values: (table.getChildAt(i) as Iterable<unknown>)[Symbol.iterator](),
  }));
  for (let row = 0; row < table.numRows; row++) {
    for (const { slot, pack, values } of slots) {
      const { value, done } = values.next();
      if (done) throw malformed(fields[slot - 1]?.name ?? "", "is shorter than its table");
      if (value !== null && value !== undefined) writer.set(slot, pack(value));
    }
    if (!writer.endRow()) continue;
    throwIfAborted(options.signal);
    await writer.flush();
  }
  const stored = await writer.finish();
  const values = plans.map(({ carrier }, i) => carrier.unpack(writer.slotName(slots[i]?.slot ?? 0)));
  const described = await engine.describe(`SELECT ${[...values, "TRUE"].join(", ")} FROM ${stored.from}`);
  const names = distinctNames(fields.map(({ name }) => name));
  const shapes = names.filter((_, i) => plans[i]?.geometry);
  const active =
    shapes.find((name) => name === geo.primary_column) ??
    shapes.find((name) => name === "geometry") ??
    shapes[0] ??
    null;
  const warnings = curveWarnings(curves);
  const columns = await Promise.all(
    plans.map(async ({ geometry }, i): Promise<SourceColumn> => {
      const [name, sql] = [names[i] as string, values[i] as string];
      if (!geometry)
        return {
          name,
          sql,
          type:
            sql === "NULL"
              ? { kind: "null" }
              : await valueTypeOf(engine, (described[i] as (typeof described)[0]).type),
        };
      const isReplaced = options.hasCrs && name === (options.geometry ?? active);
      // Edges outlast a CRS that is about to be replaced.
      const isSpherical = geometry.edges !== "planar";
      const standIn = isReplaced && isSpherical ? WGS84 : null;
      const own = isReplaced || !geometry.crs ? standIn : await resolveCrs(engine, geometry.crs);
      const crs = withEpoch(withEdges(own, isSpherical), geometry.epoch);
      warnings.push(...statedWarnings(name, geometry, crs));
      return {
        name,
        sql: geometry.isOriented && crs?.isSpherical ? await leftSidesSql(engine, sql) : sql,
        type: { kind: "geometry", crs, shapes: geometry.shape && [geometry.shape] },
      };
    }),
  );
  return { ...stored, columns, geometry: active, warnings };
}
