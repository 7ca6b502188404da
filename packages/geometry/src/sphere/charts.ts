// Planes on which great circles are straight, so that GEOS can work on them.

import type { Position } from "geojson";
import type { Vector } from "../geodesy/ellipsoid.ts";
import type { Geos } from "../geos/runtime.ts";
import { type Parts, pathsIn, xOf, yOf } from "../shapes/parts.ts";
import { drawOnMap } from "./map.ts";
import { requireShortArc } from "./tessellate.ts";
import {
  type Cap,
  capOf,
  cross,
  dot,
  mix,
  norm,
  normalOf,
  positionOf,
  unit,
  vectorAt,
  vectorOf,
} from "./vectors.ts";
import { mapRealParts, WHOLE_SPHERE, weld } from "./weld.ts";

/** A gnomonic plane reaches this far from its centre, in radians: 88°. */
export const WIDEST_CAP = 1.536;
/** How closely great circles are followed for shapes that fit in no such cap. */
const MAP_METRES = 1;

export function capOfParts(all: readonly Parts[]): Cap {
  const paths = all.flatMap(pathsIn);
  if (paths.includes(WHOLE_SPHERE)) return { centre: [0, 0, 1], radius: Math.PI };
  const cap = capOf(paths.flat().map(vectorOf));
  for (const path of cap.radius > WIDEST_CAP ? paths : [])
    for (let i = 1; i < path.length; i++) requireShortArc(path[i - 1] as Position, path[i] as Position);
  return cap;
}

const keyOf = (position: Position): string => `${xOf(position)} ${yOf(position)}`;

export abstract class Chart {
  /** The vertices that were drawn, so that they come back to the last digit. Left out where nothing comes back. */
  protected readonly originals: Map<string, Position> | undefined;
  protected readonly axes: readonly [Vector, Vector, Vector];

  constructor(centre: Vector, isForLifting: boolean) {
    const east = unit(cross(Math.abs(centre[2]) < 0.99 ? [0, 0, 1] : [1, 0, 0], centre));
    this.axes = [centre, east, cross(centre, east)];
    this.originals = isForLifting ? new Map() : undefined;
  }

  abstract draw(parts: Parts, geos: Geos): Parts;

  abstract lift(parts: Parts): Parts;

  protected moved(parts: Parts, place: (turned: Vector) => Position): Parts {
    return mapRealParts(parts, (path) =>
      path.map((position) => {
        const vector = vectorOf(position);
        const drawn = place(this.axes.map((axis) => dot(axis, vector)) as unknown as Vector);
        this.originals?.set(keyOf(drawn), position.slice(0, 2));
        return drawn;
      }),
    );
  }

  protected restored(drawn: Position, [a, b, c]: Vector): Position {
    return (
      this.originals?.get(keyOf(drawn)) ??
      positionOf(mix(mix(this.axes[0], a, this.axes[1], b), 1, this.axes[2], c))
    );
  }
}

/** Seen from the Earth's centre, every great circle is a straight line. */
class Gnomonic extends Chart {
  draw(parts: Parts): Parts {
    return this.moved(parts, ([depth, x, y]) => [x / depth, y / depth]);
  }

  lift(parts: Parts): Parts {
    return mapRealParts(parts, (path) =>
      path.map((drawn) => this.restored(drawn, [1, xOf(drawn), yOf(drawn)])),
    );
  }
}

/** Every circle on the sphere is a circle on it, so it keeps which points are Delaunay neighbours. Only for points. */
export class Stereographic extends Chart {
  draw(parts: Parts): Parts {
    return this.moved(parts, ([depth, x, y]) => [x / (1 + depth + 1e-15), y / (1 + depth + 1e-15)]);
  }

  lift(parts: Parts): Parts {
    return mapRealParts(parts, (path) =>
      path.map((drawn) =>
        this.restored(drawn, [(1 - xOf(drawn) ** 2 - yOf(drawn) ** 2) / 2, xOf(drawn), yOf(drawn)]),
      ),
    );
  }
}

/** A map of the whole sphere, turned so that no real vertex falls on its seam or its poles. */
class TurnedMap extends Chart {
  draw(parts: Parts, geos: Geos): Parts {
    return drawOnMap(this.moved(parts, positionOf), MAP_METRES, geos);
  }

  lift(parts: Parts): Parts {
    return mapRealParts({ ...parts, polygons: weld(parts.polygons, true) }, (path) => {
      const vectors = path.map(vectorOf);
      let kept = vectors[0] as Vector;
      return path.flatMap((drawn, i) => {
        const [vector, next] = [vectors[i] as Vector, vectors[i + 1]];
        // The vertices that only followed an arc are not needed on the sphere.
        const isAdded = i > 0 && next && !this.originals?.has(keyOf(drawn));
        const normal = isAdded && dot(kept, next) > 0 ? normalOf(kept, next) : undefined;
        if (normal && Math.abs(dot(normal, vector)) <= 1e-13 * norm(normal)) return [];
        kept = vector;
        return [this.restored(drawn, vector)];
      });
    });
  }
}

export function chartFor({ centre, radius }: Cap, isForLifting: boolean): Chart {
  return radius <= WIDEST_CAP
    ? new Gnomonic(centre, isForLifting)
    : new TurnedMap(vectorAt(23.456_789, 17.654_321), isForLifting);
}
