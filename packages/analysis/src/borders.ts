import { checkOptions } from "@pintail/base";
import {
  filterList,
  fn,
  hasPoints,
  INTERSECTS,
  onlyFor,
  operations,
  RowScope,
  type Step,
  shapeIn,
  verbs,
} from "@pintail/core";
import { contactsIn } from "./contacts.ts";
export function innerBorders(options?: unknown): Step {
  const { suffix } = checkOptions(options, { suffix: verbs.checkSuffix });
  return operations.onMap((table, binder) => {
    const { shape } = table;
    const hint = 'Borders are between polygons; take collectionExtract("Polygon") first.';
    const outline = onlyFor(
      ["Polygon", "MultiPolygon"],
      shape,
      new RowScope(table, binder),
      fn.boundary(fn.force2D(shape)),
      hint,
    );
    table.setShape(shapeIn(shape.type.crs, outline, ["LineString", "MultiLineString"]));
    const { frame, shapes, twin } = contactsIn(table, table.position(), INTERSECTS);
    const lines = frame.unwrap(filterList(fn.list(fn.extract(fn.intersection(...shapes), 1)), hasPoints));
    frame.setShape(shapeIn(shape.type.crs, fn.lineMerge(lines), ["LineString", "MultiLineString"]));
    verbs.addColumns(
      frame,
      twin.attributes.filter(({ name }) => !table.groups.includes(name)),
      suffix,
    );
    return frame;
  });
}
