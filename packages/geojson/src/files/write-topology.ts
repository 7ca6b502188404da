import { createWriteStream } from "node:fs";
import { basename, extname } from "node:path";
import { pipeline } from "node:stream/promises";
import { check } from "@pintail/base";
import { mapPaths, partsIn, pathsIn } from "@pintail/geometry";
import type { Writer } from "@pintail/io";
import type { Feature, Geometry } from "geojson";
import { Losses } from "../losses.ts";
import { featureBatches, outputChecks } from "../output.ts";
import { dropSpoiltRings, type Stitched } from "./quantized-rings.ts";
import { crsMember, crsOf } from "./write.ts";

const options = { ...outputChecks, quantize: check.integer(2, 2 ** 31 - 1), layer: check.text };

/** So many arcs or geometries are turned to text at once, since all of them can outgrow a string. */
const AT_ONCE = 1000;

function* listed(items: readonly unknown[]): Generator<string> {
  for (let at = 0; at < items.length; at += AT_ONCE)
    yield `${at > 0 ? "," : ""}${JSON.stringify(items.slice(at, at + AT_ONCE)).slice(1, -1)}`;
}

/** TopoJSON has no form for an empty point or line. */
function withoutEmpties(shape: Geometry | null): Geometry | null {
  if (!shape || pathsIn(partsIn(shape)).length === 0) return null;
  if (shape.type === "GeometryCollection")
    return { ...shape, geometries: shape.geometries.flatMap((member) => withoutEmpties(member) ?? []) };
  return shape.type.startsWith("Multi")
    ? ({
        ...shape,
        coordinates: (shape.coordinates as unknown[][]).filter(({ length }) => length > 0),
      } as Geometry)
    : shape;
}

/** Finding the shared borders needs every shape at once. Rings run clockwise by default, as d3 and TopoJSON's own tools have them. */
export const topologyWriter: Writer<typeof options> = {
  options,
  async write(
    table,
    binder,
    path,
    { quantize, layer = basename(path, extname(path)), winding = "d3", ...rest },
  ) {
    const { member, warnings } = crsMember(crsOf(table), rest.crs === "keep", true);
    const [losses, features] = [new Losses(table, "types"), [] as Feature<Geometry | null>[]];
    let hasZ = false;
    for await (const batch of featureBatches(table, binder, { ...rest, winding }, true, losses)) {
      for (const feature of batch) {
        const geometry = withoutEmpties(feature.geometry);
        hasZ ||= geometry !== null && (pathsIn(partsIn(geometry))[0]?.[0]?.length ?? 0) > 2;
        features.push({
          ...feature,
          geometry:
            geometry && hasZ
              ? mapPaths(geometry, (path) => path.map((vertex) => vertex.slice(0, 2)))
              : geometry,
        });
      }
    }
    const { topology } = await import("topojson-server");
    const { objects, arcs, ...head } = topology(
      { all: { type: "FeatureCollection", features } as never },
      quantize,
    );
    const { geometries } = objects.all as { geometries: Stitched[] };
    const spoilt = quantize
      ? geometries.filter((made, i) => dropSpoiltRings(made, features[i]?.geometry ?? null, arcs)).length
      : 0;
    if (spoilt > 0)
      warnings.push({
        code: "GEOMETRY_CHANGED",
        message: `In ${spoilt.toLocaleString("en")} of the rows, parts that are thinner than a step of the grid were lost. A greater quantize keeps more.`,
      });
    function* pieces(): Generator<string> {
      yield `${JSON.stringify(head).slice(0, -1)},${member}"objects":{${JSON.stringify(layer)}:{"type":"GeometryCollection","geometries":[`;
      yield* listed(geometries);
      yield ']}},\n"arcs":[';
      yield* listed(arcs);
      yield "]}\n";
    }
    await pipeline(pieces, createWriteStream(path));
    const flattened = hasZ
      ? [
          {
            code: "GEOMETRY_CHANGED",
            message: "TopoJSON's shared borders have only x and y, so Z values are left out.",
          },
        ]
      : [];
    return { rows: features.length, warnings: [...warnings, ...losses.warnings(), ...flattened] };
  },
};
