import { open } from "node:fs/promises";
import { extname } from "node:path";
import { PintailError, show } from "@pintail/base";
import type { Bbox } from "@pintail/geometry";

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

/** A writer that knows no bounds leaves zeros or NaN in their place. */
export function statedBounds(bytes: Buffer): Bbox | undefined {
  if (bytes.length < 32) return undefined;
  const box = [0, 8, 16, 24].map((at) => bytes.readDoubleLE(at)) as Bbox;
  return box.every(Number.isFinite) && box[0] < box[2] ? box : undefined;
}

export function cutShort(file: string, size: number, needed: number, part = file): PintailError {
  const subject = part === file ? "it" : show(part);
  return unreadable(file, `${subject} is cut short, with ${size} bytes of at least ${needed}.`);
}

export function notA(file: string, format: string): PintailError {
  return unreadable(
    file,
    `it does not start like a ${format}.`,
    "Check that it is whole, or give the format option.",
  );
}
