// The types that a document's Schema elements give to its extended data.
import { isoTime } from "@pintail/io";

export class Schemas {
  /** Each schema's field types, under its id and under its name. */
  private readonly known = new Map<string, Map<string, string>>();
  private readonly all: Map<string, string>[] = [];
  /** Before KML 2.2, a schema could name an element that stands for Placemark. */
  readonly placemarkNames = new Set<string>();
  /** The whole document has been seen, so a second walk adds nothing. */
  isComplete = false;

  add({ id, name, parent }: Readonly<Record<string, string>>): void {
    if (this.isComplete) return;
    const fields = new Map<string, string>();
    this.all.push(fields);
    if (name !== undefined && !this.known.has(name)) this.known.set(name, fields);
    if (id !== undefined) this.known.set(id, fields);
    if (name !== undefined && parent === "Placemark") this.placemarkNames.add(name);
  }

  addField({ name = "", type = "string" }: Readonly<Record<string, string>>): void {
    if (!this.isComplete) this.all.at(-1)?.set(name, type);
  }

  /** Undefined if the schema is in another file, or lacks the field. Without an address, the only schema is meant. */
  typeOf(address: string | undefined, field: string): string | undefined {
    if (address === undefined) return this.all.length === 1 ? this.all[0]?.get(field) : undefined;
    return this.known.get(address.replace(/^#/, ""))?.get(field);
  }
}

/** Text that does not fit the type stays text. */
export function typedValue(text: string, type = "string"): unknown {
  const [bare, kind] = [text.trim(), type.replace(/^\w+:/, "").toLowerCase()];
  const isWhole = /^(u|unsigned)?(int|integer|short|long)(32|64)?$/.test(kind);
  if (!isWhole && !/^(float|double|decimal|bool|boolean|datetime)$/.test(kind)) return text;
  if (bare === "") return null;
  if (kind === "datetime") return isoTime(bare) ?? text;
  if (kind.startsWith("bool")) return /^(1|true)$/i.test(bare) || (/^(0|false)$/i.test(bare) ? false : text);
  if (isWhole && /^[-+]?\d{16,}$/.test(bare)) return bare.length < 39 ? BigInt(bare) : text;
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(bare) ? Number(bare) : text;
}
