import {
  aggregate,
  type Batch,
  batchesOf,
  columnsOf,
  Flow,
  Frame,
  fn,
  inputsOf,
  isRereadable,
  type Job,
  materialise,
  nodesOf,
  type Ref,
  type Rel,
  refsIn,
  type Scalar,
  type ShapeRef,
  type SortKey,
  scalarsOf,
  scan,
  storedNodes,
  withInputs,
} from "@pintail/core";
import { engineOf } from "../engine/engine-of.ts";
import { keptFor } from "./kept.ts";

/** The columns that the node reads whatever is wanted of it. */
function ownReads(node: Rel): readonly Ref[] {
  if (node.kind === "aggregate") return node.keys;
  if (node.kind === "sort" || node.kind === "limit") return node.order.map(({ ref }) => ref);
  if (node.kind === "unnest") return [node.list];
  if (node.kind === "spatialJoin") return [node.x, node.y, node.leftId, node.rightId];
  if (node.kind === "nearestJoin")
    return [node.x, node.y, node.leftId, node.rightId, ...node.rightOrder.map(({ ref }) => ref)];
  return node.kind === "filter" || node.kind === "join" || node.kind === "concat"
    ? refsIn(...scalarsOf(node))
    : [];
}

function replaced(root: Rel, old: Rel, by: Rel): Map<Rel, Rel> {
  const done = new Map<Rel, Rel>();
  for (const node of nodesOf(root)) {
    done.set(
      node,
      node === old
        ? by
        : withInputs(
            node,
            inputsOf(node).map((input) => done.get(input) as Rel),
          ),
    );
  }
  return done;
}

/** A plan being rewritten by a rule that runs parts of it first: to probe them, store them, or index them. */
export class Workspace {
  root: Rel;
  readonly job: Job;
  private readonly outputs: readonly Ref[];
  /** What each node has become, as the nodes beneath it were replaced. */
  private readonly successors = new Map<Rel, Rel>();

  constructor(root: Rel, outputs: readonly Ref[], job: Job) {
    this.root = root;
    this.outputs = outputs;
    this.job = job;
  }

  current<Node extends Rel>(node: Node): Node {
    let at: Rel = node;
    for (let next = this.successors.get(at); next; next = this.successors.get(at)) at = next;
    return at as Node;
  }

  /** Whether the node is still in the plan as what it was, and has not been stored or rewritten away. */
  isPending(node: Rel): boolean {
    const current = this.current(node);
    return current.kind === node.kind && nodesOf(this.root).includes(current);
  }

  /** For every reader of the node. */
  replace(node: Rel, by: Rel): void {
    const done = replaced(this.root, this.current(node), by);
    for (const [before, after] of done) if (before !== after) this.successors.set(before, after);
    this.root = done.get(this.root) as Rel;
  }

  /** The columns of the node that the rest of the plan reads. */
  wantedOf(node: Rel): Ref[] {
    const wanted = new Set(this.outputs.map(({ id }) => id));
    const rest = replaced(this.root, this.current(node), { kind: "unit" }).get(this.root) as Rel;
    for (const one of nodesOf(rest).reverse()) {
      const columns = one.kind === "extend" ? [one.column] : "columns" in one ? one.columns : [];
      const values = columns.filter(({ ref }) => wanted.has(ref.id)).map(({ value }) => value);
      for (const { id } of [...ownReads(one), ...refsIn(...values)]) wanted.add(id);
    }
    return [...new Map(columnsOf(this.current(node)).map((ref) => [ref.id, ref])).values()].filter(({ id }) =>
      wanted.has(id),
    );
  }

  /** Makes the node cheap to read again, with the same row ids each time, by storing it if need be. */
  async settle(node: Rel): Promise<Rel> {
    const inside = new Set(nodesOf(this.current(node)));
    // What others read too is stored first, or they would compute it again and might number it differently.
    for (const one of [...[...storedNodes(this.root)].filter((shared) => inside.has(shared)), node]) {
      if (!isRereadable(this.current(one))) await this.store(one);
    }
    return this.current(node);
  }

  /** About how many rows the node has, counting no further than `enough`. Filters are taken to keep them all. */
  async sizeOf(node: Rel, enough: number): Promise<number> {
    const sizes = new Map<Rel, number>();
    for (const one of nodesOf(this.current(node))) {
      let size = Math.max(1, ...inputsOf(one).map((input) => sizes.get(input) as number));
      if (one.kind === "scan") size = one.table.rows ?? (await this.countUpTo(one, enough));
      else if (one.kind === "limit") size = Math.min(size, one.count ?? size);
      else if (one.kind === "aggregate" && one.keys.length === 0) size = 1;
      else if (one.kind === "unnest" && one.index) size = Math.max(size, enough);
      sizes.set(one, size);
    }
    return sizes.get(this.current(node)) as number;
  }

  /** Whether every geometry is of these types. Unless that is known already, the node is settled and read. */
  async holdsOnly(node: Rel, shape: ShapeRef, types: readonly string[]): Promise<boolean> {
    const { shapes } = shape.type;
    if (shapes) return shapes.every((type) => types.includes(type));
    return keptFor(node, [shape], types, async () => {
      const isOther = fn.and(...types.map((type) => fn.ne(fn.typeName(shape), type)));
      return (await this.countUpTo(new Flow(await this.settle(node)).where(isOther).node, 1)) === 0;
    });
  }

  /** The values, in order, a batch at a time. */
  read(flow: Flow, values: readonly Scalar[], order: readonly SortKey[] = []): AsyncGenerator<Batch> {
    const frame = new Frame(flow.node);
    frame.setMany(values.map((value, i) => [`c${i}`, value]));
    frame.order = order;
    return batchesOf(frame, this.job, true);
  }

  /** Runs a relation into a working table, and gives a scan of that with the same columns. */
  async storeAside(node: Rel, refs: readonly Ref[]): Promise<Rel> {
    const frame = new Frame(node);
    frame.fields = refs.map((ref) => ({ name: ref.hint, ref }));
    const table = await materialise(frame, this.job);
    this.job.defer(() => engineOf(this.job).dropScratch(table.from));
    const stored = scan(table);
    return { ...stored, columns: stored.columns.map(({ value }, i) => ({ ref: refs[i] as Ref, value })) };
  }

  private async countUpTo(node: Rel, count: number): Promise<number> {
    const limited: Rel = { kind: "limit", input: node, order: [], offset: 0, count };
    return (await this.job.summary(limited, { rows: aggregate("countRows") })).rows as number;
  }

  private async store(node: Rel): Promise<void> {
    this.replace(node, await this.storeAside(this.current(node), this.wantedOf(node)));
  }
}
