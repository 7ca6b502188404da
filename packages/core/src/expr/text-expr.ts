import type { Expr } from "./expr.ts";
import { NumberExpr } from "./number-expr.ts";
import type { Like, Operand } from "./operands.ts";
import * as words from "./text.ts";

/** The methods of an expression that holds text. */
export abstract class TextExpr<T> extends NumberExpr<T> {
  /**
   * In lower case.
   * @example
   * cities.mutate((c) => ({ name: c.name.lower() }))
   */
  lower(): Expr<Like<T, string>> {
    return this.method("lower", (self) => words.onText("lower", self));
  }

  /**
   * In upper case.
   * @example
   * cities.mutate((c) => ({ name: c.name.upper() }))
   */
  upper(): Expr<Like<T, string>> {
    return this.method("upper", (self) => words.onText("upper", self));
  }

  /**
   * Without white space at either end.
   * @example
   * cities.mutate((c) => ({ name: c.name.trim() }))
   */
  trim(): Expr<Like<T, string>> {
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
   * Whether the text holds this anywhere, or a list has this item.
   * @example
   * cities.filter((c) => c.name.includes("ar"))
   */
  includes(text: Operand<string> | Operand<number>): Expr<boolean> {
    return this.method("includes", (self) => words.includes(self, text));
  }

  /**
   * Joins values into one text.
   * @example
   * cities.mutate((c) => ({ label: c.name.concat(", ", c.country) }))
   */
  concat(...others: Operand[]): Expr<Like<T, string>> {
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
  replace(pattern: RegExp | Operand<string>, replacement: Operand<string>): Expr<Like<T, string>> {
    return this.method("replace", (self) => words.replace(self, pattern, replacement));
  }

  /**
   * The number of code points, so that an emoji counts as one.
   * @example
   * cities.mutate((c) => ({ value: c.name.textLength() }))
   */
  textLength(): Expr<Like<T, number>> {
    return this.method("textLength", (self) => words.onText("textLength", self));
  }

  /**
   * A part of the text or of a list, as JavaScript's `slice`, but counted in code points.
   * @example
   * cities.mutate((c) => ({ value: c.name.slice(0, 3) }))
   */
  slice(
    start?: Operand<number>,
    end?: Operand<number>,
  ): Expr<unknown extends T ? unknown : T extends string ? string : T> {
    return this.method("slice", (self) => words.slice(self, start, end));
  }

  /**
   * One code point, or one item of a list. A negative index counts from the end. Null if there is none.
   * @example
   * cities.mutate((c) => ({ value: c.name.split(" ").at(-1) }))
   */
  at(
    index: Operand<number>,
  ): Expr<unknown extends T ? unknown : (T extends readonly (infer Item)[] ? Item : string) | null> {
    return this.method("at", (self) => words.at(self, index));
  }

  /**
   * Fills the text from the left up to a length. A longer one stays whole.
   * @example
   * cities.mutate((c) => ({ value: c.pop.cast("text").padStart(9, "0") }))
   */
  padStart(length: Operand<number>, fill: Operand<string> = " "): Expr<Like<T, string>> {
    return this.method("padStart", (self) => words.pad("padStart", self, length, fill));
  }

  /**
   * Fills the text from the right up to a length.
   * @example
   * cities.mutate((c) => ({ value: c.name.padEnd(10, ".") }))
   */
  padEnd(length: Operand<number>, fill: Operand<string> = " "): Expr<Like<T, string>> {
    return this.method("padEnd", (self) => words.pad("padEnd", self, length, fill));
  }

  /**
   * The list of pieces between separators. An empty separator gives the code points.
   * @example
   * cities.mutate((c) => ({ value: c.name.split(/[aeiou]/) }))
   */
  split(separator: RegExp | Operand<string>): Expr<Like<T, string[]>> {
    return this.method("split", (self) => words.split(self, separator));
  }

  /**
   * A group of the first match, by number or name, or null. By default it is the first, or the whole match if there is none.
   * @example
   * cities.mutate((c) => ({ value: c.name.extract(/^(\w+)on/) }))
   */
  extract(pattern: RegExp | string, group?: number | string): Expr<string | null> {
    return this.method("extract", (self) => words.extract(self, pattern, group));
  }

  /**
   * The number of items in a list.
   * @example
   * cities.mutate((c) => ({ value: c.name.split(" ").size() }))
   */
  size(): Expr<Like<T, number>> {
    return this.method("size", words.size);
  }

  /**
   * The items of a list as one text, as JavaScript's `join`.
   * @example
   * cities.mutate((c) => ({ value: c.name.split("").join("-") }))
   */
  join(separator = ","): Expr<Like<T, string>> {
    return this.method("join", (self) => words.join(self, separator));
  }
}
