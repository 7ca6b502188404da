// Writes down the built package's public API, or with --check fails if that differs from the committed report.
// A class is listed with all that it inherits, so that moving a method between files changes nothing here.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const pathOf = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));
const REPORT = "api-report.txt";
const HEADING =
  "# Pintail's public API. `npm run api` writes this file. A released line may be widened, never removed.";

const source = ts.createSourceFile(
  "index.d.ts",
  readFileSync(pathOf("dist/index.d.ts"), "utf8"),
  ts.ScriptTarget.Latest,
  true,
);
const printer = ts.createPrinter({ removeComments: true });

/** One line of text. The bundler tells names that clash apart by a number, which depends on the order of files. */
const print = (node) =>
  printer
    .printNode(ts.EmitHint.Unspecified, node, source)
    .replace(/\s+/g, " ")
    .replace(/\$\d+\b/g, "")
    .replace(/^(declare |abstract )+/, "");

const declarations = new Map();
for (const statement of source.statements) {
  const named = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
  for (const node of named)
    if (node.name) declarations.set(node.name.text, [...(declarations.get(node.name.text) ?? []), node]);
}

const exported = source.statements.filter(ts.isExportDeclaration).flatMap(({ isTypeOnly, exportClause }) =>
  exportClause.elements.map((one) => ({
    name: one.name.text,
    local: (one.propertyName ?? one.name).text,
    isType: isTypeOnly || one.isTypeOnly,
  })),
);

const isPublic = (member) =>
  !(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.NonPublicAccessibilityModifier);

function parentsOf(node) {
  return (node.heritageClauses ?? []).flatMap(({ types }) => types);
}

/** A class's own members and those of its ancestors. */
function membersOf(node) {
  const inherited = parentsOf(node).flatMap(({ expression }) =>
    (declarations.get(expression.text) ?? []).filter(ts.isClassDeclaration).flatMap(membersOf),
  );
  return [...node.members.filter(isPublic), ...inherited];
}

/** The lines for a declaration, each with the node whose types it mentions. */
function entriesOf(node) {
  const name = print(node.name);
  const each = (members) => members.map((member) => [`${name}.${print(member)}`, member]);
  const parameters = node.typeParameters ? `<${node.typeParameters.map(print).join(", ")}>` : "";
  if (ts.isClassDeclaration(node))
    return [[`${name}${parameters} is a class`, node.name], ...each(membersOf(node))];
  if (ts.isInterfaceDeclaration(node))
    return [
      [`${name}${parameters} is an interface`, node.name],
      ...parentsOf(node).map((parent) => [`${name} extends ${print(parent)}`, parent]),
      ...each(node.members),
    ];
  if (ts.isVariableDeclaration(node) && node.type && ts.isTypeLiteralNode(node.type))
    return each(node.type.members);
  return [[print(node).replace(/^(function|type) /, ""), node]];
}

function namesIn(node, found = []) {
  if (ts.isTypeReferenceNode(node)) found.push(node.typeName.getText());
  if (ts.isTypeQueryNode(node)) found.push(node.exprName.getText());
  if (ts.isExpressionWithTypeArguments(node)) found.push(node.expression.getText());
  ts.forEachChild(node, (child) => void namesIn(child, found));
  return found;
}

/** The exports, and every type that they lead to. */
function typeLines() {
  const reached = new Set(exported.map(({ local }) => local));
  const lines = [];
  for (const name of reached)
    for (const [line, node] of (declarations.get(name) ?? []).flatMap(entriesOf)) {
      lines.push(line);
      for (const mentioned of namesIn(node)) reached.add(mentioned);
    }
  return [...new Set(lines)].sort();
}

function errorCodes() {
  return declarations
    .get("ErrorCode")[0]
    .type.types.map(({ literal }) => literal.text)
    .sort();
}

function commandLines(command = []) {
  const help = execFileSync(process.execPath, [pathOf("dist/cli.js"), ...command, "--help"], {
    encoding: "utf8",
  });
  const listed = (text) => [...text.matchAll(/^ {2}(\S.*?)(?: {2}|$)/gm)].map(([, item]) => item);
  const commands = /^Commands:\n((?: {2}.*\n)+)/m.exec(help)?.[1] ?? "";
  const children = listed(commands).map((item) => item.split(/[ |]/)[0]);
  // Flags stand under many headings.
  const flags = listed(help).filter((item) => item.startsWith("-"));
  return [
    /^Usage: (.*)/m.exec(help)[1],
    ...flags.map((flag) => ["pintail", ...command, flag].join(" ")),
    ...children.filter((name) => name !== "help").flatMap((name) => commandLines([...command, name])),
  ];
}

const sections = {
  Exports: exported.map(({ name, isType }) => (isType ? `${name} (type)` : name)).sort(),
  Types: typeLines(),
  "Error codes": errorCodes(),
  "Command line": commandLines(),
};
const report = [
  HEADING,
  ...Object.entries(sections).flatMap(([title, lines]) => ["", `## ${title}`, ...lines]),
  "",
];

if (process.argv.includes("--check")) {
  const committed = readFileSync(pathOf(REPORT), "utf8").split("\n");
  const missingFrom = (lines, others, mark) =>
    lines.filter((line) => !others.includes(line)).map((line) => `${mark} ${line}`);
  const changes = [...missingFrom(committed, report, "-"), ...missingFrom(report, committed, "+")];
  if (changes.length > 0) {
    console.error(
      `${changes.join("\n")}\n\nThe public API differs from ${REPORT}. If that is meant, run \`npm run api\`.`,
    );
    process.exitCode = 1;
  }
} else writeFileSync(pathOf(REPORT), report.join("\n"));
