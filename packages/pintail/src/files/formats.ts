import { OTHER_FORMATS } from "@pintail/formats";
import { GEOJSON_FORMATS } from "@pintail/geojson";
import { PARQUET_FORMATS } from "@pintail/geoparquet";
import { FormatList } from "@pintail/io";
import { TILE_FORMATS } from "@pintail/maps";
import { findServices } from "@pintail/services";
import type { ReadOptions, WritableFormat, WriteOptions } from "./options.ts";

const DECLARED = [...GEOJSON_FORMATS, ...PARQUET_FORMATS, ...OTHER_FORMATS, ...TILE_FORMATS] as const;

export const FORMATS = new FormatList(DECLARED, findServices);

type Declared = (typeof DECLARED)[number];
type WithReader = Extract<Declared, { reader: object }>;
type WithWriter = Extract<Declared, { writer: object }>;
type OptionsOf<Part> = Part extends { options: infer Checks } ? keyof Checks : never;
type OnlyInOne<A, B> = Exclude<A, B> | Exclude<B, A>;
type None<Leftover extends never> = Leftover;

/** This compiles only while `options.ts` offers exactly the formats that are declared, and all their options.
 * If it says that `string` is not `never`, give the new reader or writer the type of its options, as `Reader<typeof options>`. */
export type OptionsMatchFormats = [
  None<OnlyInOne<WithReader["name"], NonNullable<ReadOptions["format"]>>>,
  None<OnlyInOne<WithWriter["name"], WritableFormat>>,
  None<Exclude<OptionsOf<WithReader["reader"]>, keyof ReadOptions>>,
  None<Exclude<OptionsOf<WithWriter["writer"]>, keyof WriteOptions>>,
];
