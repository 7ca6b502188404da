import { asVerb, isPlainObject, type ResultOptions, show } from "@pintail/base";
import {
  addVerb,
  checkOther,
  type Plan,
  type Session,
  type Source,
  type Step,
  shapeFromWkb,
  sourcePlan,
  verbs,
} from "@pintail/core";
import { engineOf } from "@pintail/duckdb";
import { publicName } from "@pintail/net";
import { type FormatList, isZip } from "../formats/format-list.ts";
import { checkPlaces, type Place } from "../places.ts";
import { hiveColumns, tableOfFiles } from "./file-columns.ts";
import { type Located, locate, versionOf } from "./locate.ts";
import { type Opening, openFiles } from "./open.ts";
import { placed } from "./placing.ts";
import { checkReadOptions } from "./read-options.ts";

const MOST_SUBSETS = 32;

/** A source that looks for its files afresh for each result, and opens them again if they have changed. */
export function filesSource(
  label: string,
  find: (options: ResultOptions) => Promise<readonly Located[]>,
  opening: Opening,
): Source {
  const subsets = new Map<string, Source>();
  const sourceOf = (look: typeof find, kept?: readonly number[]): Source => {
    let latest: readonly Located[] | undefined;
    return {
      label,
      async version(options) {
        latest = await look(options);
        return JSON.stringify(await Promise.all(latest.map(versionOf)));
      },
      open: async (_, options = {}) =>
        openFiles(latest ?? (await look(options)), { ...opening, ...options, kept }),
    };
  };
  return {
    ...sourceOf(find),
    async partitions(options) {
      const found = await find(options);
      const columns = hiveColumns(
        found,
        opening.checked.hivePartitioning,
        opening.partitionKinds,
        opening.checked.types,
      );
      if (columns.length === 0) return undefined;
      const only = (kept: readonly number[]): Source => {
        const key = JSON.stringify([kept, found.map(({ file, remote }) => remote ?? file)]);
        if (subsets.size >= MOST_SUBSETS) subsets.clear();
        if (!subsets.has(key))
          subsets.set(
            key,
            sourceOf(async () => found, kept),
          );
        return subsets.get(key) as Source;
      };
      return { table: tableOfFiles(columns, found.length), only };
    },
  };
}

export function chooseGeometry(name: string): Step {
  return (table, binder) => {
    if (!table.has(name)) return undefined;
    const column = table.column(name);
    if (column.type.kind === "text") return verbs.parseWktColumn(name)(table, binder);
    if (column.type.kind === "blob") table.set(name, shapeFromWkb(column));
    return table.activate(name);
  };
}

export function readPlan(session: Session, formats: FormatList, paths: unknown, options: unknown): Plan {
  const engine = engineOf(session);
  const given = isPlainObject(options) ? { ...options } : options;
  const places = asVerb("read", () => checkPlaces(paths));
  const gatherers = formats.findServices(places.map(({ path }) => path));
  const checked = asVerb("read", () => {
    const { format } = checkReadOptions(formats, formats.with("reader"), given);
    // What a folder or an archive holds is not known yet, so its options are checked again when it is opened.
    const likely = places.flatMap(
      ({ path }) => format ?? formats.ofPath("reader", path) ?? formats.with("reader"),
    );
    return checkReadOptions(
      formats,
      [...new Set(likely)],
      given,
      places.some(({ path }, i) => isZip(path) || gatherers[i]),
    );
  });
  const find = async (how: ResultOptions): Promise<Located[]> =>
    (
      await Promise.all(
        places.map((place: Place, i): Located[] | Promise<Located[]> => {
          const gather = gatherers[i];
          return gather
            ? [{ file: place.path, format: checked.format, gather }]
            : locate(place, { ...how, engine, formats, told: checked.format, headers: checked.headers });
        }),
      )
    ).flat();
  const typed = places.map((place) => publicName(place.typed));
  const label = `read(${show(Array.isArray(paths) ? typed : typed[0])})`;
  const { geometry, bbox } = checked;
  let plan = sourcePlan(session, "read", () => filesSource(label, find, { engine, formats, given, checked }));
  if (geometry !== undefined) plan = addVerb(plan, "read", () => chooseGeometry(geometry));
  plan = placed(plan, "read", checked);
  return bbox ? addVerb(plan, "read", () => verbs.spatialFilter(checkOther(bbox))) : plan;
}
