// Only the checks are here. The code that draws, and its libraries, load on first use.
export {
  type ExploreOptions,
  exploreChecks,
  type LayerStyle,
  type LegendOptions,
  type PlotOptions,
  plotChecks,
} from "./options.ts";

export const loadPlot = (): Promise<typeof import("./plot/plot.ts")> => import("./plot/plot.ts");
export const loadExplore = (): Promise<typeof import("./explore/explore.ts")> =>
  import("./explore/explore.ts");
export { TILE_FORMATS } from "./tiles/formats.ts";
