import type { AnyNode, Function as FunctionNode, Options } from "acorn";

/** A function's source, parsed. */
export interface CallbackSource {
  readonly text: string;
  readonly node: FunctionNode;
  /** The variables that are assigned somewhere other than where they are declared. */
  readonly reassigned: ReadonlySet<string>;
}

/** The function was cut out of a module or a class, whose syntax it may use. */
const OPTIONS: Options = {
  ecmaVersion: "latest",
  allowImportExportEverywhere: true,
  allowSuperOutsideMethod: true,
  checkPrivateFields: false,
};
const MOST_REMEMBERED = 500;
const parsed = new Map<string, CallbackSource | null>();

export function textOf(callback: unknown): string {
  return Function.prototype.toString.call(callback);
}

export function childrenOf(node: AnyNode): AnyNode[] {
  return Object.values(node)
    .flat()
    .filter((child) => typeof child?.type === "string");
}

/** Whether the function has this piece of code nowhere else. */
export function isOnlyMention({ start, end }: AnyNode, { text }: CallbackSource): boolean {
  const code = text.slice(start, end).replace(/[^\w]/g, "\\$&");
  return text.match(new RegExp(`(?<![\\w$.])${code}(?![\\w$])`, "g"))?.length === 1;
}

function parse(text: string): CallbackSource | null {
  const { parseExpressionAt } = require("acorn") as typeof import("acorn");
  const { full } = require("acorn-walk") as typeof import("acorn-walk");
  // A method's source is an expression only inside an object.
  for (const wrapped of [`(${text})`, `({${text.replace(/^#/, "")}})`]) {
    let root: AnyNode;
    try {
      root = parseExpressionAt(wrapped, 0, OPTIONS);
    } catch {
      continue;
    }
    const [method] = root.type === "ObjectExpression" ? root.properties : [];
    const node = method?.type === "Property" ? method.value : root;
    if (node.type !== "FunctionExpression" && node.type !== "ArrowFunctionExpression") continue;
    const reassigned = new Set<string>();
    full(node, (part) => {
      if (part.type === "AssignmentExpression" && part.left.type === "Identifier")
        reassigned.add(part.left.name);
    });
    return { text: wrapped, node, reassigned };
  }
  return null;
}

/** Null for a class, or a native or bound function. The parser is loaded on first use. */
export function sourceOf(text: string): CallbackSource | null {
  if (!parsed.has(text)) {
    if (parsed.size >= MOST_REMEMBERED) parsed.clear();
    parsed.set(text, parse(text));
  }
  return parsed.get(text) ?? null;
}
