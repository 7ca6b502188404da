// DuckDB's names for platforms, such as "linux_amd64": an operating system, a processor and perhaps a C library.
import { closeSync, fstatSync, openSync, readSync } from "node:fs";

/** pip takes a macOS tag to cover earlier versions, and other tags only as they are. */
export function wheelTags(platform: string): string[] {
  const [system, processor, library] = platform.split("_");
  const chip = processor === "amd64" ? "x86_64" : processor === "arm64" ? "aarch64" : undefined;
  if (chip && system === "linux" && library === "musl")
    return [`musllinux_1_2_${chip}`, `musllinux_1_1_${chip}`];
  if (chip && !library) {
    if (system === "linux")
      return [`manylinux_2_28_${chip}`, `manylinux_2_17_${chip}`, `manylinux2014_${chip}`];
    if (system === "osx") return [`macosx_14_0_${processor === "arm64" ? processor : chip}`];
    if (system === "windows") return [`win_${processor}`];
  }
  throw new Error(`there are no wheels for ${platform}`);
}

/** An extension ends with eight fields of 32 bytes, last first, and a signature of 256. */
const [FOOTER_BYTES, FIELD_BYTES] = [512, 32];

/** What the file says that it was built for. Undefined if it is no extension, or cannot be read. */
export function builtFor(file: string): { platform: string; version: string } | undefined {
  const footer = Buffer.alloc(FOOTER_BYTES);
  let handle: number | undefined;
  try {
    handle = openSync(file, "r");
    readSync(handle, footer, 0, FOOTER_BYTES, Math.max(0, fstatSync(handle).size - FOOTER_BYTES));
  } catch {
    return undefined;
  } finally {
    if (handle !== undefined) closeSync(handle);
  }
  const field = (i: number): string =>
    footer.toString("latin1", (7 - i) * FIELD_BYTES, (8 - i) * FIELD_BYTES).replaceAll("\0", "");
  return field(0) === "4" ? { platform: field(1), version: field(2) } : undefined;
}
