// From one CRS to another. PROJ moves each vertex alone, so shapes that reach an edge of the map go by way of kernels.

import { PintailError } from "@pintail/base";
import {
  type Bbox,
  type Domain,
  domainOf,
  type GeometryType,
  projParameters,
  RADIANS,
  SEAM_SLACK,
  safeBox,
  wrapLongitude,
} from "@pintail/geometry";
import { type Crs, crsLabel, isRotated, requireCrs, sameCrs, withEdges } from "../crs/crs.ts";
import {
  allOf,
  choose,
  fail,
  filterList,
  fn,
  once,
  onlyHas,
  scalar,
  shapeIn,
  typed,
  when,
} from "../plan/build.ts";
import { either } from "../plan/forms.ts";
import { isSpherical } from "../plan/on-sphere.ts";
import { checkCrs } from "../plan/plan.ts";
import type { Scalar, Shape } from "../plan/scalar.ts";
import { welded } from "./dateline.ts";
import { withDatumWarning, withHeights } from "./datum-shifts.ts";
import { drawn } from "./edges.ts";
import type { Operation } from "./operation.ts";

/** A result smaller than this many metres each way cannot have been torn across the map. */
const SMALL_METRES = 100_000;
/** A shape this many degrees wide has edges that may go either way round the Earth. */
const WIDE_DEGREES = 90;
const NEAR_POLE = 90 - 1e-6;

/** Moves each vertex, and looks at nothing else. */
export function reproject(shape: Shape, to: Crs | null): Shape {
  const { crs, shapes } = shape.type;
  if (!crs || !to || sameCrs(crs, to)) return shapeIn(to, shape, shapes);
  return shapeIn(
    to,
    fn.transform(shape, crs.definition, to.definition, crs.projString, to.projString),
    shapes,
  );
}

const projected = (shape: Scalar, from: string, to: string): Scalar =>
  from === to ? shape : fn.transform(shape, from, to, "", "");

const widthOf = (shape: Scalar): Scalar => fn.sub(fn.xmax(shape), fn.xmin(shape));
const heightOf = (shape: Scalar): Scalar => fn.sub(fn.ymax(shape), fn.ymin(shape));

/** The length of a degree of the equator, in the CRS's unit. */
const degreeIn = ({ isLonLat, datum, unitSize }: Crs): number =>
  (RADIANS * (isLonLat ? 1 : datum.radius)) / unitSize;

const isInDegrees = (crs: Crs): boolean => crs.isLonLat && Math.abs(degreeIn(crs) - 1) < 1e-9;

/** The longitude and latitude whose meridians the CRS's map is torn along. */
function frameOf(crs: Crs): string {
  if (isInDegrees(crs)) return crs.definition;
  return isRotated(crs)
    ? crs.projString.replace(/\+o_proj=\S+/, "+o_proj=longlat").replace(/ \+(units|[xy]_0)=\S+/g, "")
    : (crs.globe as string);
}

const mapOf = (crs: Crs, trustedOnly = false): Domain =>
  domainOf(crs.projString, crs.datum.radius, trustedOnly);

/** The shape in a frame of longitude and latitude, cut opposite `centre` and closed over the poles. */
function onGlobe(shape: Scalar, from: Crs, frame: string, centre: number): Scalar {
  const poles = [90, -90].map((pole) => projected(fn.point(0, pole), frame, from.definition));
  const places = fn.list(...poles.flatMap((pole) => [fn.x(pole), fn.y(pole)]));
  return once(places, (known) => {
    const samples = projected(fn.sampleEdges(shape, degreeIn(from), known), from.definition, frame);
    return fn.ontoGlobe(shape, samples, degreeIn(from), known, centre);
  });
}

/** The maps of the whole world whose rim is a curve. */
const OVALS =
  /^\+proj=(moll|robin|igh|igh_o|goode|hammer|aitoff|wintri|natearth2?|eqearth|eck\d|wag\d|kav\d|vandg) /;
/** Shares of the way to a map's middle: under a millimetre at the rim, then centimetres, then metres. */
const PULLS = [2e-11, 1e-9, 2e-7];

/** Rounding leaves vertices on a world map's rim just outside it, where PROJ finds no place. Their shapes are pulled in. */
function withinRim(shape: Shape, from: Crs): Shape {
  if (!OVALS.test(from.projString) || !from.globe) return shape;
  const parameters = projParameters(from.projString);
  const [x = 0, y = 0] = ["x_0", "y_0"].map((name) => Number(parameters.get(name) ?? 0) / from.unitSize);
  const isOutside = (one: Scalar): Scalar =>
    fn.not(fn.isFinite(fn.xmax(projected(one, from.definition, from.globe as string))));
  const pulledIn = (one: Scalar, [pull, ...further]: readonly number[]): Scalar => {
    if (pull === undefined) return one;
    // The lobes of an interrupted map widen towards the equator, and a step sideways may end between two.
    const across = mapOf(from).tears ? pull / 10_000 : pull;
    const smaller = fn.affineKeepingM(one, 1 - across, 0, 0, 1 - pull, x * across, y * pull);
    return when(
      isOutside(one),
      once(smaller, (next) => pulledIn(next, further)),
      one,
    );
  };
  return either(
    typed(
      once(shape, (one) => pulledIn(one, PULLS)),
      shape.type,
    ) as Shape,
    shape,
  );
}

