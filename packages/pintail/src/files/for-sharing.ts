// The readers and writers of files, as lakes, boards and releases use them.

import { filesSource, writePlan, writeWhole } from "@pintail/io";
import type { Files } from "@pintail/lake";
import { FORMATS } from "./formats.ts";

export const FILES: Files = {
  source: (engine, label, find, { format, partitionKinds } = {}) =>
    filesSource(
      label,
      async (options) =>
        (await find(options)).map((found) => ({
          ...found,
          format: format ? FORMATS.named("reader", format) : FORMATS.ofPath("reader", found.file),
        })),
      { engine, formats: FORMATS, given: undefined, checked: {}, partitionKinds },
    ),
  write: (plan, path, options) => writePlan(plan, FORMATS, path, options),
  writeWhole,
};
