// One Markdown page as HTML, with what the search and the check of links need to know of it.
import { posix } from "node:path";
import MarkdownIt from "markdown-it";
import { slugOf } from "./slug.mjs";

const markdown = new MarkdownIt();
export const { escapeHtml } = markdown.utils;

/** @param {string} path From the repository's root. */
export const htmlPathOf = (path) => (path === "README.md" ? "index.html" : path.replace(/\.md$/, ".html"));

/** @param {string} from A page. @param {string} to A file. */
export const hrefOf = (from, to) => posix.relative(posix.dirname(from), htmlPathOf(to));

const wordsOf = ({ children, content }) => children?.map((child) => child.content || " ").join("") ?? content;

/** @param {string} path @param {string} text */
export function rendered(path, text) {
  const [tokens, sections, links] = [markdown.parse(text, {}), [], []];
  for (const [i, token] of tokens.entries()) {
    if (token.type === "heading_open") {
      const heading = tokens[i + 1].children.map(({ content }) => content).join("");
      const repeats = sections.filter((one) => slugOf(one.heading) === slugOf(heading)).length;
      sections.push({ heading, anchor: slugOf(heading) + (repeats ? `-${repeats}` : ""), text: "" });
      token.attrSet("id", sections.at(-1).anchor);
    } else if (token.content && tokens[i - 1]?.type !== "heading_open")
      sections.at(-1).text += `${wordsOf(token)} `;
    for (const child of token.children ?? []) {
      const attribute = { link_open: "href", image: "src" }[child.type];
      if (!attribute || /^\w+:/.test(child.attrGet(attribute))) continue;
      const [target, anchor] = child.attrGet(attribute).split("#");
      const file = target ? posix.join(posix.dirname(path), target) : path;
      links.push({ file, anchor });
      child.attrSet(attribute, hrefOf(path, file) + (anchor ? `#${anchor}` : ""));
    }
  }
  return {
    path,
    title: sections[0].heading,
    html: markdown.renderer.render(tokens, markdown.options, {}),
    sections,
    links,
  };
}
