import type { Kernel } from "@pintail/geometry";
import type { Field } from "../plan/frame.ts";
import { joinRaw } from "../plan/raw-text.ts";
import type { Rel } from "../plan/rel.ts";
import type { Aggregate, Ref, Scalar, SortKey } from "../plan/scalar.ts";
import type { Statement } from "../plan/session.ts";
import { type Dialect, refusal } from "./dialect.ts";
import { lower } from "./lower.ts";
import type { From, Output, Select, Stored } from "./select.ts";

/** Prints SELECTs as one statement, with a common table expression for each, in the order of the work. */
class Printer {
  private readonly dialect: Dialect;
  private readonly kernels = new Set<Kernel>();
  private readonly unguarded = new Set<Kernel>();
  private guards = 0;
  private readonly names = new Map<number, string>();
  private readonly stored = new Map<Stored, string>();
  private readonly steps: string[] = [];

  constructor(dialect: Dialect) {
    this.dialect = dialect;
  }

  statement(select: Select, fields: readonly Field[]): Statement {
    const body = this.select(select, fields);
    const sql = this.steps.length > 0 ? `WITH ${this.steps.join(",\n")}\n${body}` : body;
    const kernels = [...this.kernels];
    return { sql, kernels, guarded: new Set(kernels.filter((kernel) => !this.unguarded.has(kernel))) };
  }

  /** Numbered in order of appearance, so that one chain always gives one text. */
  private name({ id, hint }: Ref): string {
    let name = this.names.get(id);
    if (!name) {
      name = this.dialect.quoteName(
        `${hint.replace(/[^\p{L}\p{N}_]+/gu, "_").slice(0, 40)}#${this.names.size + 1}`,
      );
      this.names.set(id, name);
    }
    return name;
  }

  private step(body: string, isStored = false): string {
    const name = this.dialect.quoteName(`step#${this.steps.length + 1}`);
    this.steps.push(`${name} AS ${isStored ? this.dialect.storedStep : ""}(\n  ${body}\n)`);
    return name;
  }

  private from(from: From): string {
    switch (from.kind) {
      case "nothing":
        return "";
      case "table":
        return from.sql;
      case "select":
        return this.step(this.select(from.select));
      case "stored": {
        const name =
          this.stored.get(from.stored) ?? this.step(this.select(from.stored.select as Select), true);
        this.stored.set(from.stored, name);
        return name;
      }
      case "join": {
        const left = this.step(this.select(from.left));
        const right = this.step(this.select(from.right));
        return `${left} ${this.dialect.join(from.how)} ${right} ON ${this.scalar(from.on)}`;
      }
      case "concat":
        return this.step(
          from.selects.map((one) => `SELECT * FROM ${this.step(this.select(one))}`).join("\n  UNION ALL "),
        );
    }
  }

  private output({ value }: Output, alias: string): string {
    const sql = this.scalar(value);
    return sql === alias ? sql : `${sql} AS ${alias}`;
  }

  private outputs(all: readonly Output[]): string[] {
    const [item, index] = ["items", "indexes"].map((what) =>
      all.find((one) => "unnest" in one && one.unnest === what),
    );
    const plain = all.filter((one) => !("unnest" in one)).map((one) => this.output(one, this.name(one.ref)));
    return item
      ? [
          ...plain,
          this.dialect.unnest(this.scalar(item.value), this.name(item.ref), index && this.name(index.ref)),
        ]
      : plain;
  }

