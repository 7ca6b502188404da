// The pages of the reference.
const table = (name) => `packages/pintail/src/table/${name}.ts`;
const core = (name) => `packages/core/src/${name}.ts`;
const expr = (name) => core(`expr/${name}`);

/** Each is a title, the files whose documented functions it lists, and perhaps a note. */
export const TOPICS = [
  [
    "Opening data",
    [
      "packages/pintail/src/default-database.ts",
      "packages/pintail/src/database.ts",
      "packages/pintail/src/postgis.ts",
      "packages/pintail/src/cluster.ts",
    ],
  ],
  ["Results", [table("results")]],
  ["Table verbs", ["table-verbs", "attribute-joins", "tidying", "row-callbacks"].map(table)],
  ["Measures", [table("measures")]],
  [
    "Row-wise geometry",
    [core("row-wise/shapes"), core("row-wise/vertices")],
    "Each is a verb, and also a method of a geometry expression. Their numbers may be expressions, which differ by row.",
  ],
  ["Predicates", [table("predicates"), table("relation")]],
  ["Spatial joins and overlays", [table("joins-and-overlays")]],
  ["Reshaping and making geometry", [table("making-geometry")]],
  [
    "Analysis",
    ["clusters-and-surfaces", "statistics", "cutting-and-cleaning"].map(table),
    "[Analysis](../analysis.md) explains these.",
  ],
  ["H3, S2 and the sphere", [table("cells-and-sphere"), expr("h3"), expr("s2")]],
  [
    "Lakes, pins, releases and bundles",
    ["lake", "board", "release"].map((name) => `packages/pintail/src/sharing/${name}.ts`),
    "`lake`, `board` and `release` each hold the table `cities`.",
  ],
  [
    "Expressions",
    [
      expr("functions"),
      core("terms/fragment"),
      ...["expr", "number-expr", "text-expr", "time-expr", "group-expr"].map(expr),
    ],
  ],
  ["Geometry expressions", [expr("geometry-expr"), expr("pair-expr")]],
];
