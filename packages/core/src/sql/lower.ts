// Turns the relational plan into SELECTs: columns that nothing reads are left out, and a node is merged into
// the SELECT below it whenever SQL's fixed order of clauses gives the same meaning.

import { nearestByBruteForce } from "../operations/nearest-join.ts";
import { matchTest } from "../operations/predicates.ts";
import { positionValue } from "../plan/compose.ts";
import { type Computed, columnsOf, type JoinKind, type Rel } from "../plan/rel.ts";
import { type Ref, refsIn, type Scalar, type SortKey, substitute, walk } from "../plan/scalar.ts";
import { storedNodes } from "../plan/sharing.ts";
import type { From, Output, Select, Stored } from "./select.ts";

const byId = <T extends { readonly ref: Ref }>(items: readonly T[]): Map<number, T> =>
  new Map(items.map((item) => [item.ref.id, item]));

const distinct = (refs: readonly Ref[]): Ref[] => [...new Map(refs.map((ref) => [ref.id, ref])).values()];

const refsOf = (order: readonly SortKey[]): Ref[] => order.map(({ ref }) => ref);

const asIs = (refs: readonly Ref[]): Computed[] => refs.map((ref) => ({ ref, value: ref }));

function selectFrom(from: From, refs: readonly Ref[]): Select {
  return { from, outputs: byId(asIs(refs)), where: [], isClosed: false };
}

function wrap(select: Select): Select {
  return selectFrom(
    { kind: "select", select },
    [...select.outputs.values()].map(({ ref }) => ref),
  );
}

function isPlain(output: Output | undefined): boolean {
  if (!output || "unnest" in output) return false;
  return output.value.kind === "ref" || (output.value.kind === "stored" && !output.value.sql.includes("("));
}

/** Windows and users' SQL may see other rows, so a filter must not be moved under them. */
function seesOtherRows(scalar: Scalar): boolean {
  return walk(scalar).some(({ kind }) => kind === "aggregate" || kind === "raw");
}

/**
 * The SELECT to which `scalars` can be added, and the scalars as they are spelt there.
 * `keys` are columns that will be named as they are, in a sort, a partition or a grouping.
 */
function openFor(below: Select, scalars: readonly Scalar[], keys: readonly Ref[] = []): [Select, Scalar[]] {
  const inside = scalars.flatMap((scalar) => walk(scalar));
  const named = [
    ...keys,
    ...inside.flatMap((one) =>
      one.kind === "aggregate" ? [...refsOf(one.order), ...(one.over?.partition ?? [])] : [],
    ),
  ];
  const isRaw = inside.some(({ kind }) => kind === "raw");
  const merges =
    !below.isClosed &&
    !isRaw &&
    refsIn(...scalars).every(({ id }) => isPlain(below.outputs.get(id))) &&
    named.every(
      ({ id }) =>
        (below.outputs.get(id)?.value as Ref | undefined)?.id === id && isPlain(below.outputs.get(id)),
    );
  if (merges) return [below, scalars.map((one) => substitute(one, ({ id }) => below.outputs.get(id)?.value))];
  const exposed = new Map(
    inside.flatMap((one) => (one.kind === "raw" ? one.uses : [])).map((use) => [use.name, use]),
  );
  return [wrap(exposed.size > 0 ? { ...wrap(below), exposed: [...exposed.values()] } : below), [...scalars]];
}

/** The SELECT with exactly the needed outputs, taken from those that it has and those being added. */
function giving(select: Select, needed: readonly Ref[], added: readonly Output[] = []): Select {
  const fresh = byId(added);
  const outputs = needed.map(({ id, hint }) => {
    const output = fresh.get(id) ?? select.outputs.get(id);
    if (!output) throw new Error(`The plan reads the column ${hint}, which its input does not give.`);
    return output;
  });
  return { ...select, outputs: byId(outputs) };
}

class Lowering {
  private readonly stored: ReadonlyMap<Rel, Stored>;

  constructor(root: Rel) {
    this.stored = new Map([...storedNodes(root)].map((node) => [node, { needed: new Map() }]));
  }

  run(root: Rel, needed: readonly Ref[]): Select {
    const select = this.read(root, needed);
    for (const [node, stored] of [...this.stored].reverse())
      stored.select = this.lower(node, [...stored.needed.values()]);
    return select;
  }

  private read(node: Rel, wanted: readonly Ref[]): Select {
    const needed = distinct(wanted);
    const stored = this.stored.get(node);
    if (!stored) return this.lower(node, needed);
    for (const ref of needed) stored.needed.set(ref.id, ref);
    return selectFrom({ kind: "stored", stored }, needed);
  }

