import { chooseLayer, type GeoJSON, messageOf, unreadable } from "@pintail/core";
import { featuresOf } from "./load.ts";
import { isObject } from "./members.ts";

export interface Topology {
  readonly type: "Topology";
  readonly objects: Readonly<Record<string, unknown>>;
}

export const isTopology = (value: unknown): value is Topology =>
  isObject(value) && value.type === "Topology" && isObject(value.objects);

/** The features of one of a TopoJSON file's objects. */
export async function topologyFeatures(
  file: string,
  topology: Topology,
  layer: string | undefined,
): Promise<readonly unknown[]> {
  const name = chooseLayer(file, Object.keys(topology.objects), layer);
  if (name === undefined) return [];
  const { feature } = await import("topojson-client");
  try {
    return featuresOf(feature(topology as never, topology.objects[name] as never) as GeoJSON);
  } catch (error) {
    throw unreadable(file, `its shapes do not fit its arcs (${messageOf(error)}).`, undefined, error);
  }
}
