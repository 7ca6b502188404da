import { check, invalidArgument, show } from "@pintail/base";
import { checkTableName, publicTableName, requireNamed, type Source } from "@pintail/core";
import { commented, quoteText, sourceColumns } from "@pintail/duckdb";
import { checkMoment, type LakeCatalog } from "./catalog.ts";

export function snapshotsSource(lake: LakeCatalog): Source {
  return {
    label: "snapshots()",
    async open() {
      const { engine } = lake;
      const from = `(
        SELECT snapshot_id AS version, snapshot_time::TIMESTAMP AS time, commit_message AS message, author,
          to_json(changes) AS changes
        FROM ${(await lake.attached()).alias}.snapshots()
        ORDER BY snapshot_id)`;
      return {
        from,
        columns: await sourceColumns(engine, await engine.describe(`FROM ${from}`)),
        geometry: null,
      };
    },
  };
}

const checkBound = (value: unknown, name: string): number | Date =>
  typeof value === "number" ? check.integer()(value, name) : checkMoment(value, name);

export function changesSource(lake: LakeCatalog, given: unknown, from: unknown, to: unknown): Source {
  const [name, start] = [checkTableName(given), checkBound(from, "from")];
  const end = to === undefined ? undefined : checkBound(to, "to");
  return {
    label: `changes(${show(publicTableName(name))})`,
    version: async () => String(await lake.versionAt(end)),
    async open() {
      const { engine } = lake;
      const { alias, metadata, setup } = await lake.attached();
      const last = await lake.versionAt(end);
      const [since] =
        start instanceof Date
          ? await engine.rows(
              `SELECT min(snapshot_id) AS id FROM ${metadata}.ducklake_snapshot WHERE epoch_ms(snapshot_time) >= ${start.getTime()}`,
            )
          : [{ id: await lake.versionAt(start) }];
      const first = (since?.id as number | null) ?? Infinity;
      if (first > last && typeof start === "number")
        throw invalidArgument(
          `from is ${first}, which is after version ${last}.`,
          "Give the earlier version first.",
          from,
        );
      const entry = requireNamed(await lake.names(last), name, ` in version ${last}`);
      if (entry.isView)
        throw invalidArgument(`${show(entry.name)} is a view.`, "Ask for the changes to its tables.", given);
      const feed = `ducklake_table_changes(${[alias, entry.schema, entry.name].map(quoteText).join(", ")}, ${Math.min(first, last)}, ${last})`;
      // Within a snapshot, what was there comes before what took its place.
      const rows = `(
        FROM ${feed}
        WHERE ${first <= last}
        ORDER BY snapshot_id, change_type IN ('insert', 'update_postimage'), rowid)`;
      const source = {
        kind: "lake",
        catalog: lake.place.catalog,
        version: last,
        table: publicTableName(entry),
      };
      return {
        from: rows,
        ...(await commented(engine, await lake.columnsOf(rows), entry.columns)),
        origin: async () => ({ setup: await setup(), sources: [source] }),
      };
    },
  };
}
