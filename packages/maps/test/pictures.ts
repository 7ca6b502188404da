import { Resvg } from "@resvg/resvg-js";
import { SaxesParser } from "saxes";
import { expect } from "vitest";

/** Parsing also shows that the picture is well-formed. */
export function textsIn(svg) {
  const [parser, texts, tags] = [new SaxesParser(), [], new Set()];
  parser.on("text", (text) => text.trim() && texts.push(text));
  parser.on("opentag", ({ name }) => tags.add(name));
  parser.write(svg).close();
  expect([...tags].filter((tag) => !/^(svg|title|rect|circle|g|path|text)$/.test(tag))).toEqual([]);
  return texts.slice(1);
}

/** The box and number of the pixels that have a colour. */
export function pixelsOf(svg, colour) {
  const { pixels, width } = new Resvg(svg, { font: { loadSystemFonts: false } }).render();
  const wanted = Buffer.from(`${colour.slice(1)}ff`, "hex").readUInt32BE();
  const found = { count: 0, left: Infinity, right: 0, top: Infinity, bottom: 0 };
  for (let i = 0; i < pixels.length / 4; i++) {
    if (pixels.readUInt32BE(4 * i) !== wanted) continue;
    const [x, y] = [i % width, Math.floor(i / width)];
    Object.assign(found, {
      count: found.count + 1,
      left: Math.min(found.left, x),
      right: Math.max(found.right, x),
      top: Math.min(found.top, y),
      bottom: y,
    });
  }
  return { ...found, aspect: (found.right - found.left) / (found.bottom - found.top) };
}

/** Reads a picture by longitude and latitude. `project` is d3's own projection, at any scale, and the sea gives the frame. */
export function atlasOf(svg, project) {
  const { pixels, width } = new Resvg(svg, { font: { loadSystemFonts: false } }).render();
  const sea = pixelsOf(svg.replace(/(?<=fill="#f5f8fa"\/>).*(?=<\/svg>.*<\/svg>)/s, ""), "#f5f8fa");
  project.fitExtent(
    [
      [sea.left - 0.5, sea.top - 0.5],
      [sea.right + 1.5, sea.bottom + 1.5],
    ],
    { type: "Sphere" },
  );
  return (place) => {
    const [x, y] = project(place).map(Math.floor);
    return `#${pixels.toString("hex", 4 * (y * width + x), 4 * (y * width + x) + 3)}`;
  };
}

/** The attributes of each element of a kind, with those of its groups. */
export function elementsIn(svg, kind) {
  const [parser, open, found] = [new SaxesParser(), [{}], []];
  parser.on("opentag", ({ name, attributes }) => {
    open.push({
      ...open.at(-1),
      ...attributes,
      isOnMap: open.at(-1).isOnMap || (name === "svg" && open.length > 1),
    });
    if (name === kind) found.push(open.at(-1));
  });
  parser.on("text", (text) => Object.assign(open.at(-1), { text }));
  parser.on("closetag", () => open.pop());
  parser.write(svg).close();
  return found;
}
