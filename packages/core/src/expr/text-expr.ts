import type { Expr } from "./expr.ts";
import { NumberExpr } from "./number-expr.ts";
import type { Like, Operand } from "./operands.ts";
import * as words from "./text-and-time.ts";

/** The methods of an expression that holds text. */
export abstract class TextExpr extends NumberExpr {
  /**
   * In lower case.
   * @example
   * cities.mutate((c) => ({ name: c.name.lower() }))
   */
  lower<T>(this: Expr<T>): Expr<Like<T, string>> {
    return this.method("lower", (self) => words.onText("lower", self));
  }

  /**
   * In upper case.
   * @example
   * cities.mutate((c) => ({ name: c.name.upper() }))
   */
  upper<T>(this: Expr<T>): Expr<Like<T, string>> {
    return this.method("upper", (self) => words.onText("upper", self));
  }

  /**
   * Without white space at either end.
   * @example
   * cities.mutate((c) => ({ name: c.name.trim() }))
   */
  trim<T>(this: Expr<T>): Expr<Like<T, string>> {
    return this.method("trim", (self) => words.onText("trim", self));
  }

  /**
   * Whether the text starts with this.
   * @example
   * cities.filter((c) => c.name.startsWith("L"))
   */
  startsWith(text: Operand<string>): Expr<boolean> {
    return this.method("startsWith", (self) => words.onText("startsWith", self, text));
  }

  /**
   * Whether the text ends with this.
   * @example
   * cities.filter((c) => c.name.endsWith("on"))
   */
  endsWith(text: Operand<string>): Expr<boolean> {
    return this.method("endsWith", (self) => words.onText("endsWith", self, text));
  }

  /**
   * Whether the text holds this anywhere.
   * @example
   * cities.filter((c) => c.name.includes("ar"))
   */
  includes(text: Operand<string>): Expr<boolean> {
    return this.method("includes", (self) => words.onText("includes", self, text));
  }

  /**
   * Joins values into one text.
   * @example
   * cities.mutate((c) => ({ label: c.name.concat(", ", c.country) }))
   */
  concat<T>(this: Expr<T>, ...others: Operand[]): Expr<Like<T, string>> {
    return this.method("concat", (self) => words.concat(self, others));
  }

  /**
   * Whether a regular expression matches anywhere in the text.
   * @example
   * cities.filter((c) => c.name.matches(/^l.*n$/i))
   */
  matches(pattern: RegExp | string): Expr<boolean> {
    return this.method("matches", (self) => words.onText("matches", self, words.patternOf(pattern)));
  }

  /**
   * Replaces every match: of a string literally, or of a `RegExp`, whose groups are `$1`, `$2` and so on.
   * @example
   * cities.mutate((c) => ({ name: c.name.replace(/[aeiou]/, "_") }))
   */
  replace<T>(
    this: Expr<T>,
    pattern: RegExp | Operand<string>,
    replacement: Operand<string>,
  ): Expr<Like<T, string>> {
    return this.method("replace", (self) => words.replace(self, pattern, replacement));
  }
}
