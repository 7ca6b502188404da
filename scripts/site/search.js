// The site's search box. Its index is a script, which a browser loads even from a folder.
const [box, results, article] = ["input", "#results", "article"].map((one) => document.querySelector(one));
const { root } = document.body.dataset;
const SELDOM_WANTED = /architecture|benchmarks|cluster-support|contributing/i;
let loading;

const loadScript = (name) =>
  new Promise((onload, onerror) =>
    document.head.append(
      Object.assign(document.createElement("script"), { src: root + name, onload, onerror }),
    ),
  );

async function loadIndex() {
  await Promise.all(["minisearch.js", "sections.js"].map(loadScript));
  const words = MiniSearch.getDefault("tokenize");
  const index = new MiniSearch({
    fields: ["heading", "words", "text"],
    storeFields: ["heading", "page", "text"],
    // "nearest" is to find nearestJoin.
    tokenize: (text) => words(text).flatMap((word) => [...new Set([word, ...word.split(/(?=[A-Z])/)])]),
    processTerm: (term) => term.toLowerCase().replace(/(?<=\w{3})s$/, ""),
    searchOptions: {
      boost: { heading: 4, words: 6 },
      boostDocument: (id) => (SELDOM_WANTED.test(id) ? 0.2 : 1),
      prefix: true,
      fuzzy: (term) => (term.length > 5 ? 0.15 : 0),
      combineWith: "AND",
      tokenize: words,
    },
  });
  index.addAll(window.sections);
  return index;
}

function resultOf({ id, heading, page, text, terms }) {
  const item = document.querySelector("template").content.cloneNode(true);
  const start = Math.max(0, text.toLowerCase().indexOf(terms[0]) - 60);
  Object.assign(item.querySelector("a"), { href: root + id, textContent: heading });
  item.querySelector("small").append(page);
  item.querySelector("p").append(`${start > 0 ? "…" : ""}${text.slice(start, start + 200)}…`);
  return item;
}

async function search() {
  loading ??= loadIndex();
  const [index, query] = [await loading, box.value.trim()];
  const found = index.search(query).slice(0, 30);
  results.replaceChildren(...(found.length > 0 ? found.map(resultOf) : ["Nothing was found."]));
  [results.hidden, article.hidden] = [query === "", query !== ""];
}

box.addEventListener("input", search);
box.addEventListener("keydown", ({ key }) => key === "Enter" && results.querySelector("a")?.click());
// A result on this page loads nothing, so the page must be brought back.
results.addEventListener("click", ({ target }) => {
  if (target.closest("a")) [results.hidden, article.hidden, box.value] = [true, false, ""];
});
