import { PintailError } from "@pintail/base";
import { MAX_NESTING } from "@pintail/geometry";

/** Some JSON that has not been parsed or checked, and the line on which it starts. */
export interface Piece {
  readonly text: string;
  readonly line: number;
  /** An item of a list; a whole value at the top; or what is left of such a value when its list is cut out. */
  readonly kind: "item" | "value" | "rest";
  /** For an item: its list is the `features` of an object. */
  readonly isInFeatures?: boolean;
  /** Where in the text the items were cut out, and the lines that went with them. */
  readonly cut?: { readonly at: number; readonly lines: number };
}

/** Which lists are cut into their items: an array at the top, and the `features` of an object at the top. */
export interface Lists {
  readonly arrays: boolean;
  readonly features: boolean;
}

/** Half of the longest string that V8 can make. */
const MAX_PIECE = 2 ** 28;
/** Room for the deepest property or collection that is allowed; each collection takes two levels. */
const MAX_DEPTH = 2 * MAX_NESTING + 10;

const NEWLINE = 0x0a;
const SPACE = 0x20;
const QUOTE = 0x22;
const COMMA = 0x2c;
const OPEN_ARRAY = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_ARRAY = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;
/** Files that are joined end to end keep theirs. */
const BYTE_ORDER_MARK = 0xfeff;

/**
 * Cuts a series of JSON values into pieces, as text arrives. It only follows strings and brackets: but for the
 * gaps between values, every character ends up in a piece, for JSON.parse to judge.
 */
export class JsonSplitter {
  /** The line that has been reached. */
  line = 1;
  private readonly lists: Lists;
  private depth = 0;
  private inString = false;
  private isEscaped = false;
  /** The line on which the value at the top started, or 0 between values. */
  private valueLine = 0;
  /** The depth inside the list that is being cut up, while in it. */
  private listDepth = -1;
  private items = 0;
  private item = "";
  private itemLine = 1;
  private outside = "";
  private cut: { at: number; lines: number } | undefined;

  constructor(lists: Lists) {
    this.lists = lists;
  }

  /** The pieces that this text completes. */
  push(text: string): Piece[] {
    const pieces: Piece[] = [];
    let { depth, inString } = this;
    let start = 0;
    let at = this.isEscaped ? 1 : 0;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (inString) {
        if (code === QUOTE) inString = false;
        else if (code === BACKSLASH) at++;
        continue;
      }
      if (depth === 0) {
        // The record separator of RFC 7464 is among the codes below the space.
        const isGap = code <= SPACE || code === COMMA || code === BYTE_ORDER_MARK;
        if (isGap && this.valueLine > 0) pieces.push(this.endValue(text.slice(start, at)));
        if (isGap) start = at + 1;
        else this.valueLine ||= this.line;
      } else if (code > COMMA && code < OPEN_ARRAY) continue;
      if (code === QUOTE) inString = true;
      else if (code === NEWLINE) this.line++;
      else if (code === COMMA) {
        if (depth !== this.listDepth) continue;
        pieces.push(this.endItem(text.slice(start, at)));
        start = at + 1;
      } else if (code === OPEN_ARRAY || code === OPEN_OBJECT) {
        if (++depth > MAX_DEPTH) throw this.tooMuch(`Values are nested over ${MAX_NESTING} deep`);
        if (depth > 2 || this.listDepth > 0 || code === OPEN_OBJECT) continue;
        this.outside += text.slice(start, at + 1);
        start = at + 1;
        this.enterIfList(depth, this.outside.length > 200 ? text.slice(Math.max(0, at - 100), at + 1) : "");
      } else if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) {
        if (depth === this.listDepth) {
          const last = this.endItem(text.slice(start, at));
          if (this.items > 1 || last.text.trim() !== "") pieces.push(last);
          this.listDepth = -1;
          if (this.cut) this.cut.lines += this.line;
          start = at;
        }
        if (--depth > 0) continue;
        pieces.push(this.endValue(text.slice(start, at + 1)));
        start = at + 1;
        depth = 0;
      }
    }
    this.isEscaped = at > text.length;
    this.depth = depth;
    this.inString = inString;
    if (this.listDepth > 0) this.item += text.slice(start);
    else this.outside += text.slice(start);
    if (Math.max(this.item.length, this.outside.length) > MAX_PIECE)
      throw this.tooMuch("One value is over 256 MiB");
    return pieces;
  }

  /** The last piece, if nothing marked its end. */
  end(): Piece[] {
    if (this.depth === 0 && !this.inString) return this.valueLine > 0 ? [this.endValue("")] : [];
    throw new PintailError(
      "READ_FAILED",
      `The JSON that starts at line ${this.valueLine} breaks off at line ${this.line}.`,
      {
        hint: "Check that the file is whole, and that no quote or bracket is missing.",
      },
    );
  }

  /** `before` is the text up to the bracket, which spares flattening a long string to look at its end. */
  private enterIfList(depth: number, before: string): void {
    const isFeatures = (): boolean =>
      /[{,]\s*"features"\s*:\s*\[$/.test(before.length > 100 ? before : this.outside.slice(-1000));
    if (depth === 1 ? !this.lists.arrays : !this.lists.features || !isFeatures()) return;
    if (this.cut) {
      throw new PintailError("READ_FAILED", `A second list of features starts at line ${this.line}.`, {
        hint: "Put all of the features in one list.",
      });
    }
    this.listDepth = depth;
    this.cut = { at: this.outside.length, lines: -this.line };
    this.items = 0;
    this.itemLine = this.line;
  }

  private endItem(ending: string): Piece {
    const piece: Piece = {
      text: this.item + ending,
      line: this.itemLine,
      kind: "item",
      isInFeatures: this.listDepth === 2,
    };
    this.item = "";
    this.itemLine = this.line;
    this.items++;
    return piece;
  }

  private endValue(ending: string): Piece {
    const { cut } = this;
    const piece: Piece = {
      text: this.outside + ending,
      line: this.valueLine,
      kind: cut ? "rest" : "value",
      cut,
    };
    this.outside = "";
    this.valueLine = 0;
    this.cut = undefined;
    return piece;
  }

  private tooMuch(problem: string): PintailError {
    return new PintailError("LIMIT_EXCEEDED", `${problem}, at line ${this.line}.`, {
      hint: "Check for a missing quote or bracket, or split the value up.",
    });
  }
}
