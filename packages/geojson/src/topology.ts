import { messageOf } from "@pintail/base";
import { unstitched } from "@pintail/geometry";
import { type CommonReadOptions, chooseLayer, unreadable } from "@pintail/io";
import type { Feature, Geometry, Position } from "geojson";
import { isObject } from "./members.ts";

export interface Topology {
  readonly type: "Topology";
  readonly objects: Readonly<Record<string, unknown>>;
}

export const isTopology = (value: unknown): value is Topology =>
  isObject(value) && value.type === "Topology" && isObject(value.objects);

type AnyFeature = Feature<Geometry | null>;

/** Quantizing can leave a vertex this many degrees beyond a pole. */
const SLACK = 1e-3;

type Coordinates = Position | Coordinates[];

function areOnGlobe(coordinates: Coordinates): boolean {
  const [x, y] = coordinates;
  if (typeof x !== "number") return (coordinates as Coordinates[]).every(areOnGlobe);
  return !(Math.abs(x) > 360 || Math.abs(y as number) > 90 + SLACK);
}

function isOnGlobe(shape: Geometry | null): boolean {
  if (shape === null) return true;
  return shape.type === "GeometryCollection"
    ? shape.geometries.every(isOnGlobe)
    : areOnGlobe(shape.coordinates);
}

const cutAtDateline = (feature: AnyFeature): AnyFeature => ({
  ...feature,
  geometry: feature.geometry && (unstitched(feature.geometry) ?? feature.geometry),
});

/**
 * The features of one of a TopoJSON file's objects. The format names no CRS, and is often projected for a screen.
 * On longitude and latitude it is made for d3, whose rings step over 180°.
 */
export async function topologyFeatures(
  file: string,
  topology: Topology,
  { layer, crs }: Pick<CommonReadOptions, "crs"> & { readonly layer?: string | undefined },
): Promise<{ features: readonly AnyFeature[]; isLonLat: boolean }> {
  const name = chooseLayer(file, Object.keys(topology.objects), layer);
  if (name === undefined) return { features: [], isLonLat: true };
  const { feature } = await import("topojson-client");
  try {
    const decoded = feature(topology as never, topology.objects[name] as never) as
      | AnyFeature
      | { features: AnyFeature[] };
    const features = "features" in decoded ? decoded.features : [decoded];
    const isLonLat = (crs?.isLonLat ?? true) && features.every(({ geometry }) => isOnGlobe(geometry));
    return { features: isLonLat ? features.map(cutAtDateline) : features, isLonLat };
  } catch (error) {
    throw unreadable(file, `its shapes do not fit its arcs (${messageOf(error)}).`, undefined, error);
  }
}
