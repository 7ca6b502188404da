export const loadCoverage = (): Promise<typeof import("./index.ts")> => import("./index.ts");
