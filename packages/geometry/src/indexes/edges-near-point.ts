import { CROSSING_METRES } from "../geodesy/distance.ts";
import { NEAR_LATITUDE, NEAR_METRES, Vantage } from "../geodesy/near-edge.ts";
import { scaledToEdge } from "../shapes/edge-pairs.ts";
import { type EdgeRuns, RUN, RUN_EDGES } from "./edge-runs.ts";
import { EdgeTree, type NearSearch } from "./edge-tree.ts";
import { toEdge } from "./flat-shape.ts";
import { Growing } from "./growing.ts";
import type { PathStore } from "./path-store.ts";
import { type PolygonIndex, polygonsByOwner } from "./polygon-index.ts";

interface Ranking {
  /** Takes a stored shape and a distance to it, and gives the greatest distance that is still of interest. */
  offer(owner: number, distance: number): number;
}

/** More than the rounding of a flat distance, as a share of it, and as a share of the coordinates. */
const ROUNDING = 1e-9;
const COORDINATE_ROUNDING = 1e-14;

/** Finds the shapes near a point by their edges. On longitude/latitude, a flat map of the place picks those to measure. */
export class EdgesNearPoint implements NearSearch {
  x = 0;
  y = 0;
  xScale = 1;
  yScale = 1;
  radiusSquared = 0;
  private limit = 0;
  private readonly xy: Float64Array;
  private readonly tree: EdgeTree;
  private readonly polygons: PolygonIndex | undefined;
  private readonly vantage: Vantage | undefined;
  private readonly ranking: Ranking;
  private readonly holders = new Growing();
  /** The squares of the distances on the map to the edges of one run. */
  private readonly seeming = new Float64Array(RUN_EDGES);
  private readonly point = new Float64Array(2);

  constructor(store: PathStore, edges: EdgeRuns, geodesic: boolean, ranking: Ranking) {
    this.xy = store.xy.data;
    this.tree = new EdgeTree(edges);
    this.polygons = polygonsByOwner(store);
    this.vantage = geodesic ? new Vantage() : undefined;
    this.ranking = ranking;
  }

  /** Offers the shapes within `limit`. Gives false if some may be too far off for the flat map to have shown them. */
  search(x: number, y: number, limit: number): boolean {
    const { vantage, holders } = this;
    if (vantage && !this.fitMap(vantage, x, y)) return false;
    this.x = x;
    this.y = y;
    this.point[0] = x;
    this.point[1] = y;
    this.narrowTo(limit);
    holders.length = 0;
    this.polygons?.search(x, y, holders, Infinity);
    for (let i = 0; i < holders.length; i++) this.narrowTo(this.ranking.offer(holders.data[i] as number, 0));
    this.tree.approach(this);
    return !vantage || this.limit <= NEAR_METRES;
  }

  visit(run: number): void {
    const { x, y, xy, xScale, yScale } = this;
    const { runs } = this.tree;
    const first = 2 * (runs[RUN.size * run] as number);
    const end = 2 * (runs[RUN.size * run + RUN.end] as number);
    const { seeming } = this;
    let least = Infinity;
    for (let edge = first; edge < end; edge += 2) {
      const gap = scaledToEdge(x, y, xy, edge, xScale, yScale);
      seeming[(edge - first) >> 1] = gap;
      if (gap < least) least = gap;
    }
    if (least > this.radiusSquared) return;
    // The edge that is truly the nearest may seem a little further than another.
    const rivals = this.widened(this.widened(Math.sqrt(least)));
    let distance = Infinity;
    for (let edge = first; edge < end; edge += 2)
      if ((seeming[(edge - first) >> 1] as number) <= rivals * rivals)
        distance = Math.min(distance, this.measure(edge));
    if (distance <= this.limit)
      this.narrowTo(this.ranking.offer(runs[RUN.size * run + RUN.owner] as number, distance));
  }

  /** The map does not serve near a pole, or where the shapes may be nearer the other way round the globe. */
  private fitMap(vantage: Vantage, x: number, y: number): boolean {
    const { extent } = this.tree;
    if (!(Math.abs(y) <= NEAR_LATITUDE && (extent[1] as number) >= -90 && (extent[3] as number) <= 90))
      return false;
    vantage.moveTo(x, y);
    this.xScale = vantage.xScale;
    this.yScale = vantage.yScale;
    const degrees = (2 * NEAR_METRES) / vantage.xScale;
    return (extent[2] as number) - 360 < x - degrees && (extent[0] as number) + 360 > x + degrees;
  }

  private measure(edge: number): number {
    const { xy, vantage } = this;
    if (!vantage) return Math.sqrt(toEdge(this.point, 0, xy, edge));
    const metres = vantage.metresToEdge(
      xy[edge] as number,
      xy[edge + 1] as number,
      xy[edge + 2] as number,
      xy[edge + 3] as number,
    );
    return metres < CROSSING_METRES ? 0 : metres;
  }

  /** The most that a true distance can seem on the map, or the other way round. */
  private widened(distance: number): number {
    const share = ROUNDING + (this.vantage ? this.vantage.drift * distance : 0);
    const size = Math.abs(this.x) * this.xScale + Math.abs(this.y) * this.yScale;
    return distance * (1 + share) + COORDINATE_ROUNDING * size;
  }

  private narrowTo(limit: number): void {
    this.limit = limit;
    const radius = this.widened(this.vantage ? Math.min(limit, NEAR_METRES) : limit);
    this.radiusSquared = radius * radius;
  }
}
