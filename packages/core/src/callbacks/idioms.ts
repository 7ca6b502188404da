// Shapes of syntax that mean more than their parts, mostly because a compiler wrote them.

import type { AnyNode, BinaryExpression, ConditionalExpression, Function as FunctionNode } from "acorn";

function isUndefined(node: AnyNode): boolean {
  if (node.type === "UnaryExpression") return node.operator === "void";
  return node.type === "Identifier" && node.name === "undefined";
}

/** The two sides of a conditional that starts by comparing with null. */
function sidesOf({
  test,
  consequent,
  alternate,
}: ConditionalExpression): { absent: AnyNode; present: AnyNode } | null {
  const first = test.type === "LogicalExpression" ? test.left : test;
  if (first.type !== "BinaryExpression") return null;
  if (![first.left, first.right].some((side) => side.type === "Literal" && side.value === null)) return null;
  return first.operator.startsWith("=")
    ? { absent: consequent, present: alternate }
    : { absent: alternate, present: consequent };
}

/** What becomes of `a?.b`: `a == null ? void 0 : a.b`. */
export function isOptionalChain(node: ConditionalExpression): boolean {
  const sides = sidesOf(node);
  return sides !== null && isUndefined(sides.absent) && /^(Member|Call|Conditional)/.test(sides.present.type);
}

/** The `b` in what becomes of `a ?? b`: `a != null ? a : b`. Also the constant in `a ? a : 0`. */
export function defaultIn(node: ConditionalExpression): AnyNode | undefined {
  const { test, consequent, alternate } = node;
  if (test.type === "Identifier" && consequent.type === "Identifier" && test.name === consequent.name)
    return alternate.type === "Literal" ? alternate : undefined;
  const sides = sidesOf(node);
  return sides?.present.type === "Identifier" ? sides.absent : undefined;
}

/** The `x` in `typeof x === "number"`, if it is spelt out there and not held in a variable. */
export function typeTestedIn({ left, right }: BinaryExpression): AnyNode | undefined {
  const [asked, answer] = left.type === "Literal" ? [right, left] : [left, right];
  if (asked.type !== "UnaryExpression" || asked.operator !== "typeof" || answer.type !== "Literal")
    return undefined;
  const isOfValue = /^(number|string|boolean|bigint)$/.test(String(answer.value));
  return isOfValue && asked.argument.type !== "Identifier" ? asked.argument : undefined;
}

export function isParameter(helper: FunctionNode | undefined, node: AnyNode): boolean {
  return (
    node.type === "Identifier" &&
    (helper?.params ?? []).some((one) => one.type === "Identifier" && one.name === node.name)
  );
}

export function onlyThrows(node: AnyNode | null | undefined): boolean {
  return node?.type === "BlockStatement" ? onlyThrows(node.body.at(-1)) : node?.type === "ThrowStatement";
}

export function onlyReturns(helper: FunctionNode | undefined, node: AnyNode): boolean {
  const [first] = helper?.body.type === "BlockStatement" ? helper.body.body : [];
  return (first?.type === "ReturnStatement" ? first.argument : helper?.body) === node;
}
