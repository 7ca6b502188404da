// What the writers that go through GDAL share.
import { basename } from "node:path";
import { caseSafeNames, PintailError, quoteName, show } from "@pintail/base";
import type { Binder, Job } from "@pintail/core";
import { engineOf, quoteText } from "@pintail/duckdb";
import { lossesIn, type Written } from "@pintail/io";
import type { Layer } from "../layer.ts";
import type { Driver } from "./driver.ts";
import { gdalReader } from "./reader.ts";

/** A name that no attribute has, for a column that the format adds. */
export function freeName({ attributes }: Layer, name: string): string {
  return caseSafeNames([...attributes.map((one) => one.name), name]).names.at(-1) as string;
}

export interface Destination {
  readonly path: string;
  readonly driver: string;
  readonly layerName: string;
  readonly layerOptions: readonly string[];
  /** The type to declare, if all shapes have it. */
  readonly type: string | undefined;
}

export async function writeLayer(
  layer: Layer,
  binder: Binder,
  { path, driver, layerName, layerOptions, type }: Destination,
): Promise<Written> {
  const { from, shape, srs } = layer;
  const values = layer.attributes.map(({ name, sql }) => `${sql} AS ${quoteName(name)}`);
  if (shape) values.push(`${shape} AS ${quoteName(freeName(layer, "geom"))}`);
  const settings = [
    `FORMAT gdal, DRIVER ${quoteText(driver)}, LAYER_NAME ${quoteText(layerName)}`,
    `LAYER_CREATION_OPTIONS (${layerOptions.map(quoteText).join(", ")})`,
    ...(srs ? [`SRS ${quoteText(srs)}`] : []),
    ...(type ? [`GEOMETRY_TYPE ${quoteText(type)}`] : []),
  ];
  const copy = `COPY (SELECT ${values.join(", ")} FROM ${from} AS source) TO ${quoteText(path)} (${settings.join(", ")})`;
  // The rows have been computed already, so any failure is the file's.
  await engineOf(binder)
    .run(copy, binder.options)
    .catch((error: unknown) => {
      throw error instanceof PintailError && error.code === "ENGINE"
        ? notWritten(path, error.problem)
        : error;
    });
  return { rows: layer.rows, warnings: [...layer.warnings, ...(await lossesIn(binder, from, layer.losses))] };
}

/** GDAL does not report every failed write, as on a full disk, so the file is read again. */
export async function requireWritten(
  { session, options }: Job,
  driver: Driver,
  path: string,
  rows: number,
): Promise<void> {
  const engine = engineOf(session);
  let problem: string;
  try {
    const [table] = [await gdalReader(driver).open([path], engine, { hasCrs: true })].flat();
    const [found] = driver.count
      ? [{ rows: await driver.count(path) }]
      : await engine.rows(`SELECT count(*) AS rows FROM ${table?.from}`, options);
    if (found?.rows === rows) return;
    problem = `it has ${found?.rows} of ${rows} rows.`;
  } catch (error) {
    if (!(error instanceof PintailError) || error.code !== "READ_FAILED") throw error;
    problem = error.problem.replace(/^.*? could not be read: /, "");
  }
  throw notWritten(path, problem);
}

function notWritten(path: string, problem: string): PintailError {
  return new PintailError("WRITE_FAILED", `${show(basename(path))} could not be written: ${problem}`, {
    hint: "Check that the disk has room.",
  });
}
