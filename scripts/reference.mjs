// Writes docs/reference.md from the doc comments, so that the two cannot drift apart.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const ROOT = new URL("..", import.meta.url);
const table = (name) => `packages/pintail/src/table/${name}.ts`;
const core = (name) => `packages/core/src/${name}.ts`;
const expr = (name) => core(`expr/${name}`);

const SECTIONS = [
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
    "[Analysis](analysis.md) explains these.",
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

const INTRODUCTION = `# Reference

Every public function and method, from its doc comment. \`npm run reference\` writes this page.
The examples use these tables, all in longitude/latitude, and \`db\`, a \`Database\`.

| Table | Geometry | Columns |
| --- | --- | --- |
| \`cities\` | Points | \`name\`, \`country\`, \`pop\`, \`lon\`, \`lat\`, \`counted\` (a timestamp) |
| \`countries\` | Polygons | \`name\`, \`continent\`, \`pop\` |
| \`roads\` | Lines | \`name\`, \`lanes\` |
`;

function parameterList(node) {
  const shown = (node.parameters ?? []).filter(({ name }) => name.getText() !== "this");
  const names = shown.map(({ name, dotDotDotToken, questionToken, initializer }) => {
    if (name.getText() === "args") return "y?, options?";
    return `${dotDotDotToken ? "..." : ""}${name.getText()}${questionToken || initializer ? "?" : ""}`;
  });
  return node.parameters ? `(${names.join(", ")})` : "";
}

/** The documented members of a file, as `{ name, call, text, example }`. */
function entriesOf(path) {
  const source = ts.createSourceFile(
    path,
    readFileSync(new URL(path, ROOT), "utf8"),
    ts.ScriptTarget.Latest,
    true,
  );
  const entries = [];
  const visit = (node) => {
    const doc = node.jsDoc?.at(-1);
    const example = doc?.tags?.find(({ tagName }) => tagName.text === "example")?.comment;
    if (example) {
      const name = (node.name ?? node.declarationList.declarations[0].name).getText();
      const owner = node.parent.name?.getText() ?? node.parent.parent?.name?.getText();
      const prefix =
        { st: "st.", h3: "h3.", s2: "s2.", SqlTag: "sql.", Database: "db.", Relation: "relation." }[owner] ??
        "";
      const call = prefix + name + parameterList(node);
      entries.push({ name, call, text: doc.comment.replace(/\n/g, " "), example });
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return entries;
}

export const sections = SECTIONS.map(([title, paths, note]) => ({
  title,
  note,
  entries: paths.flatMap(entriesOf),
}));

export function referencePage() {
  const cell = (text) => text.replaceAll("|", "\\|").replaceAll("\n", " ");
  const code = (text) => (text.includes("`") ? `\`\` ${cell(text)} \`\`` : `\`${cell(text)}\``);
  const parts = sections.map(({ title, note, entries }) => {
    const rows = entries.map(
      ({ call, text, example }) => `| ${code(call)} | ${cell(text)} | ${code(example)} |`,
    );
    return `## ${title}\n\n${note ? `${note}\n\n` : ""}| Call | Meaning | Example |\n| --- | --- | --- |\n${rows.join("\n")}\n`;
  });
  return [INTRODUCTION, ...parts].join("\n");
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  writeFileSync(new URL("docs/reference.md", ROOT), referencePage());