  private lower(node: Rel, needed: readonly Ref[]): Select {
    const neededIds = new Set(needed.map(({ id }) => id));
    const isNeeded = ({ ref }: { readonly ref: Ref }): boolean => neededIds.has(ref.id);
    switch (node.kind) {
      case "unit":
        return selectFrom({ kind: "nothing" }, []);
      case "scan": {
        const position = { ref: node.position, value: positionValue(node) };
        const select = selectFrom({ kind: "table", sql: node.table.from }, []);
        const isClosed = isNeeded(position) && seesOtherRows(position.value);
        return giving({ ...select, isClosed }, needed, [...node.columns, position]);
      }
      case "extend":
        return this.extending(node, needed);
      case "project":
        return this.computing(node.input, node.columns.filter(isNeeded), needed);
      case "filter": {
        const [select, tests] = openFor(this.read(node.input, [...needed, ...refsIn(node.test)]), [
          node.test,
        ]);
        return giving({ ...select, where: [...select.where, ...tests] }, needed);
      }
      case "aggregate": {
        const keys = distinct(node.keys);
        const select = this.computing(node.input, node.columns.filter(isNeeded), needed, keys);
        // Without keys or aggregates, nothing in the SELECT would fold the rows into one.
        if (keys.length === 0 && needed.length === 0) return selectFrom({ kind: "nothing" }, []);
        return { ...select, groupBy: keys, isClosed: true };
      }
      case "sort":
      case "limit": {
        const keys = refsOf(node.order);
        const below = this.read(node.input, [...needed, ...keys]);
        const [select] = openFor(below, [], keys);
        const limit = node.kind === "limit" ? { offset: node.offset, count: node.count } : undefined;
        return giving({ ...select, orderBy: node.order, ...(limit && { limit }), isClosed: true }, needed);
      }
      case "unnest": {
        const passed = needed.filter(({ id }) => id !== node.item.id && id !== node.index?.id);
        // Outputs beside an unnest would be computed once per item, so they get a SELECT of their own.
        const select = wrap(this.read(node.input, [...passed, node.list]));
        const added: Output[] = [{ ref: node.item, value: node.list, unnest: "items" }];
        if (node.index) added.push({ ref: node.index, value: node.list, unnest: "indexes" });
        return wrap(giving({ ...select, isClosed: true }, distinct([...needed, node.item]), added));
      }
      case "join":
        return this.joining(node.how, node, node.on, needed);
      case "spatialJoin":
        return this.joining(node.how, node, matchTest(node.match, node.x, node.y), needed);
      case "nearestJoin":
        return this.lower(nearestByBruteForce(node), needed);
      case "concat": {
        const selects = node.inputs.map((input, i) => {
          const values = new Map(node.refs.map(({ id }, column) => [id, node.values[i]?.[column] as Scalar]));
          return this.computing(
            input,
            needed.map((ref) => ({ ref, value: values.get(ref.id) as Scalar })),
            needed,
          );
        });
        return selectFrom({ kind: "concat", selects }, needed);
      }
    }
  }

  /** A run of new columns that do not read each other is taken in one go, so that a wide table costs no more than its width. */
  private extending(top: Extract<Rel, { kind: "extend" }>, needed: readonly Ref[]): Select {
    const wanted = new Set(needed.map(({ id }) => id));
    const read = new Set<number>();
    const columns: Computed[] = [];
    let at: Rel = top;
    while (at.kind === "extend" && !read.has(at.column.ref.id) && (at === top || !this.stored.has(at))) {
      const { ref, value } = at.column;
      if (wanted.has(ref.id)) {
        if (columns.length > 0 && (seesOtherRows(value) || seesOtherRows((columns[0] as Computed).value)))
          break;
        columns.push(at.column);
        for (const { id } of refsIn(value)) read.add(id);
      }
      at = at.input;
    }
    return this.computing(at, columns, needed);
  }

  private computing(
    input: Rel,
    columns: readonly Computed[],
    needed: readonly Ref[],
    keys?: readonly Ref[],
  ): Select {
    const made = byId(columns);
    const values = columns.map(({ value }) => value);
    const below = this.read(input, [
      ...needed.filter(({ id }) => !made.has(id)),
      ...refsIn(...values),
      ...(keys ?? []),
    ]);
    if (!keys && values.every(({ kind }) => kind === "ref")) {
      // A new id for a column changes nothing else, so it merges into any SELECT.
      const copies = columns.map(({ ref, value }) => ({
        ...(below.outputs.get((value as Ref).id) as Output),
        ref,
      }));
      return giving(below, needed, copies);
    }
    const [select, spelt] = openFor(below, values, keys);
    const added = columns.map(({ ref }, i) => ({ ref, value: spelt[i] as Scalar }));
    return giving({ ...select, isClosed: values.some(seesOtherRows) }, needed, added);
  }

  private joining(
    how: JoinKind,
    sides: { left: Rel; right: Rel },
    on: Scalar,
    needed: readonly Ref[],
  ): Select {
    const all = distinct([...needed, ...refsIn(on)]);
    const rightIds = new Set(columnsOf(sides.right).map(({ id }) => id));
    const fromRight = all.filter(({ id }) => rightIds.has(id));
    const left = this.read(
      sides.left,
      all.filter(({ id }) => !rightIds.has(id)),
    );
    return selectFrom({ kind: "join", how, left, right: this.read(sides.right, fromRight), on }, needed);
  }
}

export function lower(root: Rel, needed: readonly Ref[]): Select {
  return giving(new Lowering(root).run(root, needed), distinct(needed));
}
