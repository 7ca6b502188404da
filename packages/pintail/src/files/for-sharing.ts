// The readers and writers of files, as lakes, boards and releases use them.
import type { Files } from "@pintail/lake";
import { formatNamed, formatOfPath } from "./formats.ts";
import { filesSource } from "./read.ts";
import { writeWhole } from "./staging.ts";
import { writeHere } from "./write.ts";

export const FILES: Files = {
  source: (engine, label, find, { format, partitionKinds } = {}) =>
    filesSource(
      label,
      async (options) =>
        (await find(options)).map((found) => ({
          ...found,
          format: format ? formatNamed("reader", format) : formatOfPath("reader", found.file),
        })),
      { engine, given: undefined, checked: {}, partitionKinds },
    ),
  write: writeHere,
  writeWhole,
};
