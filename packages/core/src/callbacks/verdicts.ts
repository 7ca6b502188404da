// Whether an operator asks about an expression's value in each row, which JavaScript cannot know, or only
// whether an optional expression is there, which is sound.

import { PintailError } from "@pintail/base";
import type { AnyNode, LogicalOperator } from "acorn";
import { type Known, type Origin, usesOf } from "./known.ts";
import type { CallbackSource } from "./source.ts";

const CHOICE = "Write ifElse(test, a, b), or caseWhen() for several tests.";
const EQUALITY =
  "Write c.a.eq(1) for c.a === 1, c.a.ne(1) for c.a !== 1, and c.a.isNull() for c.a == null. Choose with ifElse() or caseWhen().";

const SPELLINGS = {
  "&&": "Write a.and(b) for a && b.",
  "||": "Write a.or(b) for a || b, or a.coalesce(b) for a default value.",
  "??": "Write a.coalesce(b) for a ?? b.",
  "!": 'Write a.not() for !a, a.isNull() for a missing value, and a.cast("boolean") for !!a. Choose with ifElse().',
  "?:": "Write ifElse(test, a, b) for test ? a : b.",
  if: CHOICE,
  switch: "Write caseWhen([[c.a.eq(1), x], [c.a.eq(2), y]], otherwise).",
  while: `A callback runs once, not for each row. ${CHOICE}`,
  "==": EQUALITY,
  "===": EQUALITY,
  "!=": EQUALITY,
  "!==": EQUALITY,
  "Boolean()": 'Write c.a.cast("boolean"), or c.a.isNotNull().',
  typeof: "Write c.a.isNotNull(). A column has one type, which cast() changes.",
  "Number.isNaN()": "Write c.a.ne(c.a), which holds only for NaN, or c.a.isNull() for a missing value.",
  "Number.isFinite()": "Write c.a.abs().lt(Infinity).",
  "Number.isInteger()": "Write c.a.mod(1).eq(0).",
  "Object.is()": EQUALITY,
  uncalled:
    "Call the method, and go on with methods, as in c.time.year().eq(2020). The length of text is c.name.textLength().",
  "get()": "Write caseWhen([[c.a.eq(key), value]], otherwise), or leftJoin() a table of the pairs.",
  "includes()": "Write c.a.isIn(values).",
  "every()": "Write tests.reduce((a, b) => a.and(b)).",
  "some()": "Write tests.reduce((a, b) => a.or(b)).",
  "filter()": CHOICE,
  "find()": CHOICE,
} as const;

export type Operator = keyof typeof SPELLINGS;

export interface Place {
  readonly node: AnyNode;
  readonly source: CallbackSource;
}

/** One use of `&&`, `||` or `??`. */
export interface Sides {
  readonly left: Known;
  readonly operator: LogicalOperator;
  readonly right: Known;
  readonly rightNode: AnyNode;
  /** Whether the right is built from the left, as in `all && all.and(test)`. */
  readonly usesLeft: boolean;
}

interface Combination extends Sides {
  /** Whether it is in the callback itself, which is given no options. */
  readonly isInCallback: boolean;
  /** Whether its function does nothing else. */
  readonly isWholeHelper: boolean;
  /** Whether the right is one of its function's parameters. */
  readonly isRightGiven: boolean;
}

const LONGEST_QUOTE = 100;

function isStatement({ type }: AnyNode): boolean {
  return type === "AssignmentExpression" || type === "SequenceExpression";
}

function isOfColumns(value: Known): boolean {
  return (
    value.kind === "expression" &&
    value.standing !== "possible" &&
    !value.origins.some(({ source }) => source === "function")
  );
}

export function misuse(operator: Operator, { node, source }: Place): PintailError {
  const code = source.text.slice(node.start, node.end).replace(/\s+/g, " ");
  const quote = code.length > LONGEST_QUOTE ? `${code.slice(0, LONGEST_QUOTE)}…` : code;
  // Compilers turn `??` into a comparison with null, and minifiers turn `if` into `&&` or `||`.
  const mayBeDefault = operator.includes("=") && /null|void 0/.test(code);
  const mayBeIf = node.type === "LogicalExpression" && isStatement(node.right);
  const hint = [SPELLINGS[operator], mayBeDefault && SPELLINGS["??"], mayBeIf && CHOICE]
    .filter(Boolean)
    .join(" ");
  return new PintailError(
    "INVALID_EXPRESSION",
    operator === "uncalled"
      ? `A method is used without being called, in \`${quote}\`.`
      : `JavaScript's ${operator} cannot see an expression's value in each row, in \`${quote}\`.`,
    { hint, value: code },
  );
}

