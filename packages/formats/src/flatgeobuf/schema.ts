// FlatGeobuf's layout. The engine's GDAL is not used for it: that crashes on a feature without geometry,
// ignores the zones of times, and cannot write Z.

export const MAGIC = Buffer.from("6667620366676200", "hex");
export const NODE_BYTES = 40;
export const NODE_SIZE = 16;

/** The places of fields in each of the format's FlatBuffers tables. */
export const HEADER = {
  name: 0,
  envelope: 1,
  type: 2,
  hasZ: 3,
  hasM: 4,
  columns: 7,
  count: 8,
  nodeSize: 9,
  crs: 10,
} as const;
export const COLUMN = { name: 0, type: 1 } as const;
export const CRS = { authority: 0, code: 1, wkt: 4, codeText: 5 } as const;
export const FEATURE = { geometry: 0, properties: 1 } as const;
export const GEOMETRY = { ends: 0, xy: 1, z: 2, m: 3, type: 6, parts: 7 } as const;

/** In the order of their codes. */
export const COLUMN_TYPES = [
  "Int8",
  "UInt8",
  "Bool",
  "Int16LE",
  "UInt16LE",
  "Int32LE",
  "UInt32LE",
  "BigInt64LE",
  "BigUInt64LE",
  "FloatLE",
  "DoubleLE",
  "String",
  "Json",
  "DateTime",
  "Binary",
] as const;

export type ColumnType = (typeof COLUMN_TYPES)[number];

/** The number of nodes at each level of the index, from the leaves up. */
export function levelSizes(features: number, nodeSize: number): number[] {
  if (features === 0 || nodeSize === 0) return [];
  const sizes = [features];
  do sizes.push(Math.ceil((sizes.at(-1) as number) / Math.max(nodeSize, 2)));
  while (sizes.at(-1) !== 1);
  return sizes;
}
