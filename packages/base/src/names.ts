import { PintailError, show, showList } from "./errors.ts";
import type { Warning } from "./warnings.ts";

function editDistance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, i) => i);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const replace = (previous[j - 1] as number) + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(replace, (previous[j] as number) + 1, (row[j - 1] as number) + 1);
    }
    previous = row;
  }
  return previous[b.length] as number;
}

/** The names that are within so many edits of a misspelt one, whatever their case, nearest first. */
export function nearNames(name: string, known: readonly string[], edits: number): string[] {
  const fold = (text: string): string => text.toLowerCase().slice(0, 80);
  return known
    .filter((candidate) => Math.abs(fold(candidate).length - fold(name).length) <= edits)
    .map((candidate) => ({ candidate, distance: editDistance(fold(name), fold(candidate)) }))
    .filter(({ distance }) => distance <= edits)
    .sort((a, b) => a.distance - b.distance)
    .map(({ candidate }) => candidate);
}

/** A sentence that offers the names nearest to a misspelt one, or else all of them. */
export function suggest(name: string, known: readonly string[], plural: string): string {
  const near = nearNames(name, known, Math.max(name.length > 3 ? 2 : 1, name.length / 3)).slice(0, 3);
  if (near.length > 0) return `Did you mean ${near.map(show).join(" or ")}?`;
  return known.length > 0
    ? `The ${plural} are ${showList(known, plural === "options" ? known.length : undefined)}.`
    : `There are no ${plural}.`;
}

export function unknownColumn(name: string, known: readonly string[]): PintailError {
  return new PintailError("UNKNOWN_COLUMN", `There is no column ${show(name)}.`, {
    hint: suggest(name, known, "columns"),
    value: name,
  });
}

/** DuckDB and most formats take `AREA` and `area` for one name, so the later one gets a number. */
export function caseSafeNames(names: readonly string[]): { names: string[]; warnings: Warning[] } {
  const reserved = new Set(names.map((name) => name.toLowerCase()));
  const used = new Set<string>();
  const warnings: Warning[] = [];
  const safe = names.map((name) => {
    let choice = name;
    if (name === "" || used.has(name.toLowerCase())) {
      for (let n = 1; choice === name || reserved.has(choice.toLowerCase()); n++) choice = `${name}_${n}`;
      reserved.add(choice.toLowerCase());
      const reason = name === "" ? "a name cannot be empty" : "names must differ by more than letter case";
      warnings.push({
        code: "COLUMN_RENAMED",
        message: `Column ${show(name)} is stored as ${show(choice)}, because ${reason}.`,
      });
    }
    used.add(choice.toLowerCase());
    return choice;
  });
  return { names: safe, warnings };
}

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""').replaceAll("\0", "\uFFFD")}"`;
}