/** The whole way by kernels. */
function acrossSeams(shape: Shape, from: Crs, to: Crs, domain: Domain): Scalar {
  const frame = frameOf(to);
  const isOnGlobe = isInDegrees(from) && !isRotated(from) && !isRotated(to) && !to.isLonLat;
  const round = isOnGlobe
    ? projected(shape, from.definition, frame)
    : onGlobe(shape, from, frame, domain.centre);
  const fitted = to.isLonLat ? round : fn.ontoMap(round, JSON.stringify(domain), fn.listener());
  return welded(projected(fitted, frame, to.definition));
}

/** Whether a shape on longitude/latitude lies in the box, or in a copy of it a turn away. */
function liesIn(shape: Scalar, centre: number, [west, south, east, north]: Bbox): Scalar {
  const latitudes = [
    ...(south > -90 ? [fn.gte(fn.ymin(shape), south)] : []),
    ...(north < 90 ? [fn.lte(fn.ymax(shape), north)] : []),
  ];
  if (west === -Infinity) return allOf(latitudes);
  // PROJ keeps 180 and -180 apart, but puts a vertex on any other seam to whichever side it likes.
  const slack = centre === 0 ? SEAM_SLACK : -SEAM_SLACK;
  const longitudes = once(fn.sub(fn.xmin(shape), centre), (start) => {
    const width = widthOf(shape);
    const offset = centre === 0 ? start : fn.sub(start, fn.mul(fn.round(fn.div(start, 360)), 360));
    return fn.and(
      fn.gte(offset, west - slack),
      fn.lte(fn.add(offset, width), east + slack),
      fn.lt(width, 180),
    );
  });
  return allOf([longitudes, ...latitudes]);
}

/** A test that moving each vertex alone was enough. It costs most shapes only a look at their bounds. */
function isUntorn(shape: Scalar, moved: Scalar, from: Crs, to: Crs, domain: Domain): Scalar {
  const source = mapOf(from);
  // On a map that is torn elsewhere than the target is, a wide shape's ends can come out close together.
  const isNarrow =
    from.isLonLat || !source.isRound ? [fn.lt(widthOf(shape), WIDE_DEGREES * degreeIn(from))] : [];
  const showsPoleAsPoint =
    /^\+proj=(stere|ups|laea|aeqd|ortho|gnom|ob_tran) /.test(from.projString) || isRotated(to);
  const missesPole = (round: Scalar, degree: number): Scalar[] =>
    showsPoleAsPoint ? [fn.lt(fn.greatest(fn.ymax(round), fn.neg(fn.ymin(round))), NEAR_POLE * degree)] : [];
  if (to.isLonLat)
    return allOf([
      fn.lt(widthOf(moved), 180 * degreeIn(to)),
      ...isNarrow,
      ...missesPole(moved, degreeIn(to)),
    ]);
  const box = safeBox(domain);
  const isSafe = box
    ? once(projected(shape, from.definition, frameOf(to)), (round) =>
        allOf([liesIn(round, domain.centre, box), ...(domain.isRound ? [] : missesPole(round, 1))]),
      )
    : scalar(false);
  const size = domain.isRound ? fn.greatest(widthOf(moved), heightOf(moved)) : widthOf(moved);
  const isSmall = fn.lt(size, SMALL_METRES / to.unitSize);
  return allOf([...isNarrow, when(isSmall, true, isSafe)]);
}

/** Without kernels, a shape is refused if a part of it is certain to be torn, and otherwise moved vertex by vertex. */
function withoutKernels(
  shape: Scalar,
  moved: Scalar,
  from: Crs,
  to: Crs,
  { centre, isRound }: Domain,
  verb: string,
): Scalar {
  const seam = wrapLongitude(centre + 180);
  const isAcross = (part: Scalar): Scalar =>
    to.isLonLat ? fn.gt(widthOf(part), 180) : fn.and(fn.lt(fn.xmin(part), seam), fn.gt(fn.xmax(part), seam));
  const isPlainSource = isInDegrees(from) || mapOf(from).centre === centre;
  if (to.isLonLat ? isPlainSource && !mapOf(from).isRound : isRound || !isInDegrees(from)) return moved;
  const error = new PintailError(
    "UNSUPPORTED",
    `A shape must be cut at the edge of the map of ${crsLabel(to)}, which needs Pintail's own functions.`,
    {
      hint: "Transform it in Pintail's own engine first, and store the result.",
      verb,
    },
  );
  const measured = to.isLonLat ? moved : shape;
  const isTorn = when(isAcross(measured), fn.gt(fn.size(filterList(fn.parts(measured), isAcross)), 0), false);
  return when(isTorn, fail(error), moved);
}

