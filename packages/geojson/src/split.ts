import { MAX_NESTING, PintailError } from "@pintail/core";

/** Some JSON that has not been parsed or checked, and the line on which it starts. */
export interface Piece {
  readonly text: string;
  readonly line: number;
}

/** Half of the longest string that V8 can make. */
const MAX_PIECE = 2 ** 28;
/** Room for the deepest property or collection that is allowed; each collection takes two levels. */
const MAX_DEPTH = 2 * MAX_NESTING + 10;

const NEWLINE = 0x0a;
const QUOTE = 0x22;
const COMMA = 0x2c;
const OPEN_ARRAY = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_ARRAY = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

/**
 * Cuts the items out of the root's `features` array, or out of a root that is an array, as text arrives.
 * It only follows strings and brackets: every character ends up in an item or in the rest, for JSON.parse to judge.
 */
export class FeatureSplitter {
  /** The line that has been reached. */
  line = 1;
  private depth = 0;
  private inString = false;
  private isEscaped = false;
  /** The depth inside the array of features, while in it. */
  private listDepth = -1;
  private hasSeenList = false;
  private hasEnded = false;
  private items = 0;
  private item = "";
  private itemLine = 1;
  private outside = "";
  /** Where in the rest the items were cut out, and the lines that went with them. */
  private readonly cut = { at: 0, fromLine: 0, toLine: 0 };

  /** The items that this text completes. */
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
      } else if (code > COMMA && code < OPEN_ARRAY) continue;
      else if (code === QUOTE) inString = true;
      else if (code === NEWLINE) this.line++;
      else if (code === COMMA) {
        if (depth !== this.listDepth) continue;
        pieces.push(this.endItem(text.slice(start, at)));
        start = at + 1;
      } else if (code === OPEN_ARRAY || code === OPEN_OBJECT) {
        if (++depth > MAX_DEPTH) throw this.tooMuch(`Values are nested over ${MAX_NESTING} deep`);
        if (depth > 2 || this.listDepth > 0) continue;
        if (this.hasEnded) throw this.secondValue();
        if (code === OPEN_OBJECT) continue;
        this.outside += text.slice(start, at + 1);
        start = at + 1;
        this.enterIfList(depth);
      } else if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) {
        if (depth === this.listDepth) {
          const last = this.endItem(text.slice(start, at));
          if (this.items > 1 || last.text.trim() !== "") pieces.push(last);
          this.listDepth = -1;
          this.cut.toLine = this.line;
          start = at;
        }
        if (--depth <= 0) this.hasEnded = true;
        if (depth < 0) depth = 0;
      }
    }
    this.isEscaped = at > text.length;
    this.depth = depth;
    this.inString = inString;
    if (this.listDepth > 0) this.item += text.slice(start);
    else this.outside += text.slice(start);
    if (Math.max(this.item.length, this.outside.length) > MAX_PIECE)
      throw this.tooMuch("One feature is over 256 MiB");
    return pieces;
  }

  /** The document without the items that were cut out. */
  end(): string {
    if (this.depth === 0 && !this.inString) return this.outside;
    throw new PintailError("READ_FAILED", `The JSON breaks off at line ${this.line}.`, {
      hint: "Check that the file is whole, and that no quote or bracket is missing.",
    });
  }

  /** The line in the document of a position in what `end` gave. */
  lineInRest(position: number): number {
    const { at, fromLine, toLine } = this.cut;
    return this.outside.slice(0, position).split("\n").length + (position >= at ? toLine - fromLine : 0);
  }

  private enterIfList(depth: number): void {
    if (depth === 2 && !/[{,]\s*"features"\s*:\s*\[$/.test(this.outside.slice(-1000))) return;
    if (this.hasSeenList) throw this.secondValue();
    this.hasSeenList = true;
    this.listDepth = depth;
    this.cut.at = this.outside.length;
    this.cut.fromLine = this.line;
    this.itemLine = this.line;
  }

  private endItem(ending: string): Piece {
    const piece = { text: this.item + ending, line: this.itemLine };
    this.item = "";
    this.itemLine = this.line;
    this.items++;
    return piece;
  }

  private secondValue(): PintailError {
    return new PintailError(
      "READ_FAILED",
      `A second document or list of features starts at line ${this.line}.`,
      {
        hint: "Put all of the features in one FeatureCollection.",
      },
    );
  }

  private tooMuch(problem: string): PintailError {
    return new PintailError("LIMIT_EXCEEDED", `${problem}, at line ${this.line}.`, {
      hint: "Check for a missing quote or bracket, or split the feature up.",
    });
  }
}
