/** It loads when a rule first needs it, so that importing Pintail stays quick. */
export const loadCube = (): Promise<typeof import("./cube.ts")> => import("./cube.ts");
