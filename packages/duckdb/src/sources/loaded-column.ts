import { PintailError, show, type Warning } from "@pintail/base";
import type { PlainKind, SourceColumn, ValueType } from "@pintail/core";
import { MAX_NESTING } from "@pintail/geometry";
import type { ScratchWriter } from "../engine/scratch-writer.ts";
import type { Storage } from "../engine/vectors.ts";

type Sort = "boolean" | "number" | "bigint" | "string" | "date" | "bytes" | "nested";

const STORAGE: Readonly<Record<Sort, Storage>> = {
  boolean: "BOOLEAN",
  number: "DOUBLE",
  bigint: "VARCHAR",
  string: "VARCHAR",
  date: "DOUBLE",
  bytes: "BLOB",
  nested: "VARCHAR",
};

const LIST_ITEMS: Readonly<Record<string, readonly [string, PlainKind]>> = {
  string: ["VARCHAR", "text"],
  boolean: ["BOOLEAN", "boolean"],
  integer: ["BIGINT", "integer"],
  number: ["DOUBLE", "float"],
  "integer,number": ["DOUBLE", "float"],
};

function toJson(value: unknown, depth: number): string {
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "object" || value === null || value instanceof Date)
    return JSON.stringify(value) ?? "null";
  if (depth >= MAX_NESTING) {
    throw new PintailError(
      "LIMIT_EXCEEDED",
      `A value is nested over ${MAX_NESTING} deep, or contains itself.`,
      {
        hint: "Flatten it, or leave it out.",
      },
    );
  }
  if (Array.isArray(value) || ArrayBuffer.isView(value) || value instanceof Set) {
    return `[${Array.from(value as unknown[], (item) => toJson(item, depth + 1)).join(",")}]`;
  }
  const entries = (value instanceof Map ? [...value] : Object.entries(value)).filter(
    ([, item]) => item !== undefined,
  );
  return `{${entries.map(([key, item]) => `${JSON.stringify(String(key))}:${toJson(item, depth + 1)}`).join(",")}}`;
}

/**
 * One column of JavaScript values. Each sort of value has a slot of its own in the working table, so a value
 * of a new sort far down changes nothing already stored. A column of mixed sorts is read back as JSON.
 */
export class LoadedColumn {
  private readonly name: string;
  private readonly writer: ScratchWriter;
  private readonly slots: Partial<Record<Sort, number>> = {};
  private readonly itemSorts = new Set<string>();
  private hasFractions = false;
  private isWide = false;
  /** An integer that a double would round. */
  private inexact: bigint | undefined;
  private hasInvalidDates = false;

  constructor(name: string, writer: ScratchWriter) {
    this.name = name;
    this.writer = writer;
  }

  set(value: unknown): void {
    if (typeof value === "number") {
      this.hasFractions ||= !Number.isSafeInteger(value);
      this.store("number", value);
    } else if (typeof value === "string") this.store("string", value);
    else if (typeof value === "boolean") this.store("boolean", value);
    else if (typeof value === "bigint" && BigInt.asIntN(128, value) === value) {
      this.isWide ||= BigInt.asIntN(64, value) !== value;
      if (BigInt(Number(value)) !== value && String(Number(value)) !== String(value)) this.inexact ??= value;
      this.store("bigint", String(value));
    } else if (value instanceof Date) {
      this.hasInvalidDates ||= Number.isNaN(value.getTime());
      this.store("date", Number.isNaN(value.getTime()) ? null : value.getTime());
    } else if (value instanceof Uint8Array) this.store("bytes", value);
    else if (typeof value === "object") this.setNested(value);
    else {
      const problem = `Column ${show(this.name)} cannot hold ${show(value)}, in row ${this.writer.rows}.`;
      throw new PintailError("INVALID_DATA", problem, {
        hint: "Use numbers, integers of up to 128 bits, strings, booleans, dates, bytes, arrays or objects.",
        value,
      });
    }
  }

  describe(): SourceColumn {
    const readings = (Object.keys(this.slots) as Sort[]).map((sort) => ({ sort, ...this.reading(sort) }));
    const [first = { sql: "NULL", type: { kind: "null" } as ValueType }] = readings;
    if (readings.length <= 1) return { name: this.name, sql: first.sql, type: first.type };
    if (this.wouldRound) {
      const texts = readings.map(({ sql }) => `regexp_replace(${sql}::VARCHAR, '\\.0$', '')`);
      return { name: this.name, sql: `coalesce(${texts.join(", ")})`, type: { kind: "text" } };
    }
    if (readings.every(({ sort }) => sort === "number" || sort === "bigint")) {
      const kind = this.hasFractions ? "float" : this.isWide ? "wideInteger" : "integer";
      return {
        name: this.name,
        sql: `coalesce(${readings.map(({ sql }) => sql).join(", ")})`,
        type: { kind },
      };
    }
    const values = readings.map(({ sql }) => `to_json(${sql})`);
    return { name: this.name, sql: `coalesce(${values.join(", ")})`, type: { kind: "json" } };
  }

  warnings(): Warning[] {
    const subject = `Column ${show(this.name.replace(/^.*\0/s, ""))}`;
    const asText = `${subject} is text, since beside its fractions ${this.inexact} would be rounded. For numbers, give the types option.`;
    return [
      ...(this.wouldRound ? [{ code: "TYPE_GUESSED", message: asText }] : []),
      ...(this.hasInvalidDates
        ? [{ code: "VALUES_LOST", message: `${subject} has invalid dates, which are read as null.` }]
        : []),
    ];
  }

  private get wouldRound(): boolean {
    return this.inexact !== undefined && this.hasFractions && Object.keys(this.slots).length === 2;
  }

  private setNested(value: unknown): void {
    if (!Array.isArray(value)) this.itemSorts.add("object");
    else
      for (const item of value)
        if (item !== null) this.itemSorts.add(Number.isSafeInteger(item) ? "integer" : typeof item);
    this.store("nested", toJson(value, 0));
  }

  private store(sort: Sort, value: unknown): void {
    this.slots[sort] ??= this.writer.addSlot(STORAGE[sort]);
    this.writer.set(this.slots[sort], value);
  }

  private reading(sort: Sort): { sql: string; type: ValueType } {
    const slot = this.writer.slotName(this.slots[sort] as number);
    const as = (sql: string, kind: PlainKind): { sql: string; type: ValueType } => ({ sql, type: { kind } });
    switch (sort) {
      case "boolean":
        return as(slot, "boolean");
      case "string":
        return as(slot, "text");
      case "bytes":
        return as(slot, "blob");
      case "date":
        return as(`epoch_ms(${slot}::BIGINT)`, "timestamp");
      case "number":
        return this.hasFractions ? as(slot, "float") : as(`${slot}::BIGINT`, "integer");
      case "bigint":
        return this.isWide ? as(`${slot}::HUGEINT`, "wideInteger") : as(`${slot}::BIGINT`, "integer");
      case "nested": {
        const [itemType, kind] = LIST_ITEMS[[...this.itemSorts].sort().join() || "string"] ?? [];
        if (!kind) return as(`${slot}::JSON`, "json");
        return { sql: `${slot}::JSON::${itemType}[]`, type: { kind: "list", item: { kind } } };
      }
    }
  }
}
