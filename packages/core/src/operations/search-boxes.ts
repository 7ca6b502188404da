import { LEAST_RADIUS, RADIANS } from "@pintail/geometry";
import {
  choose,
  field,
  filterList,
  fn,
  type Input,
  mapList,
  once,
  struct,
  typed,
  when,
} from "../plan/build.ts";
import type { Scalar } from "../plan/scalar.ts";

function planarBoxes(shape: Scalar, reach: Input): Scalar {
  const [xmin, ymin] = [fn.sub(fn.xmin(shape), reach), fn.sub(fn.ymin(shape), reach)];
  const box = fn.makeEnvelope(xmin, ymin, fn.add(fn.xmax(shape), reach), fn.add(fn.ymax(shape), reach));
  return fn.list(struct({ box, earlier: typed(null, box.type) }));
}

/** Degrees of longitude that an angle can span, starting from the shape's latitude nearest a pole. */
function longitudeReach(shape: Scalar, angle: Input): Scalar {
  const latitude = fn.mul(fn.greatest(fn.abs(fn.ymin(shape)), fn.abs(fn.ymax(shape))), RADIANS);
  const reachesPole = fn.gte(fn.add(latitude, angle), Math.PI / 2);
  return when(
    reachesPole,
    720.5,
    fn.div(fn.asin(fn.least(1, fn.div(fn.sin(angle), fn.cos(latitude)))), RADIANS),
  );
}

function geodesicBoxes(shape: Scalar, metres: Input): Scalar {
  const angle = fn.add(fn.div(metres, LEAST_RADIUS), 1e-12);
  const degrees = fn.div(angle, RADIANS);
  const [south, north] = [fn.sub(fn.ymin(shape), degrees), fn.add(fn.ymax(shape), degrees)];
  const span = once(longitudeReach(shape, angle), (reach) =>
    struct({ west: fn.sub(fn.xmin(shape), reach), east: fn.add(fn.xmax(shape), reach) }),
  );
  return once(span, (bounds) => {
    const [west, east] = [field(bounds, "west"), field(bounds, "east")];
    const shifted = (by: Scalar): Scalar => fn.makeEnvelope(fn.add(west, by), south, fn.add(east, by), north);
    // Longitudes are written anywhere from -360 to 360, so the box is repeated wherever it falls among those.
    const shifts = filterList(fn.list(-720, -360, 0, 360, 720), (by) =>
      fn.and(fn.gte(fn.add(east, by), -360), fn.lte(fn.add(west, by), 360)),
    );
    return mapList(shifts, (by) => {
      const hasEarlier = fn.and(fn.gt(by, -720), fn.gte(fn.add(east, by), 0));
      const allEarlier = choose([[hasEarlier, shifted(fn.sub(by, 360))]]);
      return struct({ box: shifted(by), earlier: allEarlier });
    });
  });
}

/**
 * Boxes, of which anything within reach of the shape must meet one: a list of `{ box, earlier }`,
 * where `earlier` is the box before it in the list, or null.
 */
export function searchBoxes(shape: Scalar, { reach, geodesic }: { reach: Input; geodesic: boolean }): Scalar {
  return geodesic ? geodesicBoxes(shape, reach) : planarBoxes(shape, reach);
}
