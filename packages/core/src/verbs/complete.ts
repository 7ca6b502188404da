import { invalidArgument } from "@pintail/base";
import { Flow, sameKeys } from "../plan/compose.ts";
import { ascending, type Ref } from "../plan/scalar.ts";
import type { Step } from "../plan/session.ts";
import { checkNames } from "./columns.ts";

export function complete(given: unknown): Step {
  const wanted = [...new Set(checkNames(given))];
  if (wanted.length === 0)
    throw invalidArgument("No column is named.", 'Write complete("place", "year"), say.');
  return (table) => {
    const { groups, groupKeys, order } = table;
    const names = wanted.filter((name) => !groups.includes(name));
    const distinct = (refs: readonly Ref[]): { flow: Flow; refs: Ref[] } => {
      const flow = new Flow(table.node);
      flow.group(refs, {});
      return { flow, refs: refs.map(flow.renew(refs)) };
    };
    const all = distinct(groupKeys);
    const keys = [...all.refs];
    for (const name of names) {
      const { flow, refs } = distinct([...groupKeys, table.column(name)]);
      all.flow.join("inner", flow.node, sameKeys(all.refs, refs));
      keys.push(refs.at(-1) as Ref);
    }
    const keyed = [...groups, ...names];
    table.node = all.flow.join(
      "left",
      table.node,
      sameKeys(
        keys,
        keyed.map((name) => table.column(name)),
      ),
    ).node;
    table.setMany(keyed.map((name, i) => [name, keys[i] as Ref]));
    table.reorder([...keys.map(ascending), ...order]);
  };
}
