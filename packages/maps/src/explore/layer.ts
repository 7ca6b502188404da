// One table of the map, as a working table with the bounds of each row, and how it is to look.
import { remembered } from "@pintail/base";
import {
  aggregate,
  type Binder,
  Frame,
  fn,
  materialise,
  onlyHas,
  PlanBinder,
  type Scalar,
  type Shape,
  type SourceTable,
  when,
} from "@pintail/core";
import { type Engine, engineOf, sessionOn } from "@pintail/duckdb";
import { type Bbox, EDGE_LATITUDE, WkbReader } from "@pintail/geometry";
import { byPart, longitudesOf, requireDrawable } from "../extent.ts";
import type { Style } from "../options.ts";
import type { ColourScale } from "../style/classes.ts";
import { colourScale } from "../style/colours.ts";
import { contentsOf, type Look, labellerOf, lookOf, type Placing } from "../style/look.ts";
import { canBeShown, roleIn, shownValue } from "../style/values.ts";
import { cutAt180, drawableShape, lonLatShape } from "../tiles/drawable.ts";

/** The working table's own columns, which follow the user's. Points have only `x` and `y`. */
type Own = "x" | "y" | "size" | "west" | "south" | "east" | "north" | "shape";

/** A user's column cannot have this in its name. */
const HIDDEN = "\0";

/** Only the rare point beyond 180° is made anew, since copying millions of them delays the first view. */
function pointColumns(table: Frame, point: Shape): Partial<Record<Own, Scalar>> {
  const x = table.compute("x", fn.x(point));
  return { x: when(fn.gt(fn.abs(x), 180), fn.x(cutAt180(point)), x), y: fn.y(point) };
}

function shapeColumns(table: Frame, shape: Shape, isAnchored: boolean): Partial<Record<Own, Scalar>> {
  const [west, south, east, north] = [fn.xmin, fn.ymin, fn.xmax, fn.ymax].map((edge) =>
    table.compute("edge", edge(shape)),
  ) as [Scalar, Scalar, Scalar, Scalar];
  // The middle of its box will do for a shape of one part that is only ever marked when it is tiny.
  const anchor = table.compute(
    "anchor",
    when(fn.or(isAnchored, fn.gt(fn.numGeometries(shape), 1)), fn.anchor(shape, Number(isAnchored))),
  );
  const [across, up] = [fn.sub(east, west), fn.sub(north, south)];
  return {
    x: fn.coalesce(fn.x(anchor), fn.div(fn.add(west, east), 2)),
    y: fn.coalesce(fn.y(anchor), fn.div(fn.add(south, north), 2)),
    size: fn.coalesce(fn.z(anchor), fn.sqrt(fn.add(fn.mul(across, across), fn.mul(up, up)))),
    ...{ west, south, east, north, shape },
  };
}

export class Layer {
  readonly engine: Engine;
  readonly stored: SourceTable;
  readonly style: Style & { readonly below?: boolean };
  /** The user's columns, which come first. */
  readonly names: readonly string[];
  readonly isPoints: boolean;
  /** Set by `dress`. */
  look!: Look;
  labelOf: (value: unknown) => string = String;
  private readonly scales = new Map<number, Promise<ColourScale>>();

  private constructor(engine: Engine, stored: SourceTable, style: Layer["style"], count: number) {
    [this.engine, this.stored, this.style] = [engine, stored, style];
    this.names = stored.columns.slice(0, count).map(({ name }) => name);
    this.isPoints = this.placeOf("shape") < 0;
  }

  static async of(table: Frame, binder: Binder, style: Layer["style"]): Promise<Layer> {
    const { attributes } = table;
    for (const name of [style.column, style.radius, style.strokeWidth, style.label])
      if (typeof name === "string") table.column(name);
    if (style.column !== undefined) shownValue(table, style.column);
    // Two roles are coloured by more than their own column.
    const derived = attributes.flatMap(({ name }, at) => {
      const role = roleIn(table, name, name === style.column ? style : {});
      return role === "band" || role === "quadrant"
        ? [[`v${at}`, shownValue(table, name, role)] as const]
        : [];
    });
    const isAnchored = style.label !== undefined || typeof style.radius === "string";
    const own = onlyHas(table.shape, "Point")
      ? pointColumns(table, lonLatShape(table, binder))
      : shapeColumns(table, await drawableShape(table, binder), isAnchored);
    const hidden = [...Object.entries(own), ...derived].map(([name, value]) => ({
      name: HIDDEN + name,
      ref: table.compute("place", value),
    }));
    [table.fields, table.geometry] = [[...attributes, ...hidden], null];
    return new Layer(engineOf(binder), await materialise(table, binder), style, attributes.length);
  }

  async dress(binder: Binder, placing: Placing): Promise<void> {
    const { style, drawn: frame } = this;
    const columns = style.column === undefined ? [] : [style.column];
    const contents = this.isPoints
      ? { rows: this.rows, dimension: 0 }
      : await contentsOf(frame, binder, frame.column(`${HIDDEN}shape`));
    this.look = await lookOf(frame, binder, style, columns, contents, placing);
    this.labelOf = labellerOf(frame, style, columns);
    if (this.column >= 0) await this.scale(this.column);
  }

