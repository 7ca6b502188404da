import { invalidArgument, PintailError, show } from "@pintail/base";
import { requireSameCrs } from "../crs/crs.ts";
import { scalar, typed } from "./build.ts";
import { Frame } from "./frame.ts";
import { isSpherical } from "./on-sphere.ts";
import { ascending, newRef, type Ref, type Scalar } from "./scalar.ts";
import { commonType, typeWord, type ValueType } from "./types.ts";

/** One type for a column that several tables have. `label` names a table by its index. */
function sharedType(
  name: string,
  columns: readonly (Ref | undefined)[],
  label: (index: number) => string,
): ValueType {
  let type: ValueType = { kind: "null" };
  let source = 0;
  for (const [i, column] of columns.entries()) {
    if (!column) continue;
    if (type.kind === "null") source = i;
    const where = `${label(source)} and ${label(i)}`;
    try {
      if (type.kind === "geometry" && column.type.kind === "geometry")
        requireSameCrs(type.crs, column.type.crs);
    } catch (error) {
      const { code, problem } = error as PintailError;
      throw new PintailError(code, `${problem} They are in ${where}.`, error as PintailError);
    }
    if (
      type.kind === "geometry" &&
      column.type.kind === "geometry" &&
      isSpherical({ type }) !== isSpherical(column)
    ) {
      throw new PintailError("CRS_MISMATCH", `Of ${where}, only one has great circles for edges.`, {
        hint: "Call spherical() or planar() on one of them.",
      });
    }
    const shared = commonType(type, column.type);
    if (!shared) {
      const problem = `Column ${show(name)} holds ${typeWord(type)} and ${typeWord(column.type)}, in ${where}.`;
      throw new PintailError("TYPE_MISMATCH", problem, {
        hint: "Convert one with cast(), or drop it.",
        value: name,
      });
    }
    type = shared;
  }
  return type;
}

/** The rows of each frame in turn. Columns are matched by name, and the active geometries with each other. */
export function stack(frames: readonly Frame[], label: (index: number) => string): Frame {
  if (frames.length === 1) return frames[0] as Frame;
  const geometry = frames.find((frame) => frame.geometry !== null)?.geometry ?? null;
  const clash = frames.findIndex(
    (frame) =>
      geometry !== null && frame.geometry !== null && frame.geometry !== geometry && frame.has(geometry),
  );
  if (clash >= 0) {
    throw invalidArgument(
      `In ${label(clash)}, ${show(geometry)} is not the active geometry, as it is in the others.`,
      "Make it so with setGeometry(), or rename() it.",
      geometry,
    );
  }
  const columns = frames.map(
    (frame) =>
      new Map(
        frame.fields.map(({ name, ref }) => [name === frame.geometry ? (geometry ?? name) : name, ref]),
      ),
  );
  const names = [...new Set(columns.flatMap((own) => [...own.keys()]))];
  if (geometry !== null && frames[0]?.names.at(-1) === geometry)
    names.push(...names.splice(names.indexOf(geometry), 1));
  const fields = names.map((name) => ({
    name,
    ref: newRef(
      name,
      sharedType(
        name,
        columns.map((own) => own.get(name)),
        label,
      ),
    ),
  }));
  const [part, place] = [newRef("part", { kind: "integer" }), newRef("place", { kind: "integer" })];
  const values = frames.map((frame, i): Scalar[] => {
    const [only] = frame.order;
    const isOwnPlace = frame.order.length === 1 && only?.ref.type.kind === "integer" && !only.descending;
    return [
      scalar(i),
      isOwnPlace ? only.ref : frame.position(),
      ...fields.map(({ name, ref }) => {
        const own = columns[i]?.get(name);
        return own && own.type.kind !== "null" ? own : typed(null, ref.type);
      }),
    ];
  });
  const refs = [part, place, ...fields.map(({ ref }) => ref)];
  const result = new Frame({ kind: "concat", inputs: frames.map(({ node }) => node), values, refs });
  result.fields = fields;
  result.geometry = geometry;
  result.groups = frames[0]?.groups ?? [];
  result.reorder([ascending(part), ascending(place)]);
  return result;
}
