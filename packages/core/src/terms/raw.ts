import { PintailError, show, unknownColumn } from "@pintail/base";
import { fn, typed } from "../plan/build.ts";
import { computed } from "../plan/compose.ts";
import type { Field } from "../plan/frame.ts";
import type { Rel } from "../plan/rel.ts";
import { isShape, type Scalar, substitute, walk } from "../plan/scalar.ts";
import { GroupScope, type Scope, type Term } from "./scope.ts";

const TOKENS = /'(?:[^']|'')*'|--.*|"((?:[^"]|"")*)"|([\p{L}_][\p{L}\p{N}_$]*)/gu;

/** The columns that the text may name. An exact spelling wins over one in another letter case. */
function mentioned(parts: readonly string[], fields: readonly Field[]): Field[] {
  const found = new Map<string, Field>();
  for (const [, quoted, bare] of parts.join(" ").matchAll(TOKENS)) {
    const word = quoted?.replaceAll('""', '"') ?? bare ?? "";
    const folded = word.toLowerCase();
    const field =
      fields.find(({ name }) => name === word) ?? fields.find(({ name }) => name.toLowerCase() === folded);
    if (!word || !field) continue;
    const other = found.get(folded) ?? field;
    if (other !== field) {
      throw new PintailError(
        "INVALID_EXPRESSION",
        `SQL cannot tell ${show(other.name)} from ${show(field.name)}.`,
        {
          hint: `Interpolate the column instead, as in \${c(${show(word)})}.`,
          value: word,
        },
      );
    }
    found.set(folded, field);
  }
  return [...found.values()];
}

/** In `summarise`, the text is itself an aggregate, so what is interpolated must be written out in place. */
function inPlace(scope: GroupScope): Scope {
  const { binder, table, rows } = scope;
  const expand = (value: Scalar): Scalar =>
    substitute(value, ({ id }) => scope.aggregates.find(({ ref }) => ref.id === id)?.value);
  return {
    binder,
    table,
    rows,
    column: (name) => (table.has(name) ? table.column(name) : expand(scope.column(name))),
    reduce: (value) => value,
    constant: (ref) => expand(scope.constant(ref)),
  };
}

/** Only the engine knows the type of a user's SQL, and whether it is right, so the engine is asked. */
export function rawTerm(parts: readonly string[], terms: readonly Term[]): Term {
  return async (scope) => {
    const { table, binder } = scope;
    const isGrouped = scope instanceof GroupScope;
    const args: Scalar[] = [];
    for (const term of terms) args.push(await term(isGrouped ? inPlace(scope) : scope));
    const raw: Scalar = {
      kind: "raw",
      parts,
      args,
      uses: mentioned(parts, table.fields),
      type: { kind: "other" },
    };
    const column = computed("value", raw);
    const node: Rel = isGrouped
      ? { kind: "aggregate", input: table.node, keys: table.groupKeys, columns: [column] }
      : { kind: "extend", input: table.node, column };
    const [described] = await binder
      .describe(node, [{ name: "value", ref: column.ref }])
      .catch((error: unknown) => {
        const missing = /^Referenced column "(.*?)" (was )?not found/.exec(
          (error as PintailError).problem ?? "",
        );
        throw missing ? unknownColumn(missing[1] as string, table.names) : error;
      });
    const crs = walk(raw).find(isShape)?.type.crs ?? null;
    const type = described ? await described.valueType(crs) : raw.type;
    return scope.reduce(typed(type.kind === "geometry" ? fn.unlabel(raw) : raw, type));
  };
}
