/** The analyses load when a verb first needs one, so that importing Pintail stays quick. */
export const loadAnalysis = (): Promise<typeof import("./index.ts")> => import("./index.ts");
