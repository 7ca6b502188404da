// The flags that change the rows, which apply in the order in which they were given.
import { invalidArgument, show, unknownColumn } from "@pintail/base";
import { type Sql, sql } from "@pintail/core";
import type { Command } from "commander";
import type { Table } from "../table/table.ts";
import { type Invocation, list, numberOrText, numbers } from "./invocation.ts";
import { hasShapes, type InputFlags, labelOf, open, openBeside } from "./sources.ts";

interface Step {
  readonly name: keyof typeof STEPS;
  /** Null for a `--dissolve` that names no column. */
  readonly value: string | null;
  on?: string;
  largest?: boolean;
}

type Apply = (table: Table, value: string, invocation: Invocation, step: Step) => Table | Promise<Table>;

/** Whoever types the command writes this SQL, as they would in the `sql` tag. */
const typedSql = (text: string): Sql<boolean> => sql(Object.assign([text], { raw: [text] }));

async function simplify(table: Table, tolerance: string, { signal }: Invocation): Promise<Table> {
  const kept = await table.compute({ signal });
  const types = await kept.listGeometryTypes({ signal });
  const coverage = types.every((type) => /polygon/i.test(type));
  return kept.simplify(numberOrText(tolerance), { coverage });
}

async function clip(table: Table, by: string, invocation: Invocation): Promise<Table> {
  const options = { keepType: true };
  if (!/^[-+\d.e ]+(,[-+\d.e ]+)+$/.test(by))
    return table.clip(await openBeside(invocation, by, table), options);
  const box = numbers(by);
  if (box.length === 4) return table.crop(box, options);
  throw invalidArgument(`The box ${show(by)} has ${box.length} numbers.`, "Give xmin,ymin,xmax,ymax.");
}

async function isText(table: Table, name: string): Promise<boolean> {
  const columns = await table.schema();
  const column = columns.find((one) => one.name === name);
  if (!column)
    throw unknownColumn(
      name,
      columns.map((one) => one.name),
    );
  return column.type === "VARCHAR";
}

const KEY = "join key";

/** A command has no casts, so a code that is text on one side, as "01001" is, meets the number on the other. */
async function joinOnKey(table: Table, other: Table, on: string): Promise<[joined: Table, matched: Table]> {
  const [own = "", theirs = own] = on.split("=");
  const [isOwnText, isTheirText] = [await isText(table, own), await isText(other, theirs)];
  const keyed = (side: Table, name: string): Table =>
    side.mutate((c) => ({
      [KEY]: isOwnText === isTheirText ? c(name) : sql`TRY_CAST(${c(name)} AS DECIMAL(38, 9))`,
    }));
  const [left, right] = [keyed(table, own), keyed(other, theirs).drop(theirs)];
  const values = (await hasShapes(right)) ? right.dropGeometry() : right;
  const options = { by: KEY, nullsMatch: false };
  return [left.leftJoin(values, options).drop(KEY), left.semiJoin(values, options)];
}

async function joinByPlace(
  table: Table,
  other: Table,
  largest: boolean,
): Promise<[joined: Table, matched: Table]> {
  if (await hasShapes(other)) return [table.spatialJoin(other, { largest }), table.spatialFilter(other)];
  throw invalidArgument("The file to join has no shapes.", "Name the column that both have, with --on.");
}

async function join(
  table: Table,
  source: string,
  invocation: Invocation,
  { on, largest = false }: Step,
): Promise<Table> {
  const { signal } = invocation;
  const [joined, matched] =
    on === undefined
      ? await joinByPlace(table, await openBeside(invocation, source, table), largest)
      : await joinOnKey(table, await open(invocation, source), on);
  if ((await matched.head(1).count({ signal })) === 0)
    invocation.warn(`warning: No row matches any of ${show(labelOf(source))}.`);
  const result = await joined.compute({ signal });
  const [before, after] = [await table.count({ signal }), await result.count({ signal })];
  if (after > before)
    invocation.warn(
      `warning: Some rows match several of ${show(labelOf(source))}, so ${before.toLocaleString("en")} became ${after.toLocaleString("en")}.` +
        (on === undefined ? " --largest keeps the one match that overlaps most." : ""),
    );
  return result;
}

const STEPS = {
  where: ["<sql>", "keep the rows for which this SQL is true", (table, test) => table.filter(typedSql(test))],
  simplify: [
    "<distance>",
    "drop detail finer than this, such as 100m; neighbours keep their border",
    simplify,
  ],
  dissolve: [
    "[a,b]",
    "merge the shapes that share these columns' values, or all shapes",
    (table, _, __, { value }) => table.union(value === null ? {} : { by: list(value) }),
  ],
  buffer: ["<distance>", "grow each shape, such as by 5km", (table, by) => table.buffer(numberOrText(by))],
  clip: ["<source or box>", "cut the shapes to another source's, or to xmin,ymin,xmax,ymax", clip],
  join: ["<source>", "add the columns of the rows that each shape meets", join],
} satisfies Record<string, [argument: string, help: string, Apply]>;

/** Adds the flags to a command, and gives the means to open its input with them applied. */
export function addSteps(
  command: Command,
  invocation: Invocation,
): (source: string, flags: InputFlags & { makeValid?: boolean }) => Promise<Table> {
  const steps: Step[] = [];
  command.optionsGroup("Steps, which apply in the order given:");
  for (const [name, [argument, help]] of Object.entries(STEPS))
    command
      .option(`--${name} ${argument}`, help)
      .on(`option:${name}`, (value: string | null) => steps.push({ name: name as Step["name"], value }));
  const lastJoin = (): Step => {
    const last = steps.at(-1);
    if (last?.name === "join" && last.on === undefined && !last.largest) return last;
    return command.error("error: Give one of --on and --largest, once, after --join.");
  };
  command.option("--on <a or a=b>", "after --join: match rows by this column instead", (on) => {
    lastJoin().on = on;
  });
  command
    .option("--largest", "after --join: keep only the match that overlaps most")
    .on("option:largest", () => {
      lastJoin().largest = true;
    });
  return async (source, flags) => {
    let table = await open(invocation, source, flags);
    if (flags.makeValid) table = table.makeValid();
    for (const step of steps) {
      const apply: Apply = STEPS[step.name][2];
      table = await apply(table, step.value ?? "", invocation, step);
    }
    return table;
  };
}
