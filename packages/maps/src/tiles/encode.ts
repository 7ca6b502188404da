// One layer of a vector tile, by version 2.1 of Mapbox's specification.
import { EXTENT, type TilePiece } from "@pintail/geometry";
import { PbfWriter } from "pbf";

export interface TileFeature extends Pick<TilePiece, "row" | "kind" | "geometry"> {
  /** In the order of the layer's names: text, numbers, bigints and flags. Null, NaN and infinities are left out. */
  readonly values: readonly unknown[];
}

const LAYER = { name: 1, features: 2, keys: 3, values: 4, extent: 5, version: 15 } as const;
const FEATURE = { id: 1, tags: 2, type: 3, geometry: 4 } as const;
const VALUE = { text: 1, double: 3, signed: 6, flag: 7 } as const;
const TILE_LAYERS = 3;

function writeValue(value: unknown, out: PbfWriter): void {
  if (typeof value === "boolean") out.writeBooleanField(VALUE.flag, value);
  else if (typeof value !== "number") out.writeStringField(VALUE.text, String(value));
  // The signed form doubles a number, which must stay exact.
  else if (Number.isSafeInteger(2 * value) && Number.isInteger(value))
    out.writeSVarintField(VALUE.signed, value);
  else out.writeDoubleField(VALUE.double, value);
}

/** A feature's id is its row, by which a map knows the pieces of one feature in different tiles. */
export function encodeLayer(
  name: string,
  names: readonly string[],
  features: readonly TileFeature[],
): Uint8Array {
  const values = new Map<unknown, number>();
  const tags: number[] = [];
  const writeFeature = (feature: TileFeature, out: PbfWriter): void => {
    tags.length = 0;
    for (let key = 0; key < names.length; key++) {
      const value = feature.values[key];
      if (value === null || value === undefined || (typeof value === "number" && !Number.isFinite(value)))
        continue;
      const known = values.get(value);
      tags.push(key, known ?? values.size);
      if (known === undefined) values.set(value, values.size);
    }
    out.writeVarintField(FEATURE.id, feature.row);
    out.writePackedVarint(FEATURE.tags, tags);
    out.writeVarintField(FEATURE.type, feature.kind);
    out.writeBytesField(FEATURE.geometry, feature.geometry);
  };
  const tile = new PbfWriter();
  tile.writeMessage(
    TILE_LAYERS,
    (_, out) => {
      out.writeVarintField(LAYER.version, 2);
      out.writeStringField(LAYER.name, name);
      out.writeVarintField(LAYER.extent, EXTENT);
      for (const feature of features) out.writeMessage(LAYER.features, writeFeature, feature);
      for (const key of names) out.writeStringField(LAYER.keys, key);
      for (const value of values.keys()) out.writeMessage(LAYER.values, writeValue, value);
    },
    null,
  );
  return tile.finish();
}
