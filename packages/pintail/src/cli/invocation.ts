// What every command has: a database, a progress bar, Ctrl-C, and standard input as a file.
import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import type { Progress } from "@pintail/duckdb";
import { InvalidArgumentError } from "commander";
import { connect, type Database } from "../database.ts";
import { connectPostgis } from "../postgis.ts";
import { SESSION } from "../table/session.ts";
import { forTerminal } from "./wording.ts";

const QUIET_MS = 1000;
const BAR = 30;

/** Control characters are shown, not obeyed, so that data cannot drive the terminal. */
export const printable = (text: string): string =>
  text.replace(/\p{Cc}/gu, (mark) => `\\x${mark.charCodeAt(0).toString(16).padStart(2, "0")}`);

export const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;

export const list = (text: string): string[] => text.split(",");

export function numbers(text: string): number[] {
  const values = list(text).map((one) => (one.trim() === "" ? NaN : Number(one)));
  if (values.some(Number.isNaN)) throw new InvalidArgumentError("Give numbers, with commas between.");
  return values;
}

export const number = (text: string): number => numbers(text)[0] as number;

export const numberOrText = (text: string): number | string =>
  text.trim() === "" || Number.isNaN(Number(text)) ? text : Number(text);

/** The options that were given, since a format refuses another's even when they are undefined. */
export const stated = <T extends object>(options: T): T =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as T;

export class Invocation {
  readonly db: Database = connect(
    process.stderr.isTTY ? { onProgress: (progress) => this.showProgress(progress) } : {},
  );
  private readonly stopper = new AbortController();
  readonly signal = this.stopper.signal;
  /** Where standard input was kept, which no message should show. */
  inputCopy: string | undefined;
  readonly folder = this.db[SESSION].engine.workFolder();
  private readonly servers = new Map<string, Database>();
  private readonly started = Date.now();
  private hasBar = false;

  constructor() {
    for (const name of ["SIGINT", "SIGTERM"]) process.once(name, () => this.stopper.abort());
    this.takeOverWarnings();
  }

  /** Node prints warnings from a listener of its own, which is left only those that are not Pintail's. */
  private takeOverWarnings(): void {
    const [others, told] = [process.listeners("warning"), new Set<string>()];
    process.removeAllListeners("warning").on("warning", (warning) => {
      if (warning.name !== "PintailWarning") for (const listener of others) listener(warning);
      else if (!told.has(warning.message)) this.warn(`warning: ${forTerminal(warning.message)}`);
      told.add(warning.message);
    });
  }

  /** `-` is standard input, which is kept in a file since some readers go over it twice. */
  async pathOf(input: string): Promise<string> {
    if (input !== "-") return input;
    const path = this.folder.place("standard input");
    await pipeline(process.stdin, createWriteStream(path), { signal: this.signal });
    this.inputCopy = path;
    return path;
  }

  server(address: string): Database {
    const db = this.servers.get(address) ?? connectPostgis(address);
    this.servers.set(address, db);
    return db;
  }

  async close(): Promise<void> {
    this.clearBar();
    for (const db of [...this.servers.values(), this.db]) await db.close();
  }

  print(text: string): void {
    this.clearBar();
    console.log(text);
  }

  warn(text: string): void {
    this.clearBar();
    console.error(`pintail: ${printable(text.replace(/\s*\n\s*/g, " "))}`);
  }

  clearBar(): void {
    if (this.hasBar) process.stderr.write("\r\x1b[K");
    this.hasBar = false;
  }

  private showProgress({ percentage }: Progress): void {
    if (Date.now() - this.started < QUIET_MS) return;
    const done = Math.round((BAR * percentage) / 100);
    process.stderr.write(`\r${"█".repeat(done)}${"░".repeat(BAR - done)} ${Math.floor(percentage)}%\x1b[K`);
    this.hasBar = true;
  }
}
