// Reads the public functions, and their options, from the source and its doc comments.
import { join } from "node:path";
import ts from "typescript";
import { ROOT } from "../commands.mjs";
import { TOPICS } from "./topics.mjs";

const settings = ts.getParsedCommandLineOfConfigFile(join(ROOT, "tsconfig.json"), {}, ts.sys).options;
const program = ts.createProgram([join(ROOT, "packages/pintail/src/index.ts")], settings);
const checker = program.getTypeChecker();

const PREFIXES = {
  st: "st.",
  h3: "h3.",
  s2: "s2.",
  SqlTag: "sql.",
  Database: "db.",
  Relation: "relation.",
  Lake: "lake.",
  Board: "board.",
  Release: "release.",
};
/** These stand for the types of a user's columns, which would tell a reader nothing. */
const IN_WORDS = {
  Name: "column name",
  Formula: "(c) => expression",
  JoinKeys: "column name | column names | { left: right }",
  Spelt: '"metres" | "kilometres"',
  SortKey: "column name | (c) => expression",
  AnyTable: "Table",
  Column: "column name",
  Varying: "(c) => expression",
  Expression: "expression",
  Columns: "columns",
};

const isOwn = (node) => node !== undefined && !node.getSourceFile().fileName.includes("node_modules");
const oneLine = (text = "") => text.replace(/\s+/g, " ").trim();
const tagOf = (node, name) => node.jsDoc?.at(-1)?.tags?.find(({ tagName }) => tagName.text === name)?.comment;

/** The named types that options refer to, for the page of types. */
export const namedTypes = new Map();

