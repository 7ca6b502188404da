import { field, fn, mapList, struct, when } from "./build.ts";
import { isShape, type Scalar, type Shape } from "./scalar.ts";
import type { ValueType } from "./types.ts";

export function holdsShapes(type: ValueType): boolean {
  if (type.kind === "list") return holdsShapes(type.item);
  return type.kind === "struct" ? type.fields.some((one) => holdsShapes(one.type)) : type.kind === "geometry";
}

/** The value with `change` applied to each geometry in it, however deep in lists and structs. */
export function mapShapes(value: Scalar, change: (shape: Shape) => Scalar): Scalar {
  const { type } = value;
  if (isShape(value)) return change(value);
  if (!holdsShapes(type)) return value;
  if (type.kind !== "struct") return mapList(value, (item) => mapShapes(item, change));
  return when(
    fn.isNotNull(value),
    struct(type.fields.map(({ name }) => [name, mapShapes(field(value, name), change)] as const)),
  );
}
