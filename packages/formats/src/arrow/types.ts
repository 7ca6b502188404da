// Arrow's types, as Flechette and Apache Arrow both describe them, and how each is carried into the engine.

import { PintailError, quoteName } from "@pintail/base";
import { MAX_NESTING } from "@pintail/geometry";

export interface ArrowField {
  readonly name: string;
  readonly type: ArrowType;
  readonly metadata?: ReadonlyMap<string, string> | null;
}

export interface ArrowType {
  readonly typeId: number;
  readonly children?: readonly ArrowField[] | null;
  readonly dictionary?: ArrowType;
  readonly bitWidth?: number;
  readonly signed?: boolean;
  readonly isSigned?: boolean;
  readonly precision?: number;
  readonly scale?: number;
  readonly unit?: number;
  readonly timezone?: string | null;
  readonly stride?: number;
  readonly listSize?: number;
}

/** By the numbers that Arrow's format gives its types. */
const FAMILIES = {
  dictionary: [-1],
  null: [0, 1],
  integer: [2, 18],
  float: [3],
  bytes: [4, 15, 19, 23],
  text: [5, 20, 24],
  boolean: [6],
  decimal: [7],
  date: [8],
  time: [9],
  timestamp: [10],
  list: [12, 16, 21, 25, 26],
  struct: [13],
  map: [17],
  runs: [22],
} as const;

export type Family = keyof typeof FAMILIES | "other";

export const familyOf = ({ typeId }: ArrowType): Family =>
  (Object.keys(FAMILIES) as (keyof typeof FAMILIES)[]).find((family) =>
    (FAMILIES[family] as readonly number[]).includes(typeId),
  ) ?? "other";

/** How one type travels. */
export interface Carrier {
  readonly storage: "BOOLEAN" | "DOUBLE" | "VARCHAR" | "BLOB";
  /** A value that is not null, as the storage takes it. */
  pack(value: never): unknown;
  /** SQL for the value, from SQL for what was stored. */
  unpack(stored: string): string;
}

const carrier = (
  storage: Carrier["storage"],
  pack: Carrier["pack"],
  unpack: Carrier["unpack"] = (sql) => sql,
): Carrier => ({ storage, pack, unpack });
const same = <T>(value: T): T => value;

/** Inside a list or struct, a value travels as JSON: what its storage would hold, with text for what JSON lacks. */
function inJson(
  type: ArrowType,
  depth: number,
): { pack(value: unknown): unknown; sqlType: string; unpack(sql: string): string } {
  if (depth > MAX_NESTING) {
    throw new PintailError("LIMIT_EXCEEDED", `An Arrow type is nested over ${MAX_NESTING} deep.`, {
      hint: "Flatten it, or leave the column out.",
    });
  }
  const family = familyOf(type);
  const fields = (family === "map" ? type.children?.[0]?.type.children : type.children) ?? [];
  const children = /^(list|struct|map)$/.test(family)
    ? fields.map((field) => inJson(field.type, depth + 1))
    : [];
  const [first, second] = children as [(typeof children)[0], (typeof children)[0]];
  const present = (pack: (value: never) => unknown) => (value: unknown) =>
    value === null || value === undefined ? null : pack(value as never);
  const item = `item${depth}`;
  if (family === "list") {
    const unpack = (sql: string): string => `list_transform(${sql}, lambda ${item}: ${first.unpack(item)})`;
    return {
      pack: present((list: Iterable<unknown>) => Array.from(list, first.pack)),
      sqlType: `${first.sqlType}[]`,
      unpack,
    };
  }
  if (family === "map") {
    const entry = `{ k: ${first.unpack(`${item}.k`)}, v: ${second.unpack(`${item}.v`)} }`;
    return {
      pack: present((map: Iterable<[unknown, unknown]>) =>
        Array.from(map, ([k, v]) => ({ k: first.pack(k), v: second.pack(v) })),
      ),
      sqlType: `STRUCT(k ${first.sqlType}, v ${second.sqlType})[]`,
      unpack: (sql) => `map_from_entries(list_transform(${sql}, lambda ${item}: ${entry}))`,
    };
  }
  if (family === "struct" && children.length > 0) {
    const member = (sql: string): string[] =>
      children.map(
        (child, i) => `${quoteName(fields[i]?.name || `field_${i}`)}: ${child.unpack(`(${sql}).f${i}`)}`,
      );
    return {
      pack: present((record: Record<string, unknown>) =>
        Object.fromEntries(children.map((child, i) => [`f${i}`, child.pack(record[fields[i]?.name ?? ""])])),
      ),
      sqlType: `STRUCT(${children.map((child, i) => `f${i} ${child.sqlType}`).join(", ")})`,
      unpack: (sql) => `CASE WHEN ${sql} IS NOT NULL THEN { ${member(sql).join(", ")} } END`,
    };
  }
  const { storage, pack, unpack } = carrierOf(type);
  const spell = (value: unknown): string =>
    value instanceof Uint8Array ? Buffer.from(value).toString("hex") : String(value);
  return {
    pack: present((value) => spell(pack(value))),
    sqlType: "VARCHAR",
    unpack: (sql) => unpack(storage === "BLOB" ? `from_hex(${sql})` : `${sql}::${storage}`),
  };
}

