import { invalidArgument, PintailError, quoteName, show } from "@pintail/base";
import { joinRaw } from "../plan/raw-text.ts";
import type { LiteralValue } from "../plan/scalar.ts";
import { noteBuilt, noteUsed } from "./dropped.ts";

/** An `Expr` or a `Sql`. The members exist only for the compiler. */
export interface Expression<T = unknown> {
  readonly valueType?: T;
  readonly isExpression: true;
}

/** SQL written by the user, with its values kept apart from its text. */
export class Sql<T = unknown> {
  declare readonly isSql: true;
  declare readonly valueType?: T;
  declare readonly isExpression: true;
  /** @internal */
  readonly parts: readonly string[];
  /** @internal */
  readonly values: readonly unknown[];

  /** @internal */
  constructor(parts: readonly string[], values: readonly unknown[]) {
    const flatParts = [parts[0] ?? ""];
    const flatValues: unknown[] = [];
    for (const [i, value] of values.entries()) {
      noteUsed(value);
      const inner = value instanceof Sql ? value : { parts: ["", ""], values: [value] };
      flatParts.push(flatParts.pop() + (inner.parts[0] ?? ""), ...inner.parts.slice(1));
      flatValues.push(...inner.values);
      flatParts.push(flatParts.pop() + (parts[i + 1] ?? ""));
    }
    this.parts = flatParts;
    this.values = flatValues;
    noteBuilt(this);
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return "a sql fragment";
  }

  /** @internal JavaScript's operators would otherwise work on "[object Object]". */
  [Symbol.toPrimitive](): never {
    throw new PintailError(
      "INVALID_EXPRESSION",
      "A sql fragment cannot be used with JavaScript's operators.",
      {
        hint: "Put the operator inside the tag, and join fragments by interpolating them in another.",
      },
    );
  }
}

export interface SqlTag {
  <T = unknown>(parts: TemplateStringsArray, ...values: unknown[]): Sql<T>;
  /**
   * A table's or column's name, quoted.
   * @example
   * cities.filter(sql`${sql.identifier("pop")} > 1000000`)
   */
  identifier(name: string): Sql;
}

/**
 * DuckDB SQL that fits wherever an expression does. Interpolated values stay values, never SQL.
 * @example
 * cities.filter(sql`pop > ${1_000_000} AND name LIKE 'L%'`)
 */
export const sql: SqlTag = Object.assign(
  <T>(parts: TemplateStringsArray, ...values: unknown[]): Sql<T> => {
    if (!Array.isArray(parts?.raw)) {
      throw invalidArgument(
        "sql is a template tag, not a function.",
        "Write sql`pop > 5`, without brackets.",
        parts,
      );
    }
    // A fragment inside another keeps its meaning only in brackets of its own.
    const wrapped = values.map((value) =>
      value instanceof Sql && !names.has(value) ? bracketed(value) : value,
    );
    return new Sql<T>(
      parts.map((part, i) => part ?? parts.raw[i]),
      wrapped,
    );
  },
  {
    identifier(name: string): Sql {
      const fragment = new Sql([quoteName(String(name))], []);
      names.add(fragment);
      return fragment;
    },
  },
);

const names = new WeakSet<Sql>();

function bracketed(fragment: Sql): Sql {
  return new Sql(["(", fragment.parts.some((part) => part.includes("--")) ? "\n)" : ")"], [fragment]);
}

export function checkLiteral(value: unknown): LiteralValue {
  const isPrimitive = value === null || ["boolean", "number", "bigint", "string"].includes(typeof value);
  if (
    isPrimitive ||
    value instanceof Uint8Array ||
    (value instanceof Date && !Number.isNaN(value.getTime()))
  ) {
    return value as LiteralValue;
  }
  throw invalidArgument(
    `${show(value)} cannot be used as a value.`,
    "Use a column, a number, bigint, string, boolean, valid Date, Uint8Array or null.",
    value,
  );
}

/** How an engine spells a value and a list. */
export interface Spelling {
  value(value: LiteralValue): string;
  list(items: string): string;
}

/** A whole query's text. Only plain values can be interpolated in it. */
export function queryText(fragment: unknown, spelling: Spelling): string {
  if (!(fragment instanceof Sql))
    throw invalidArgument(
      `${show(fragment)} is not SQL.`,
      "Write it inside the tag: query(sql`SELECT …`).",
      fragment,
    );
  const spelt = (value: unknown): string =>
    Array.isArray(value) ? spelling.list(value.map(spelt).join(", ")) : spelling.value(checkLiteral(value));
  return joinRaw(fragment.parts, fragment.values.map(spelt)).replace(/;\s*$/, "");
}
