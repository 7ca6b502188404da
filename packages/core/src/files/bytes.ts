import { open } from "node:fs/promises";
import { extname } from "node:path";
import { PintailError, show } from "../errors.ts";

/** Part of a file. It is shorter than `length` when the file ends first. */
export async function bytesAt(file: string, start: number, length: number): Promise<Buffer> {
  const handle = await open(file);
  try {
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(length), 0, length, start);
    return buffer.subarray(0, bytesRead);
  } finally {
    await handle.close();
  }
}

export function unreadable(
  file: string,
  reason: string,
  hint = "Check that the file is whole, and that nothing is writing to it.",
  cause?: unknown,
): PintailError {
  return new PintailError("READ_FAILED", `${show(file)} could not be read: ${reason}`, {
    hint,
    value: file,
    cause,
  });
}

/** The error with each working copy, and the files beside it, under the name that the user knows. */
export function renamedIn(
  error: unknown,
  copies: readonly { readonly file: string; readonly name: string }[],
): unknown {
  if (!(error instanceof PintailError)) return error;
  const stem = (file: string): string => file.slice(0, file.length - extname(file).length);
  const renamed = (text: string): string =>
    copies.reduce(
      (all, { file, name }) =>
        all.replaceAll(file, () => name).replaceAll(`${stem(file)}.`, () => `${stem(name)}.`),
      text,
    );
  const { code, problem, hint, value, cause } = error;
  if (renamed(problem) === problem) return error;
  return new PintailError(code, renamed(problem), {
    hint,
    cause,
    value: typeof value === "string" ? renamed(value) : value,
  });
}
