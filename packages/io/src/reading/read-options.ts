import { type Check, type Checked, check, checkOptions } from "@pintail/base";
import { checkBbox } from "@pintail/geometry";
import { checkHeaders } from "@pintail/net";
import { checkTypes } from "../formats/declared-types.ts";
import type { FormatList, Readable } from "../formats/format-list.ts";
import { placingChecks } from "./placing.ts";

const commonChecks = (formats: FormatList) => ({
  ...placingChecks,
  format: (value: unknown): Readable => formats.named("reader", value),
  geometry: check.columnName,
  bbox: checkBbox,
  headers: checkHeaders,
  types: checkTypes,
  filename: check.that<boolean | string>("true, false or a column name", (value) =>
    /^(boolean|string)$/.test(typeof value),
  ),
  hivePartitioning: check.boolean,
  unionByName: check.boolean,
});

export type CheckedReadOptions = Partial<Checked<ReturnType<typeof commonChecks>>> & {
  readonly layer?: string;
};

/** Takes the options that every format has, and those of the `likely` ones. */
export function checkReadOptions(
  formats: FormatList,
  likely: readonly Readable[],
  given: unknown,
  hasArchive = false,
): CheckedReadOptions {
  const own: Record<string, Check<unknown>> = Object.assign(
    hasArchive ? { layer: check.text } : {},
    ...likely.map(({ reader }) => reader.options),
  );
  return checkOptions(given, { ...own, ...commonChecks(formats) });
}