export function requireTransformable(from: Crs, to: Crs): void {
  const refuse = (reason: string, hint: string): never => {
    throw new PintailError(
      "UNSUPPORTED",
      `${crsLabel(from)} cannot be transformed to ${crsLabel(to)}: ${reason}.`,
      { hint },
    );
  };
  if (Math.abs(from.datum.radius / to.datum.radius - 1) > 0.01)
    refuse(
      "they are on different worlds",
      'Choose a CRS of the same body. For GeoJSON, give { crs: "keep" }.',
    );
  if ([from, to].some(({ projString }) => projString.startsWith("+proj=geocent")))
    refuse(
      "the engine transforms only x and y, and coordinates from the Earth's centre need z too",
      "Choose a CRS on the surface.",
    );
}

export interface TransformOptions {
  /** The shape only marks out a place among others. What the target cannot show of it is left out without a word. */
  readonly isWindow?: boolean;
}

/** The shape in another CRS: cut at the edges of its map, and refused if it has no place there. */
export function checkedTransform(
  shape: Shape,
  to: Crs,
  verb: string,
  { isWindow = false }: TransformOptions = {},
): Shape {
  const from = requireCrs(shape.type.crs, "it cannot be transformed");
  if (sameCrs(from, to)) return withHeights(reproject(shape, to), from, to, verb);
  requireTransformable(from, to);
  const error = new PintailError(
    "INVALID_DATA",
    `A shape in ${crsLabel(from)} has no place in ${crsLabel(to)}. Its x and y reach`,
    {
      hint: "Check that its CRS is right and that x and y are not swapped, or crop() to the area that the target covers.",
      verb,
    },
  );
  const domain = isWindow ? { ...mapOf(to, true), isQuiet: true } : mapOf(to);
  const arePoints = onlyHas(shape, "Point", "MultiPoint");
  // Great circles need no cutting, and points can only be out of sight.
  const hasSeams = from.globe && to.globe && !to.isSpherical && (!arePoints || domain.hides);
  const result = once(withinRim(shape, from), (given) =>
    once(reproject(given, to), (moved) => {
      const failure = fail(error, fn.joinText(" and ", fn.xmax(given), fn.ymax(given)));
      const isLost = (one: Scalar): Scalar => fn.not(fn.isFinite(fn.xmax(one)));
      const plain = when(isLost(moved), failure, moved);
      const warned = (value: Scalar): Scalar => (isWindow ? value : withDatumWarning(given, moved, value));
      if (!hasSeams) return warned(plain);
      const slow = once(acrossSeams(given, from, to, domain), (cut) => when(isLost(cut), failure, cut));
      const isPlain = isWindow
        ? scalar(false)
        : fn.coalesce(fn.and(fn.not(isLost(moved)), isUntorn(given, moved, from, to, domain)), true);
      // A vertex that has no longitude cannot be mended by cutting.
      const isBeyondHelp = to.isLonLat || !domain.horizons.length ? [[isLost(moved), failure] as const] : [];
      const full = choose([[isPlain, moved], ...isBeyondHelp], slow);
      const other = when(isLost(moved), failure, withoutKernels(given, moved, from, to, domain, verb));
      return warned(either(full, other));
    }),
  );
  return withHeights(
    shapeIn(to, result, hasSeams ? withMultis(shape.type.shapes) : shape.type.shapes),
    from,
    to,
    verb,
  );
}

/** Cutting can make several of one. */
function withMultis(shapes: readonly GeometryType[] | undefined): GeometryType[] | undefined {
  const multis = shapes?.flatMap((type) =>
    type === "LineString" || type === "Polygon" ? [`Multi${type}` as const] : [],
  );
  return shapes && [...new Set([...shapes, ...(multis ?? [])])];
}

export function transform(crs: unknown): Operation {
  const target = checkCrs(crs);
  return async (shape, { binder }) => {
    const to = requireCrs(await binder.crs(target), "there is nothing to transform to");
    // Great circles are not straight in a projection, so they are drawn first.
    if (!to.isLonLat) return checkedTransform(drawn(shape, undefined, 10), to, binder.verb);
    return checkedTransform(shape, withEdges(to, isSpherical(shape)), binder.verb);
  };
}
