import { type ResultOptions, showList } from "@pintail/base";
import { nameLabel, results, type SourceTable, sourcePlan } from "@pintail/core";
import { type Finding, finding, type Report, reportOf } from "../findings.ts";
import type { Pins } from "../pins/pins.ts";
import type { LakeCatalog } from "./catalog.ts";
import { retentionOf } from "./retention.ts";

function descriptionOf(name: string, { comment, columns }: SourceTable): Finding[] {
  const bare = columns.filter((column) => !column.comment).map((column) => column.name);
  const rest = bare.length > 0 ? ` These columns have none: ${showList(bare)}.` : "";
  const checks = [
    {
      name,
      check: "comment",
      ok: Boolean(comment),
      message: `It has ${comment ? "a" : "no"} comment.${rest}`,
    },
  ];
  for (const { name: column, type } of columns) {
    if (type.kind !== "geometry") continue;
    const message = `${showList([column])} has ${type.crs ? (type.crs.id ?? type.crs.name) : "no CRS"}.`;
    checks.push({ name, check: "crs", ok: type.crs !== null, message });
  }
  return checks;
}

export async function validate(
  lake: LakeCatalog,
  { board, signal }: ResultOptions & { board?: Pins | undefined },
): Promise<Report> {
  const version = await lake.versionAt();
  const checks: Finding[] = [];
  for (const entry of await lake.names(version)) {
    const name = nameLabel(entry);
    const opened: { table?: SourceTable; rows?: unknown } = {};
    const read = async (): Promise<[boolean, string]> => {
      const table = await lake.open(entry, version);
      // A count alone comes from the catalogue, and would not miss a lost file.
      const [row] = await lake.engine.rows(
        `SELECT count(*) AS rows, max(hash(COLUMNS(*))) FROM ${table.from}`,
        { signal },
      );
      Object.assign(opened, { table, rows: Object.values(row ?? {})[0] });
      return [true, `All ${opened.rows} rows can be read.`];
    };
    checks.push(await finding(name, "opens", read));
    if (!opened.table) continue;
    checks.push(...descriptionOf(name, opened.table));
    if (!board || entry.isView) continue;
    const compare = async (): Promise<[boolean, string]> => {
      const rows = await results.count(
        sourcePlan(board.store.session, "read", () => board.source(name, undefined)),
        { signal },
      );
      return [rows === opened.rows, `The pin has ${rows} rows, and the lake ${opened.rows}.`];
    };
    checks.push(await finding(name, "pin", compare));
  }
  const age = await retentionOf(lake);
  checks.push({
    name: null,
    check: "retention",
    ok: age !== undefined,
    message: age ? `Snapshots are kept for ${age}.` : "No retention is set.",
  });
  return reportOf(checks);
}