  /** With `fields`, this is the outermost SELECT, whose columns get users' names. */
  private select(select: Select, fields?: readonly Field[]): string {
    const from = this.from(select.from);
    const named = ({ name, ref }: Field): string =>
      this.output(select.outputs.get(ref.id) as Output, this.dialect.quoteName(name || " "));
    const own = fields ? [] : this.outputs([...select.outputs.values()]);
    const columns = [...own, ...(fields ?? select.exposed ?? []).map(named)];
    const { where, groupBy, orderBy, limit } = select;
    const newline = fields ? "\n" : "\n  ";
    const isLong = columns.join().length > 90;
    const clauses = [
      `SELECT${isLong ? `${newline}  ` : " "}${columns.join(isLong ? `,${newline}  ` : ", ") || "TRUE"}`,
      from && `FROM ${from}`,
      where.length > 0 && `WHERE ${where.map((test) => this.scalar(test)).join(`${newline}  AND `)}`,
      groupBy?.length && `GROUP BY ${groupBy.map((ref) => this.name(ref)).join(", ")}`,
      this.orderBy(orderBy ?? []),
      limit && limit.count !== null && `LIMIT ${limit.count}`,
      limit?.offset && `OFFSET ${limit.offset}`,
    ];
    return clauses.filter(Boolean).join(newline);
  }

  private orderBy(order: readonly SortKey[]): string {
    const keys = order.map(
      ({ ref, descending }) => `${this.name(ref)}${descending ? " DESC" : ""} NULLS LAST`,
    );
    return keys.length > 0 ? `ORDER BY ${keys.join(", ")}` : "";
  }

  private aggregate({ fn, args, order, over }: Aggregate): string {
    const values = args.map((arg) => this.scalar(arg));
    const sorting = this.orderBy(order);
    const types = args.map(({ type }) => type);
    const keys = order.map(({ ref, descending }) => ({ sql: this.name(ref), descending }));
    if (!over)
      return this.dialect.aggregates[fn](values, { order: sorting && ` ${sorting}`, keys, over: "", types });
    const isRanking = /^(rowNumber|rank|denseRank|ntile|lag|lead)$/.test(fn);
    const { before } = over;
    const window = [
      over.partition.length > 0 && `PARTITION BY ${over.partition.map((ref) => this.name(ref)).join(", ")}`,
      sorting,
      before !== undefined &&
        `ROWS BETWEEN ${before === Infinity ? "UNBOUNDED" : before} PRECEDING AND CURRENT ROW`,
      before === undefined &&
        !isRanking &&
        sorting &&
        "ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING",
    ];
    return this.dialect.aggregates[fn](values, {
      order: "",
      keys: [],
      types,
      over: ` OVER (${window.filter(Boolean).join(" ")})`,
    });
  }

  private scalar(scalar: Scalar): string {
    switch (scalar.kind) {
      case "ref":
        return this.name(scalar);
      case "stored":
        return scalar.sql;
      case "literal":
        return this.dialect.literal(scalar.value, scalar.type);
      case "cast":
        return this.dialect.cast(this.scalar(scalar.args[0]), scalar.args[0].type, scalar.to);
      case "lambda":
        return this.dialect.lambda(
          scalar.params.map((param) => this.name(param)),
          this.scalar(scalar.args[0]),
        );
      case "aggregate":
        return this.aggregate(scalar);
      case "raw":
        return `(${joinRaw(
          scalar.parts,
          scalar.args.map((arg) => this.scalar(arg)),
        )})`;
      case "call": {
        const rendering = this.dialect.functions[scalar.fn];
        const guard = Number(scalar.fn === "choose");
        this.guards += guard;
        const args = scalar.args.map((arg) => ({ sql: this.scalar(arg), type: arg.type }));
        this.guards -= guard;
        if (typeof rendering === "string") return `${rendering}(${args.map(({ sql }) => sql).join(", ")})`;
        if (typeof rendering === "function") return rendering(...args.map(({ sql }) => sql));
        if ("all" in rendering)
          return rendering.all(
            args.map(({ sql }) => sql),
            scalar,
          );
        if ("reason" in rendering) throw refusal(scalar.fn, rendering.reason);
        this.kernels.add(rendering);
        if (this.guards === 0) this.unguarded.add(rendering);
        return this.dialect.kernelCall(rendering, args, scalar.type);
      }
    }
  }
}

export function toStatement(node: Rel, fields: readonly Field[], dialect: Dialect): Statement {
  const select = lower(
    node,
    fields.map(({ ref }) => ref),
  );
  return new Printer(dialect).statement(select, fields);
}