function declarationOf(name) {
  const symbol = checker.getSymbolAtLocation(name);
  return (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
    ?.declarations?.[0];
}

/** What a type parameter with no constraint of its own stands for, in the option that is being described. */
let standsFor = "";

/** The function's own type parameter that an option's type is made of, if any. */
function parameterIn(type) {
  if (type.isTypeParameter()) return type.symbol.declarations[0];
  const parts = type.isUnionOrIntersection()
    ? type.types
    : checker.isArrayLikeType(type)
      ? checker.getTypeArguments(type)
      : [];
  return parts.map(parameterIn).find(Boolean);
}

function referenceText(node) {
  const [name, declared] = [node.typeName.getText().split(".").at(-1), declarationOf(node.typeName)];
  if (IN_WORDS[name]) return IN_WORDS[name];
  if (/^(Readonly|NoInfer)$/.test(name)) return typeText(node.typeArguments[0]);
  if (!isOwn(declared)) return undefined;
  if (ts.isTypeParameterDeclaration(declared))
    return declared.constraint ? typeText(declared.constraint) : standsFor;
  if (ts.isClassDeclaration(declared)) return name;
  if (!namedTypes.has(name)) namedTypes.set(name, undefined).set(name, describeType(declared));
  return name;
}

/** A type as the source has it, but with each type parameter replaced by what it may be. */
function typeText(node) {
  const isComputed = ts.isIndexedAccessTypeNode(node);
  if (node.operator === ts.SyntaxKind.KeyOfKeyword)
    return checker
      .getTypeAtLocation(node.type)
      .getProperties()
      .map(({ name }) => `"${name}"`)
      .join(" | ");
  if (isComputed && /^Of\[/.test(node.getText())) return IN_WORDS.Varying;
  if (isComputed)
    return checker.typeToString(
      checker.getTypeFromTypeNode(node),
      undefined,
      ts.TypeFormatFlags.InTypeAlias | ts.TypeFormatFlags.NoTruncation,
    );
  if (ts.isUnionTypeNode(node))
    return [...new Set(node.types.map(typeText))].filter((text) => text && text !== "undefined").join(" | ");
  if (ts.isIntersectionTypeNode(node)) return [...new Set(node.types.map(typeText))].join(" & ");
  if (ts.isArrayTypeNode(node))
    return typeText(node.elementType)
      .replace(/^[^(].* .*$/, "($&)")
      .concat("[]");
  const own = ts.isTypeReferenceNode(node) ? referenceText(node) : undefined;
  if (own !== undefined) return own;
  const parts = node.getChildren().filter((child) => !ts.isJSDoc(child));
  if (parts.length === 0) return node.kind === ts.SyntaxKind.ReadonlyKeyword ? "" : node.getText();
  return oneLine(
    parts.map((part, i) => (i > 0 && part.pos < part.getStart() ? " " : "") + typeText(part)).join(""),
  );
}

/** An option without a `@default` tag is off, or has no value. */
function optionOf(symbol) {
  const [node] = symbol.declarations;
  const text = oneLine(ts.displayPartsToString(symbol.getDocumentationComment(checker)));
  const { line } = node.getSourceFile().getLineAndCharacterOfPosition(node.getStart());
  if (!text || /by default/i.test(text))
    throw new Error(
      `${node.getSourceFile().fileName}:${line + 1}: ${symbol.name} needs a doc comment, with any default in a @default tag.`,
    );
  const parameter = parameterIn(checker.getTypeOfSymbol(symbol));
  const isAmount = /^(Value|Ordinate)$/.test(node.parent.typeParameters?.[0]?.name.text);
  const given = IN_WORDS[/^\w*/.exec(checker.typeToString(checker.getTypeOfSymbol(symbol)))] ?? "";
  standsFor = parameter?.constraint
    ? typeText(parameter.constraint)
    : isAmount
      ? `number | ${IN_WORDS.Varying}`
      : given;
  const hasAreas =
    symbol.name === "units" && checker.getTypeOfSymbol(symbol).types?.some(({ value }) => value === "km2");
  const type =
    typeText(node.type) + (hasAreas ? ' | "m2" | "km2" | "ha" | "acre" | "mi2" | "ft2" | "yd2"' : "");
  if (!type) throw new Error(`The type of ${symbol.name} cannot be put in words.`);
  // A new column's usual name is that of its type.
  const usualName = symbol.name === "as" && parameter?.default?.getText();
  const named =
    usualName &&
    (usualName === "Column"
      ? "The column's own"
      : `\`${usualName.replace(/^`\$\{Column\}(.*)`$/, "<column>$1")}\``);
  const absent =
    symbol.flags & ts.SymbolFlags.Optional ? (type === "boolean" ? "`false`" : "None") : "Required";
  return { name: symbol.name, type, usual: named || oneLine(tagOf(node, "default")) || absent, text };
}

const optionsIn = (type) =>
  (type.isUnion() ? type.types : [type])
    .flatMap((one) => checker.getPropertiesOfType(one))
    .filter(({ declarations }) => isOwn(declarations?.[0]) && ts.isPropertySignature(declarations[0]));

function describeType(declared) {
  const text = oneLine(declared.jsDoc?.at(-1)?.comment);
  if (ts.isTypeAliasDeclaration(declared)) return { text, definition: typeText(declared.type) };
  return { text, options: optionsIn(checker.getTypeAtLocation(declared)).map(optionOf) };
}

/** The options of all of a function's forms. */
function optionsOf(name) {
  const forms = formsOf(name).map(({ parameters }) => {
    const holder = parameters.find((parameter) => /^(options|when)$/.test(parameter.name));
    return holder ? optionsIn(checker.getNonNullableType(checker.getTypeOfSymbol(holder))).map(optionOf) : [];
  });
  const found = new Map();
  for (const option of forms.flat()) {
    const isSpared = forms.some(
      (form) => !form.some((one) => one.name === option.name && one.usual === "Required"),
    );
    const usual = option.usual === "Required" && isSpared ? "None" : option.usual;
    if (!found.has(option.name) || option.type !== "never") found.set(option.name, { ...option, usual });
  }
  return [...found.values()];
}

const formsOf = (name) => checker.getTypeAtLocation(name).getCallSignatures();

/** Each way to call it, once. */
function callsOf(node, name, title) {
  const forms = node.parameters ? formsOf(name).map(({ declaration }) => declaration) : [node];
  const calls = new Set(forms.map((form) => title + parameterList(form)));
  return [...calls].filter((call) => !calls.has(call.replace(/\)$/, "?)")));
}

function parameterList(node) {
  const shown = (node.parameters ?? []).filter(({ name }) => name.getText() !== "this");
  const names = shown.map(({ name, dotDotDotToken, questionToken, initializer }) => {
    if (name.getText() === "args") return "y?, options?";
    const ending =
      initializer && !ts.isObjectLiteralExpression(initializer)
        ? ` = ${initializer.getText()}`
        : questionToken || initializer
          ? "?"
          : "";
    return `${dotDotDotToken ? "..." : ""}${name.getText()}${ending}`;
  });
  return node.parameters ? `(${names.join(", ")})` : "";
}

/** The members of a file that have an example. */
function entriesOf(path) {
  const entries = [];
  const visit = (node) => {
    const example = tagOf(node, "example");
    if (example) {
      const named = node.name ?? node.declarationList.declarations[0].name;
      const owner = node.parent.name?.getText() ?? node.parent.parent?.name?.getText();
      const title = (PREFIXES[owner] ?? "") + named.getText();
      const text = oneLine(node.jsDoc.at(-1).comment);
      entries.push({
        name: named.getText(),
        title,
        calls: callsOf(node, named, title),
        text,
        example,
        options: optionsOf(named),
      });
    }
    ts.forEachChild(node, visit);
  };
  visit(program.getSourceFile(join(ROOT, path)));
  return entries;
}

export const sections = TOPICS.map(([title, paths, note]) => ({
  title,
  note,
  entries: paths.flatMap(entriesOf),
}));