/** Throws at a sure misuse, and keeps the doubtful ones until it is known which expressions were used. */
export class Verdicts {
  private readonly doubts: { origins: readonly Origin[]; operator: Operator; place: Place }[] = [];
  /** The tests that each `&&` and `||` has had on its right. */
  private readonly joined = new Map<AnyNode, Origin[]>();

  /** A `guard` only leads to an error, so it is no fault that it does nothing else with the expression. */
  tested(value: Known, operator: Operator, place: Place, isGuard = false): void {
    if (value.kind === "method" && value.of === "made" && !isGuard) throw misuse("uncalled", place);
    if (value.kind !== "expression" || (isGuard && !value.isTest)) return;
    if (value.standing === "made") throw misuse(operator, place);
    if (!isGuard) this.doubts.push({ origins: value.origins, operator, place });
  }

  /** Judges the two sides together, where the left might be an optional expression. */
  combined(combination: Combination, place: Place): void {
    const { left, operator, right, rightNode, isWholeHelper, isRightGiven, usesLeft } = combination;
    const isTest = right.kind === "expression" && right.isTest && right.standing !== "possible";
    const earlier = this.joined.get(place.node) ?? [];
    if (isTest) this.joined.set(place.node, [...earlier, ...right.origins]);
    if (left.kind !== "expression") return;
    const isThere = left.standing === "returned" || (left.standing === "passed" && isWholeHelper);
    // As in `isBig(c) || isRed(c)`, or `(a, b) => a && b`. In `(test) => test || c.a.gt(0)`, the right is a default.
    const joinsTests =
      isThere &&
      isTest &&
      left.isTest &&
      (right.standing === "passed" ? operator !== "??" : operator === "||" && left.standing === "returned");
    // As in `any = any || c.a.eq(value)`, in a loop.
    const accumulates =
      operator !== "??" &&
      isTest &&
      (right.standing === "made" || left.standing !== "passed") &&
      !isStatement(rightNode) &&
      left.origins.some((origin) => earlier.includes(origin)) &&
      !(operator === "&&" && usesOf(left) > 0);
    const fillsNulls =
      (isThere || (combination.isInCallback && isOfColumns(left))) &&
      operator !== "&&" &&
      rightNode.type === "Literal" &&
      rightNode.value !== null;
    // As in `(a, b) => a ?? b`.
    const wrapsOperator = isThere && isWholeHelper && isRightGiven;
    const hasSides =
      left.standing === "returned" && isOfColumns(right) && !usesLeft && !isStatement(rightNode);
    // As in `isBig(c) || c.flag` and `size(c) ?? c.guess`. In `where(c) ?? c.a.gt(0)`, the right is a default.
    const joinsColumns =
      hasSides && (operator === "??" ? !isTest && !left.isTest : operator === "||" || left.isTest);
    if (joinsTests || accumulates || fillsNulls || wrapsOperator || joinsColumns)
      throw misuse(operator, place);
  }

  /** Judges `test ? 1 : 0`, which is a fault even if the test is used elsewhere too. */
  choseConstant(value: Known, place: Place): void {
    if (value.kind === "expression" && value.isTest && value.standing === "returned")
      throw misuse("?:", place);
  }

  /** An optional expression that was tested and then dropped was taken for its value, if it was built at all. */
  conclude(): PintailError | undefined {
    const faults = this.doubts.filter(({ origins }) => origins.every(({ uses }) => uses === 0));
    const sure = faults.find(
      ({ origins, operator }) => operator === "while" || origins.some(({ source }) => source === "outside"),
    );
    if (sure) throw misuse(sure.operator, sure.place);
    return faults[0] && misuse(faults[0].operator, faults[0].place);
  }
}
