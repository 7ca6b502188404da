// The reference as Markdown: an index, a page for each topic, and one of types.
import { slugOf } from "../site/slug.mjs";
import { namedTypes, sections } from "./entries.mjs";

const INTRODUCTION = `# Reference

Every public function and method, with each option's type and default. To search it and the other pages, run
\`npm run docs\` in a clone, and open \`output/site/index.html\`.

The examples use these tables, all in longitude/latitude, and \`db\`, a \`Database\`.

| Table | Geometry | Columns |
| --- | --- | --- |
| \`cities\` | Points | \`name\`, \`country\`, \`pop\`, \`lon\`, \`lat\`, \`counted\` (a timestamp) |
| \`countries\` | Polygons | \`name\`, \`continent\`, \`pop\` |
| \`roads\` | Lines | \`name\`, \`lanes\` |
`;

const code = (text) => (text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``);
const row = (...cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;

/** Code, in which the named types are links. */
function linked(type) {
  const names = new RegExp(`(?<![\\w"])(${[...namedTypes.keys()].join("|")})(?![\\w"])`);
  const pieces = type.split(names).map((piece, i) => {
    if (i % 2 === 1) return `[\`${piece}\`](types.md#${slugOf(piece)})`;
    return piece.replace(/\S(.*\S)?/, code);
  });
  return pieces.join("");
}

const tableOf = (options = []) =>
  options.length === 0
    ? []
    : [
        row("Option", "Type", "Default", "Meaning"),
        row("---", "---", "---", "---"),
        ...options.map(({ name, type, usual, text }) => row(code(name), linked(type), usual, text)),
      ].join("\n");

const paragraphs = (...parts) => `${parts.flat(3).filter(Boolean).join("\n\n")}\n`;

const topicPage = ({ title, note, entries }) =>
  paragraphs(
    `# ${title}`,
    note,
    entries.map(({ title: name, calls, text, example, options }) => [
      `## ${name}`,
      `${calls.map(code).join(" or ")}: ${text}`,
      `\`\`\`js\n${example}\n\`\`\``,
      tableOf(options),
    ]),
  );

const typesPage = () =>
  paragraphs(
    "# Types of options",
    [...namedTypes]
      .sort(([a], [b]) => a.localeCompare(b, "en"))
      .map(([name, { text, definition, options }]) => [
        `## ${name}`,
        text,
        definition && linked(definition),
        tableOf(options),
      ]),
  );

const fileOf = ({ title }) => `reference/${slugOf(title)}.md`;

function listing(section) {
  const titles = [...new Set(section.entries.map(({ title }) => title))];
  const links = titles.map((title) => `[${title}](${fileOf(section)}#${slugOf(title)})`);
  return [`## [${section.title}](${fileOf(section)})`, links.join(", ")];
}

/** The text of each page, by its path in docs/. */
export const referencePages = () => ({
  "reference.md": paragraphs(
    INTRODUCTION.trim(),
    sections.map(listing),
    "## [Types of options](reference/types.md)",
  ),
  ...Object.fromEntries(sections.map((section) => [fileOf(section), topicPage(section)])),
  "reference/types.md": typesPage(),
});