function integers({ bitWidth = 64, signed, isSigned }: ArrowType): Carrier {
  if (bitWidth < 64)
    return carrier(
      "DOUBLE",
      same,
      (sql) => `${sql}::${bitWidth < 32 || (signed ?? isSigned) ? "INTEGER" : "BIGINT"}`,
    );
  return carrier(
    "VARCHAR",
    String,
    (sql) => `${sql}::${(signed ?? isSigned) === false ? "UBIGINT" : "BIGINT"}`,
  );
}

export function carrierOf(type: ArrowType): Carrier {
  const { scale = 0, unit = 1 } = type;
  switch (familyOf(type)) {
    case "dictionary":
      return carrierOf(type.dictionary as ArrowType);
    case "runs":
      return carrierOf(type.children?.[1]?.type as ArrowType);
    case "null":
      return carrier(
        "BOOLEAN",
        () => null,
        () => "NULL",
      );
    case "integer":
      return integers(type);
    case "float":
      return carrier("DOUBLE", same);
    case "bytes":
      return carrier("BLOB", same);
    case "text":
      return carrier("VARCHAR", same);
    case "boolean":
      return carrier("BOOLEAN", same);
    case "decimal": {
      // A library gives either the number, or its digits without the point.
      const digits = (value: unknown): string =>
        typeof value === "number" || scale === 0 ? String(value) : `${value}e${-scale}`;
      return carrier("VARCHAR", digits, (sql) =>
        scale === 0 && (type.precision ?? 0) <= 38 ? `${sql}::HUGEINT` : `${sql}::DOUBLE`,
      );
    }
    case "date":
      return carrier("DOUBLE", Number, (sql) => `epoch_ms(${sql}::BIGINT)::DATE`);
    case "time":
      return carrier(
        "DOUBLE",
        (ticks) => Number(ticks) * 1000 ** (2 - unit),
        (sql) => `make_timestamp(${sql}::BIGINT)::TIME`,
      );
    case "timestamp":
      return carrier(
        "DOUBLE",
        Number,
        (sql) => `make_timestamp((${sql} * 1000)::BIGINT)${type.timezone ? "::TIMESTAMPTZ" : ""}`,
      );
    case "list":
    case "map":
    case "struct": {
      if (!type.children?.length)
        return carrier(
          "VARCHAR",
          () => "{}",
          (sql) => `${sql}::JSON`,
        );
      const { pack, sqlType, unpack } = inJson(type, 0);
      return carrier(
        "VARCHAR",
        (value) => JSON.stringify(pack(value)),
        (sql) => unpack(`(${sql}::JSON::${sqlType})`),
      );
    }
    default:
      // Unions and intervals hold values of several shapes.
      return carrier(
        "VARCHAR",
        (value) =>
          JSON.stringify(value, (_, one: unknown) =>
            typeof one === "bigint"
              ? Number(one)
              : ArrayBuffer.isView(one)
                ? Array.from(one as Float64Array)
                : one,
          ),
        (sql) => `${sql}::JSON`,
      );
  }
}
