// GeoArrow's encodings in Parquet: nested lists of coordinate structs.

import type { ValueType } from "@pintail/core";
import { GEOARROW_DEPTHS, type GeoArrowType } from "@pintail/geometry";

/** The ordinates of a column, such as `"xyz"`, or undefined if it is not nested as the type must be. */
export function ordinatesOf(type: ValueType, shape: GeoArrowType): string | undefined {
  let inner: ValueType | undefined = type;
  for (let depth = 0; depth < GEOARROW_DEPTHS[shape]; depth++)
    inner = inner?.kind === "list" ? inner.item : undefined;
  if (inner?.kind !== "struct" || inner.fields.some((field) => field.type.kind !== "float")) return undefined;
  const names = inner.fields.map(({ name }) => name).join("");
  return /^xyz?m?$/.test(names) ? names : undefined;
}

function textOf(value: string, shape: GeoArrowType, ordinates: string): string {
  const position = (point: string): string =>
    `concat_ws(' ', ${[...ordinates].map((name) => `${point}.${name}`).join(", ")})`;
  const point = (one: string): string =>
    `CASE WHEN isnan(${one}.x) THEN 'EMPTY' ELSE '(' || ${position(one)} || ')' END`;
  const nested = (list: string, depth: number): string => {
    const item = `item${depth}`;
    const body = depth > 1 ? nested(item, depth - 1) : shape === "MultiPoint" ? point(item) : position(item);
    const items = `array_to_string(list_transform(${list}, lambda ${item}: ${body}), ',')`;
    return `CASE WHEN len(${list}) = 0 THEN 'EMPTY' ELSE '(' || ${items} || ')' END`;
  };
  const body = shape === "Point" ? point(value) : nested(value, GEOARROW_DEPTHS[shape]);
  return `'${shape.toUpperCase()} ${ordinates.slice(2).toUpperCase()} ' || ${body}`;
}

/** SQL for the geometry. Text is the one way to every type and dimension; plain shapes have a quicker one. */
export function decodeSql(value: string, shape: GeoArrowType, ordinates: string): string {
  const general = `ST_GeomFromText(${textOf(value, shape, ordinates)})`;
  const line = (points: string): string =>
    `ST_MakeLine(list_transform(${points}, lambda p: ST_Point(p.x, p.y)))`;
  const isLine = (points: string): string => `len(${points}) > 1`;
  const polygon = (rings: string): string =>
    `ST_MakePolygon(${line(`${rings}[1]`)}, list_transform(${rings}[2:], lambda ring: ${line("ring")}))`;
  const all = (list: string, item: string, test: (item: string) => string): string =>
    `list_bool_and(list_transform(${list}, lambda ${item}: ${test(item)}))`;
  const isPolygon = (rings: string): string =>
    all(rings, "ring", (ring) => `len(${ring}) > 3 AND ${ring}[1] = ${ring}[-1]`);
  const collected = (test: typeof line, part: typeof line): [string, string] => [
    all(value, "part", (item) => `coalesce(${test(item)}, FALSE)`),
    `ST_Collect(list_transform(${value}, lambda part: ${part("part")}))`,
  ];
  const quick: Partial<Record<GeoArrowType, [test: string, shape: string]>> = {
    Point: [`NOT isnan(${value}.x)`, `ST_Point(${value}.x, ${value}.y)`],
    LineString: [isLine(value), line(value)],
    Polygon: [isPolygon(value), polygon(value)],
    MultiLineString: collected(isLine, line),
    MultiPolygon: collected(isPolygon, polygon),
  };
  const [test, made] = (ordinates === "xy" && quick[shape]) || [];
  return `CASE ${test ? `WHEN ${test} THEN ${made} ` : ""}WHEN ${value} IS NOT NULL THEN ${general} END`;
}

/** SQL for the nested lists of a geometry. */
export function encodeSql(value: string, shape: GeoArrowType, hasZ: boolean): string {
  const names = hasZ ? ["x", "y", "z"] : ["x", "y"];
  const record = (ordinate: (name: string, i: number) => string): string =>
    `{ ${names.map((name, i) => `${name}: coalesce(${ordinate(name, i)}, 'NaN'::DOUBLE)`).join(", ")} }`;
  if (shape === "Point")
    return `CASE WHEN ${value} IS NOT NULL THEN ${record((name) => `ST_${name}(${value})`)} END`;
  const nested = (list: string, depth: number): string =>
    depth === 0
      ? record((_, i) => `${list}[${i + 1}]`)
      : `list_transform(${list}, lambda item${depth}: ${nested(`item${depth}`, depth - 1)})`;
  const depth = GEOARROW_DEPTHS[shape];
  const whole = shape.startsWith("Multi") ? `ST_Multi(${value})` : value;
  const lists = `CASE WHEN ST_IsEmpty(${value}) THEN '[]'::JSON ELSE json_extract(ST_AsGeoJSON(${whole}), '$.coordinates') END`;
  return nested(`(${lists})::DOUBLE${"[]".repeat(depth + 1)}`, depth);
}
