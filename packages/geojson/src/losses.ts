import { show, type Warning } from "@pintail/base";
import { type Field, type Frame, fn, isSpherical, type Scalar, type ValueType, when } from "@pintail/core";

/** The column in which the engine reports what a row loses. It never reaches the file. */
export const REPORT = "\0losses";

interface Loss extends Warning {
  /** True in the rows that suffer it. */
  readonly test: Scalar;
}

/** Whether a list or struct holds, at any depth, values that JSON has no type for. */
function nestsText(type: ValueType): boolean {
  const inner =
    type.kind === "list" ? [type.item] : type.kind === "struct" ? type.fields.map((one) => one.type) : [];
  return inner.some((one) => /^(date|timestamp|blob)$/.test(one.kind) || nestsText(one));
}

function lossesOf({ name, ref }: Field, isActive: boolean): Loss[] {
  const loss = (code: string, test: Scalar, words: string): Loss => ({
    code,
    test,
    message: `Column ${show(name)} ${words}.`,
  });
  const isPresent = fn.not(fn.isNull(ref));
  switch (ref.type.kind) {
    case "geometry": {
      const measures = loss("MEASURES_DROPPED", fn.hasM(ref), "has M values, which are left out");
      return isActive
        ? [measures]
        : [measures, loss("TYPE_CHANGED", isPresent, "is a second geometry, written as a property")];
    }
    case "float":
      return [loss("VALUES_LOST", fn.not(fn.isFinite(ref)), "has NaN or infinite values, which become null")];
    case "integer":
    case "wideInteger": {
      const isBig = fn.or(fn.gt(ref, Number.MAX_SAFE_INTEGER), fn.lt(ref, Number.MIN_SAFE_INTEGER));
      return [loss("TYPE_CHANGED", isBig, "has integers beyond 2^53, written as text")];
    }
    case "date":
    case "timestamp":
    case "blob":
      return [loss("TYPE_CHANGED", isPresent, `holds ${ref.type.kind}s, written as text`)];
    default:
      return nestsText(ref.type)
        ? [loss("TYPE_CHANGED", isPresent, "holds dates, times or bytes, written as text")]
        : [];
  }
}

/** Points have no edges to lose. */
export function edgesLost(table: Frame): Warning[] {
  const mayHaveEdges = ({ type }: Scalar): boolean =>
    type.kind === "geometry" && !type.shapes?.every((shape) => shape.endsWith("Point"));
  return table.fields
    .filter(({ ref }) => isSpherical(ref) && mayHaveEdges(ref))
    .map(({ name }) => ({
      code: "EDGES_LOST",
      message: `Column ${show(name)} has great circles for edges, which are straight lines in GeoJSON. Call planar() first to keep its shapes.`,
    }));
}

/** Finds what GeoJSON cannot hold during the pass that writes it, so that the query runs only once. */
export class Losses {
  private readonly possible: Loss[];
  private readonly reports = new Set<string>();

  /** Dates and long integers are text by design, so only a file, which is read back, reports `types`. */
  constructor(table: Frame, reported: "values" | "types") {
    this.possible = table.fields
      .flatMap((field) => lossesOf(field, field.name === table.geometry))
      .filter(({ code }) => reported === "types" || code !== "TYPE_CHANGED");
    const marks = this.possible.map(({ test }, i) => when(test, `${i} `, ""));
    if (marks.length > 0) table.set(REPORT, fn.nullIf(fn.joinText("", ...marks), ""));
  }

  /** Takes a batch's column of reports. */
  take(reports: readonly unknown[]): void {
    for (const report of new Set(reports))
      if (typeof report === "string") for (const index of report.split(" ")) this.reports.add(index);
  }

  warnings(): Warning[] {
    return this.possible
      .filter((_, i) => this.reports.has(String(i)))
      .map(({ code, message }) => ({ code, message }));
  }
}
