// A join meets the same large shape many times, so the latest are kept in GEOS, each on a chart of its own.

import type { Geos } from "../geos/runtime.ts";
import { geometryOfParts, type Parts } from "../shapes/parts.ts";
import { toWkb } from "../shapes/wkb-write.ts";
import { type Chart, capOfParts, chartFor, WIDEST_CAP } from "./charts.ts";
import { angleBetween, type Cap } from "./vectors.ts";
import { sphereParts } from "./weld.ts";

const KEPT_BYTES = 2 ** 25;
const MOST_KEPT = 5000;

interface Kept {
  readonly wkb: Buffer;
  readonly parts: Parts;
  readonly cap: Cap;
  readonly chart: Chart;
  readonly shape: number;
  readonly prepared: number;
}

/** For each predicate: GEOS's test when the kept shape comes first, and when it comes second. */
const PREPARED = {
  intersects: ["Intersects", "Intersects"],
  disjoint: ["Disjoint", "Disjoint"],
  touches: ["Touches", "Touches"],
  crosses: ["Crosses", "Crosses"],
  overlaps: ["Overlaps", "Overlaps"],
  within: ["Within", "Contains"],
  contains: ["Contains", "Within"],
  covers: ["Covers", "CoveredBy"],
  coveredBy: ["CoveredBy", "Covers"],
} as const;

const PATTERNS = { equals: "T*F**FFF*", containsProperly: "T**FF*FF*", withinProperly: "TFF*FF***" } as const;

export type SpherePredicate = keyof typeof PREPARED | keyof typeof PATTERNS;

export class Relater {
  private readonly geos: Geos;
  private readonly kept = new Map<string, Kept>();
  private keptBytes = 0;

  constructor(geos: Geos) {
    this.geos = geos;
  }

  draw(chart: Chart, parts: Parts): Uint8Array {
    return toWkb(geometryOfParts(chart.draw(parts, this.geos), { type: "Point", coordinates: [] }));
  }

  relate(a: Uint8Array, b: Uint8Array): string {
    const { geos } = this;
    const both = [sphereParts(a), sphereParts(b)];
    const chart = chartFor(capOfParts(both), false);
    const [x, y] = both.map((parts) => geos.read(this.draw(chart, parts))) as [number, number];
    return geos.text(geos.library.GEOSRelate(x, y));
  }

  test(
    a: Uint8Array,
    b: Uint8Array,
    predicate: SpherePredicate,
    matches: (matrix: string, pattern: string) => boolean,
  ): boolean {
    const { geos } = this;
    const side = a.length >= b.length ? 0 : 1;
    const [large, small] = [this.keep(side === 0 ? a : b), sphereParts(side === 0 ? b : a)];
    const cap = capOfParts([small]);
    const apart = angleBetween(large.cap.centre, cap.centre);
    const areCaps = Math.max(large.cap.radius, cap.radius) <= WIDEST_CAP;
    if (areCaps && apart > large.cap.radius + cap.radius) return predicate === "disjoint";
    if (predicate in PATTERNS)
      return matches(this.relate(a, b), PATTERNS[predicate as keyof typeof PATTERNS]);
    const name = PREPARED[predicate as keyof typeof PREPARED][side];
    const fits = large.cap.radius > WIDEST_CAP || apart + cap.radius <= WIDEST_CAP;
    const chart = fits ? large.chart : chartFor(capOfParts([large.parts, small]), false);
    const other = geos.read(this.draw(chart, small));
    return geos.truth(
      fits
        ? geos.library[`GEOSPrepared${name}`](large.prepared, other)
        : geos.library[`GEOS${name}`](geos.read(this.draw(chart, large.parts)), other),
    );
  }

  private keep(wkb: Uint8Array): Kept {
    const { geos, kept } = this;
    const key = `${wkb.length} ${wkb.subarray(-48, -16).join()} ${wkb.subarray(-16).join()}`;
    const known = kept.get(key);
    if (known?.wkb.equals(wkb)) return known;
    for (const [oldest, entry] of known ? [[key, known] as const] : kept) {
      if (!known && this.keptBytes + wkb.length <= KEPT_BYTES && kept.size < MOST_KEPT) break;
      geos.library.GEOSPreparedGeom_destroy(entry.prepared);
      geos.library.GEOSGeom_destroy(entry.shape);
      this.keptBytes -= entry.wkb.length;
      kept.delete(oldest);
    }
    const parts = sphereParts(wkb);
    const cap = capOfParts([parts]);
    const chart = chartFor(cap, false);
    const shape = geos.library.GEOSGeom_clone(geos.read(this.draw(chart, parts)));
    const entry = {
      wkb: Buffer.from(wkb),
      parts,
      cap,
      chart,
      shape,
      prepared: geos.library.GEOSPrepare(shape),
    };
    kept.set(key, entry);
    this.keptBytes += wkb.length;
    return entry;
  }
}
