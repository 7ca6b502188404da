// JavaScript lets no object take over `&&`, `||`, `??`, `?:` or `if`: to them, an expression is just truthy.
// So a callback's source is read, to find where they would give a wrong answer.

import { COLUMNS, expression, UNKNOWN, outer, use } from "./known.ts";
import { Reader } from "./reader.ts";
import { textOf } from "./source.ts";

const TESTING = /&&|\|\||[?!`<]|[^=]>|==|\b(if|for|while|switch)\b|\[native code\]|\/[/*]/;
const HEAD = /^(?:function\s*[\w$]*\s*)?\(?\s*([\w$]*)\s*\)?\s*(?:=>|\{)/;
/** Each call's opening bracket, with the name before it and the chain that leads to that. */
const CALLS = /([)\]]?[\w$.]*)\s*\(/g;

/** Most callbacks test nothing and call only their columns' methods, and need no parser. */
function isPlain(text: string, isMethod: (name: string) => boolean): boolean {
  const [head, columns] = HEAD.exec(text) ?? [];
  if (head === undefined || TESTING.test(text)) return false;
  const body = text.slice(head.length).replace(/\s+\./g, ".");
  return [...body.matchAll(CALLS)].every(([, callee = ""]) => {
    const [root, ...names] = callee.split(".");
    if (names.length === 0) return root === "" || root === columns || root === "return";
    return (root === columns || root === ")") && isMethod(names.at(-1) as string);
  });
}

/**
 * Throws if the callback, or a helper that it calls, uses one of JavaScript's conditions on an expression.
 * Returns the error instead if only running the callback can confirm it.
 */
export function checkOperators(
  callback: unknown,
  isMethod: (name: string) => boolean,
  given: readonly ("columns" | "expression" | "value")[],
): Error | undefined {
  if (isPlain(textOf(callback), isMethod)) return undefined;
  const args = given.map((kind) =>
    kind === "columns" ? COLUMNS : kind === "expression" ? expression() : UNKNOWN,
  );
  const reader = new Reader(isMethod);
  try {
    use(reader.call(outer(callback), args));
    return reader.verdicts.conclude();
  } catch (error) {
    // Code too long or too deep to follow is still run.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
