// Builds the docs as a static site with a search box, and fails on a link that leads nowhere.
//
//   node scripts/site.mjs [folder]
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, posix, resolve } from "node:path";
import { main, ROOT } from "./commands.mjs";
import { OTHER_WORDS } from "./site/other-words.mjs";
import { escapeHtml, hrefOf, htmlPathOf, rendered } from "./site/render.mjs";

const folder = resolve(process.argv[2] ?? join(ROOT, "output/site"));

function write(path, text) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), text);
}

/** The README, and every page that it leads to. The README's list gives their order, and the reference's topics follow it. */
function allPages() {
  const pages = new Map();
  const add = (path) => {
    if (pages.has(path) || !path.endsWith(".md") || !existsSync(join(ROOT, path))) return;
    pages.set(path, rendered(path, readFileSync(join(ROOT, path), "utf8")));
    if (path === "docs/reference.md") for (const { file } of pages.get(path).links) add(file);
  };
  add("README.md");
  const [, list] = readFileSync(join(ROOT, "README.md"), "utf8").split(/(?=^## Documentation)/m);
  for (const { file } of rendered("README.md", list).links) add(file);
  for (const { links } of pages.values()) for (const { file } of links) add(file);
  return pages;
}

function brokenLinks(pages) {
  const isBroken = ({ file, anchor }) =>
    !existsSync(join(ROOT, file)) ||
    (anchor && !pages.get(file)?.sections.some((one) => one.anchor === anchor));
  return [...pages.values()].flatMap(({ path, links }) =>
    links.filter(isBroken).map(({ file, anchor }) => `${path} links to ${file}${anchor ? `#${anchor}` : ""}`),
  );
}

function documentOf({ path, title, html }, pages) {
  const root = `${posix.relative(posix.dirname(path), ".") || "."}/`;
  const menu = [...pages.values()].map((other) => {
    const marks = `${other.path.includes("/reference/") ? ' class="topic"' : ""}${other.path === path ? ' aria-current="page"' : ""}`;
    return `<a href="${hrefOf(path, other.path)}"${marks}>${escapeHtml(other.title)}</a>`;
  });
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title><link rel="icon" href="data:,"><link rel="stylesheet" href="${root}site.css"></head>
<body data-root="${root}">
<nav><input type="search" placeholder="Search" aria-label="Search">${menu.join("\n")}</nav>
<main><ol id="results" hidden></ol><article>${html}</article></main>
<template><li><a></a><small></small><p></p></li></template>
<script src="${root}search.js"></script></body></html>
`;
}

await main(() => {
  const pages = allPages();
  const broken = brokenLinks(pages);
  if (broken.length > 0) throw new Error(`Some links lead nowhere:\n${broken.join("\n")}`);
  for (const page of pages.values()) {
    write(htmlPathOf(page.path), documentOf(page, pages));
    for (const { file } of page.links)
      if (!pages.has(file)) cpSync(join(ROOT, file), join(folder, file), { recursive: true });
  }
  const sections = [...pages.values()]
    .filter(({ path }) => path !== "docs/reference.md")
    .flatMap(({ path, title, sections: own }) =>
      own.map(({ anchor, heading, text }) => ({
        id: `${htmlPathOf(path)}#${anchor}`,
        heading,
        page: title,
        words: OTHER_WORDS[heading],
        text,
      })),
    );
  write("sections.js", `window.sections = ${JSON.stringify(sections)};`);
  for (const name of ["site.css", "search.js"]) cpSync(join(ROOT, "scripts/site", name), join(folder, name));
  cpSync(join(ROOT, "node_modules/minisearch/dist/umd/index.js"), join(folder, "minisearch.js"));
  cpSync(join(ROOT, "node_modules/minisearch/LICENSE.txt"), join(folder, "minisearch-licence.txt"));
  console.log(`Open ${join(folder, "index.html")}`);
});
