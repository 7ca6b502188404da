import { basename, extname } from "node:path";
import { type Checked, check, PintailError, show } from "@pintail/base";
import { type SourceTable, WGS84 } from "@pintail/core";
import { type Engine, RowLoader } from "@pintail/duckdb";
import {
  type CommonReadOptions,
  checkEncoding,
  chooseLayer,
  eachFile,
  type Reader,
  unreadable,
} from "@pintail/io";
import { distinctNames } from "../names.ts";
import { withExtendedNames } from "../xml/columns.ts";
import { visitXml } from "../xml/visit.ts";
import { type Container, type Placemark, Placemarks } from "./placemarks.ts";
import { Schemas } from "./schemas.ts";

const options = { layer: check.text, encoding: checkEncoding };

type Walking = Parameters<typeof visitXml>[2];

async function eachPlacemark(
  file: string,
  visitor: Placemarks,
  how: Walking,
  take: (placemark: Placemark) => false | Promise<void>,
): Promise<void> {
  const pause = async (): Promise<void> => {
    for (const placemark of visitor.found.splice(0)) {
      const waiting = take(placemark);
      if (waiting) await waiting;
    }
  };
  await visitXml(file, Object.assign(visitor, { pause }), how).catch((error: unknown) => {
    if (!(error instanceof PintailError) || error.value === file || error.code === "ABORTED") throw error;
    throw unreadable(file, error.problem, error.hint);
  });
}

/** Each folder that holds placemarks is a layer. */
async function layersOf(file: string, how?: Walking, schemas = new Schemas()): Promise<Map<string, number>> {
  const containers = new Set<Container>();
  await eachPlacemark(
    file,
    new Placemarks(schemas),
    how,
    ({ container }) => !containers.add(container) as false,
  );
  const names = distinctNames([...containers].map(({ name }) => name || basename(file, extname(file))));
  return new Map([...containers].map(({ place }, i) => [names[i] as string, place]));
}

async function readFile(
  file: string,
  engine: Engine,
  given: Partial<Checked<typeof options>> & CommonReadOptions,
): Promise<SourceTable> {
  const schemas = new Schemas();
  const layers = await layersOf(file, given, schemas);
  schemas.isComplete = true;
  const place = layers.get(chooseLayer(file, [...layers.keys()], given.layer) ?? "");
  const loader = new RowLoader(engine);
  const visitor = new Placemarks(schemas, given.types);
  loader.setGeometry(null);
  await eachPlacemark(file, visitor, given, ({ container, values, geometry }) => {
    if (container.place !== place) return false;
    for (const [name, value] of values) loader.set(name, value);
    loader.setGeometry(geometry);
    return loader.endRow() && loader.flush();
  });
  const table = await loader.finish(WGS84);
  if (visitor.leftOut.size === 0) return table;
  const message = `${show(file)} has ${[...visitor.leftOut].join(" and ")}, which are not read.`;
  return { ...table, warnings: [...(table.warnings ?? []), { code: "VALUES_LOST", message }] };
}

export const kmlReader: Reader<typeof options> = {
  options,
  async layers(file) {
    const names = [...(await layersOf(file)).keys()];
    return names.length > 0 ? names : undefined;
  },
  open: async (files, engine, given) =>
    withExtendedNames(await eachFile(readFile)(files, engine, given)).tables,
};
