import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { vi } from "vitest";
import { scratchFolder } from "../../pintail/test/helpers.ts";

/** Saves files in a scratch folder. A bare extension gets a name of its own, and no content makes no file. */
export function fileSaver(): (name: string, content?: string | Uint8Array) => string {
  const folder = scratchFolder();
  let count = 0;
  return (name, content) => {
    const path = join(folder, name.startsWith(".") ? `f${++count}${name}` : name);
    mkdirSync(dirname(path), { recursive: true });
    if (content !== undefined) writeFileSync(path, content);
    return path;
  };
}

/** The result, and the codes of the warnings that reached the process on the way. */
export async function warned<T>(work: () => Promise<T>): Promise<[T, string[]]> {
  const spy = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  try {
    return [await work(), spy.mock.calls.map(([, details]) => (details as { code: string }).code)];
  } finally {
    spy.mockRestore();
  }
}