  get frame(): Frame {
    return Frame.of(this.stored);
  }

  /** The rows that have a shape, which are all that a legend tells of. */
  private get drawn(): Frame {
    const { frame } = this;
    return frame.where(fn.isFinite(frame.column(`${HIDDEN}x`)));
  }

  get rows(): number {
    return this.stored.rows ?? 0;
  }

  /** The place of the column that gives the colours at first, or -1. */
  get column(): number {
    return this.names.indexOf(this.style.column as string);
  }

  /** The places of the columns that can give colours. */
  get shown(): number[] {
    return this.frame.fields
      .slice(0, this.names.length)
      .flatMap(({ ref }, at) => (canBeShown(ref) ? at : []));
  }

  private placeOf(own: string): number {
    return this.stored.columns.findIndex(({ name }) => name === HIDDEN + own);
  }

  /** SQL for each row's anchor, the size of its largest part, its bounds and its shape. */
  get place(): Record<Own, string> {
    const column = (own: Own): string => `c${this.placeOf(own)}`;
    const [x, y] = [column("x"), column("y")];
    if (this.isPoints)
      return { x, y, size: "0", west: x, south: y, east: x, north: y, shape: `ST_Point(${x}, ${y})` };
    const [size, west, south, east, north, shape] = (
      ["size", "west", "south", "east", "north", "shape"] as const
    ).map(column);
    return { x, y, size, west, south, east, north, shape } as Record<Own, string>;
  }

  /** SQL for a column's value as it is classed. */
  valueSql(at: number): string {
    const kind = this.stored.columns[at]?.type.kind;
    if (this.placeOf(`v${at}`) >= 0) return `c${this.placeOf(`v${at}`)}`;
    if (kind === undefined) return "NULL::DOUBLE";
    if (kind === "date" || kind === "timestamp") return `epoch_ms(c${at})::DOUBLE`;
    if (/nteger|float/.test(kind)) return `CASE WHEN isfinite(c${at}::DOUBLE) THEN c${at}::DOUBLE END`;
    return kind === "json" ? `c${at} ->> '$'` : `c${at}::VARCHAR`;
  }

  /** SQL for what the page needs of a row besides its colour, under the names that it has there. */
  get markSql(): string {
    const { radius, strokeWidth, label } = this.style;
    const [r, w] = [radius, strokeWidth].map((name) => this.valueSql(this.names.indexOf(name as string)));
    const { x, y, size } = this.place;
    // Mercator's stretch is part of a shape's size on the map.
    return `
      ${r} AS r, ${w} AS w, ${label === undefined ? "NULL" : `c${this.names.indexOf(label)}`} AS t,
      ${x} AS x, ${y} AS y, ${size} / sqrt(cos(radians(least(abs(${y}), ${EDGE_LATITUDE})))) AS s`;
  }

  /** The classes, the palette and the legend's words belong to the column that they were given with. */
  scale(at: number): Promise<ColourScale> {
    const { breaks, classes, palette } = this.style;
    const name = this.names[at] as string;
    const isSpecial = roleIn(this.frame, name, {}) !== undefined;
    const isScheme = this.column < 0 && typeof palette === "string";
    const style =
      at === this.column
        ? this.style
        : isSpecial
          ? {}
          : {
              breaks: Array.isArray(breaks) ? undefined : breaks,
              classes,
              palette: isScheme ? palette : undefined,
            };
    return remembered(this.scales, at, () =>
      colourScale(this.drawn, new PlanBinder(sessionOn(this.engine)), name, style, this.look.setting),
    );
  }

  /** The rows' box, whose east is beyond 180 if it crosses there. */
  async bounds(binder: Binder): Promise<Bbox | null> {
    const table = this.frame;
    const edges = (this.isPoints ? ["x", "y", "x", "y"] : ["west", "south", "east", "north"]).map((own) =>
      table.column(HIDDEN + own),
    );
    const found = await binder.summary(
      table.copy().where(fn.not(fn.isNaN(edges[0] as Scalar))).node,
      Object.fromEntries(edges.map((edge, i) => [i, aggregate(i < 2 ? "min" : "max", [edge])])),
    );
    const box = Object.values(found) as Bbox;
    if (box[0] === null) return null;
    requireDrawable(box, true);
    const [parts, part] = this.isPoints ? [table] : byPart(table, table.column(`${HIDDEN}shape`));
    const [west, east] = await longitudesOf(
      parts,
      binder,
      part ? [fn.xmin(part), fn.xmax(part)] : [edges[0] as Scalar, edges[0] as Scalar],
      box,
    );
    return [west, box[1], east, box[3]];
  }

  async row(id: number): Promise<unknown[] | undefined> {
    const [batch] = await this.engine.collect(`SELECT * FROM ${this.stored.from} WHERE rowid = ${id}`);
    return batch?.count
      ? this.names.map((_, i) => batch.values(i, { json: true, geometry: new WkbReader() })[0])
      : undefined;
  }

  drop(): Promise<void> {
    return this.engine.dropScratch(this.stored.from);
  }
}
