// What a query reads and calls, as DuckDB's own parser sees it. Nothing is bound or run.
import type { ResultOptions } from "@pintail/base";
import type { Engine } from "../engine/engine.ts";
import { quoteText } from "../engine/text.ts";

/** Text, a list of texts, or undefined for anything else. */
type Written = readonly string[] | undefined;

export interface TableCall {
  /** In lower case. */
  readonly name: string;
  readonly first: Written;
  /** The named arguments, by their names in lower case. */
  readonly options: ReadonlyMap<string, Written>;
}

export interface Reads {
  readonly calls: readonly TableCall[];
  /** The names after FROM: tables, views, common table expressions, and files. */
  readonly tables: ReadonlySet<string>;
  /** Every function, in lower case. */
  readonly functions: ReadonlySet<string>;
}

interface Syntax {
  readonly class?: string;
  readonly type?: unknown;
  readonly alias?: string;
  readonly function?: Syntax;
  readonly function_name?: string;
  readonly table_name?: string;
  readonly column_names?: readonly string[];
  readonly children?: readonly Syntax[];
  readonly left?: Syntax;
  readonly right?: Syntax;
  readonly value?: { readonly value?: unknown };
}

/** The table functions whose first argument names files. */
export const FILE_READER =
  /^(read_(parquet|text|blob|csv(_auto)?|(nd)?json(_objects)?(_auto)?)|parquet_(scan|schema|(file_|kv_)?metadata)|st_read)$/;

const CONSTANT = String.raw`\{"class":"CONSTANT","type":"VALUE_CONSTANT","query_location":\d+,"value":\{"type":\{"id":"\w+"\},"is_null":(?:true|false,"value":"(?:[^"\\]|\\.)*")\}\}`;
/** Rows that are spelt out say nothing of interest, and their syntax could fill the heap. */
const LATER_ROW = String.raw`,\[${CONSTANT}(?:,${CONSTANT})*\]`;

function written(node: Syntax | undefined): Written {
  const items = node?.function_name === "list_value" ? (node.children ?? []) : [node];
  const texts = items.map((item) => (item?.class === "CONSTANT" ? item.value?.value : undefined));
  return texts.every((text) => typeof text === "string") ? texts : undefined;
}

function callOf({ function_name: name = "", children = [] }: Syntax): TableCall {
  const options = new Map<string, Written>();
  for (const child of children) {
    // An option is spelt `name = value` or `name := value`.
    const isEquation = child.type === "COMPARE_EQUAL";
    const key = (isEquation ? child.left?.column_names?.at(-1) : child.alias)?.toLowerCase();
    if (key) options.set(key, options.has(key) ? undefined : written(isEquation ? child.right : child));
  }
  return { name: name.toLowerCase(), first: children[0]?.alias ? undefined : written(children[0]), options };
}

/** Undefined unless the text is exactly one SELECT. */
export async function readsOf(
  sql: string,
  engine: Engine,
  options: ResultOptions = {},
): Promise<Reads | undefined> {
  const [row] = await engine.rows(
    `SELECT regexp_replace(
      json_serialize_sql(${quoteText(sql)}, skip_null := true, skip_empty := true)::VARCHAR,
      ${quoteText(LATER_ROW)}, '', 'g') AS tree`,
    options,
  );
  const { statements } = JSON.parse(String(row?.tree)) as { statements?: unknown[] };
  if (statements?.length !== 1 || sql.includes("\0")) return undefined;
  const reads = { calls: [] as TableCall[], tables: new Set<string>(), functions: new Set<string>() };
  for (const pending = [...statements]; pending.length > 0; ) {
    const node = pending.pop() as Syntax | null;
    if (typeof node !== "object" || node === null) continue;
    if (node.type === "TABLE_FUNCTION") reads.calls.push(callOf(node.function ?? {}));
    if (node.table_name) reads.tables.add(node.table_name);
    if (node.function_name) reads.functions.add(node.function_name.toLowerCase());
    for (const child of Object.values(node)) pending.push(child);
  }
  return reads;
}

/** The paths and patterns that are written out in the query. */
export function filesIn({ calls, tables }: Reads): string[] {
  const named = calls.flatMap(({ name, first = [] }) => (FILE_READER.test(name) ? first : []));
  const bare = [...tables].filter((name) => /\.(parquet|[ct]sv|(nd)?jsonl?)(\.gz|\.zst)?$/i.test(name));
  return [...new Set([...named, ...bare])];
}
