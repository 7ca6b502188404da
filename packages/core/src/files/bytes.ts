import { open } from "node:fs/promises";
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
