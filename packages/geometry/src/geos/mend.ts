// Overlays of invalid shapes. Real boundaries are full of slight faults, which have one obvious repair.

import { PintailError, warnListener } from "@pintail/base";
import { unstitched } from "../geodesy/dateline.ts";
import { readShape, writeShape } from "../shapes/parts.ts";
import { type Geos, type OverlayName, sharedGeos } from "./runtime.ts";

/** A repair that changes a shape's area by more than this share is a guess at what was meant. */
const MOST_CHANGE = 1 / 3;
/** A shape whose area is less than this share of its outline's square has none to speak of. */
const SLIVER = 1e-3;

/** The shape itself if it is valid, or else repaired with a warning. A shape that is badly tangled is refused. */
export function mendedIn(geos: Geos, given: number, listener: number, isOnMap = true): number {
  const { library } = geos;
  if (library.GEOSisValid(given) === 1) return given;
  const cut = isOnMap ? unstitched(readShape(geos.write(given))) : undefined;
  const shape = cut ? geos.read(writeShape(cut)) : given;
  const repaired = geos.repaired(shape);
  const [before = 0, after = 0] = [shape, repaired].map((one) =>
    geos.number((result) => library.GEOSArea(one, result)),
  );
  // Rounding to a grid twists shapes of a few cells, which are too thin to have had an inside.
  const outline = geos.number((result) => library.GEOSLength(shape, result));
  const isSliver = after < SLIVER * outline ** 2;
  if (Math.abs(after - before) > MOST_CHANGE * after && !isSliver) {
    const reason = geos.text(library.GEOSisValidReason(shape));
    throw new PintailError("INVALID_GEOMETRY", `A shape is invalid${isOnMap ? `: ${reason}` : ""}.`, {
      hint: "Repair it with makeValid() first, or find it with isValid().",
    });
  }
  warnListener(listener, {
    code: "SHAPE_REPAIRED",
    message: cut
      ? "Some shapes step over 180° and so are invalid on the map. They were cut there for an overlay; call wrapDateline() first, so that every verb sees them that way."
      : "Some shapes are slightly invalid, and were repaired first. Find them with isValid(), or call makeValid() first.",
  });
  return repaired;
}

function kernelsOn(geos: Geos) {
  const { library } = geos;
  const mend = (wkb: Uint8Array, listener: number): number => mendedIn(geos, geos.read(wkb), listener);
  return {
    mend: geos.eachRow((wkb: Uint8Array, listener: number) => geos.write(mend(wkb, listener))),
    mendedOverlay: geos.eachRow((a: Uint8Array, b: Uint8Array, name: OverlayName, listener: number) =>
      geos.write(geos.own(library[`GEOS${name}`](mend(a, listener), mend(b, listener)))),
    ),
    mendedUnion: geos.eachRow((list: (Uint8Array | null)[], listener: number) =>
      geos.write(geos.unionOf(list.flatMap((wkb) => (wkb ? mend(wkb, listener) : [])))),
    ),
  };
}

export const loadMendingKernels = (): Promise<ReturnType<typeof kernelsOn>> => sharedGeos().then(kernelsOn);
