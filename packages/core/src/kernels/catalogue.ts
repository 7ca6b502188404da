import type { Kernel, KernelBody, KernelType } from "./kernel.ts";

function kernel(
  name: string,
  parameters: KernelType[],
  returns: KernelType,
  load: () => Promise<KernelBody>,
): Kernel {
  return { name: `pintail_${name}`, parameters, returns, load };
}

const geos = async () => (await import("./geos.ts")).loadGeosKernels();
const measures = () => import("../geodesy/measures.ts");
const h3 = () => import("../h3/kernels.ts");

/** Every kernel, by the primitive that it serves. Their code and libraries load on first use. */
export const KERNELS = {
  repair: kernel("repair", ["BLOB", "BOOLEAN"], "BLOB", async () => (await geos()).repair),

  geodesicArea: kernel("area", ["BLOB"], "DOUBLE", async () => (await measures()).area),
  geodesicLength: kernel("length", ["BLOB"], "DOUBLE", async () => (await measures()).length),
  geodesicPerimeter: kernel("perimeter", ["BLOB"], "DOUBLE", async () => (await measures()).perimeter),

  geodesicCircle: kernel(
    "circle",
    ["DOUBLE", "DOUBLE", "DOUBLE", "DOUBLE"],
    "BLOB",
    async () => (await import("../geodesy/circle.ts")).circles,
  ),

  h3Cell: kernel("h3_cell", ["DOUBLE", "DOUBLE", "DOUBLE"], "BIGINT", async () => (await h3()).cell),
  h3Outline: kernel("h3_outline", ["BIGINT"], "BLOB", async () => (await h3()).outline),
};
