import { type Kernel, leftSides } from "@pintail/geometry";

/** SQL for a geometry whose polygons lie to the left of their rings. */
export async function leftSidesSql(
  engine: { provide(kernel: Kernel): Promise<void> },
  shape: string,
): Promise<string> {
  await engine.provide(leftSides);
  const turned = `ST_GeomFromWKB(${leftSides.name}(ST_AsWKB(${shape})))`;
  return `CASE WHEN ST_Dimension(${shape}) = 2 AND NOT ST_IsEmpty(${shape}) THEN ${turned} ELSE ${shape} END`;
}
