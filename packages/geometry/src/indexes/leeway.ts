import { CROSSING_METRES } from "../geodesy/distance.ts";
import { checkedLatitude, LEAST_RADIUS, meridianRadius, primeRadius, RADIANS } from "../geodesy/ellipsoid.ts";
import { sinCos } from "../geodesy/sin-cos.ts";
import { square } from "../shapes/parts.ts";

/** The share of a distance that rounding may have changed, and then some. */
const ROUNDING = 1e-9;
/** The same for a difference of coordinates, as a share of their size. */
const COORDINATE_ROUNDING = 1e-14;
/** Distances on the ellipsoid are measured only to this share, so one that is closer to a limit must be measured. */
const MEASURING = 2e-4;

const angles = new Float64Array(2);

/** What a distance comes to in the coordinates round one box, and how sure a flat map of the place can be of it. */
export class Leeway {
  /** Nothing further than this along either axis is within the distance. */
  x = 0;
  y = 0;
  /** The least that a unit along each axis is worth hereabouts. */
  xScale = 1;
  yScale = 1;
  /** Scaled gaps whose square is up to `sure` are within the distance, and those beyond `possible` are not. */
  sure = 0;
  possible = 0;
  private readonly reach: number;
  private readonly geodesic: boolean;

  constructor(reach: number, geodesic: boolean) {
    this.reach = reach;
    this.geodesic = geodesic;
  }

  fit(west: number, south: number, east: number, north: number): void {
    const { reach } = this;
    if (this.geodesic) this.fitLatitudes(checkedLatitude(south), checkedLatitude(north));
    else if (reach > 0) {
      const size = Math.max(Math.abs(west), Math.abs(south), Math.abs(east), Math.abs(north));
      const doubt = ROUNDING * reach + COORDINATE_ROUNDING * size;
      this.x = reach + doubt;
      this.y = reach + doubt;
      this.sure = reach > doubt ? square(reach - doubt) : -1;
      this.possible = square(reach + doubt);
    }
  }

  /** No way that is short enough leaves the latitudes within reach, so their scales bound its length. */
  private fitLatitudes(south: number, north: number): void {
    const most = this.reach * (1 + MEASURING) + CROSSING_METRES;
    this.y = most / (LEAST_RADIUS * RADIANS);
    const furthest = Math.min(90, Math.max(Math.abs(south), Math.abs(north)) + this.y);
    const nearest = Math.max(0, south - this.y, -north - this.y);
    sinCos(furthest, angles, 0);
    this.xScale = Math.max(0, primeRadius(angles[0] as number) * (angles[1] as number) * RADIANS);
    const greatestY = meridianRadius(angles[0] as number) * RADIANS;
    sinCos(nearest, angles, 0);
    this.yScale = meridianRadius(angles[0] as number) * RADIANS;
    const greatestX = primeRadius(angles[0] as number) * (angles[1] as number) * RADIANS;
    const stretch = Math.max(greatestX / this.xScale, greatestY / this.yScale);
    this.x = most / this.xScale;
    this.sure = Number.isFinite(stretch) ? square((this.reach * (1 - MEASURING)) / stretch) : -1;
    this.possible = square(most);
  }
}
