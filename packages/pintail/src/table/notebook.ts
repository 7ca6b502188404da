// What Jupyter shows, under Deno, of a table and of a plot.
import { type Plan, results } from "@pintail/core";

/** One value in several forms, by media type. */
export type Bundle = Record<string, string>;

const DISPLAY = Symbol.for("Jupyter.display");

const inTag = (tag: string, text: string, attributes = ""): string =>
  `<${tag}${attributes}>${text.replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`)}</${tag}>`;

export async function tableBundle(plan: Plan): Promise<Bundle> {
  const glance = await results.glanceAt(plan, 10, undefined);
  const { facts, columns, footer } = glance;
  const [names = "", types = "", ...rows] = (columns[0]?.cells ?? []).map((_, row) => {
    const cells = columns.map(({ cells: all, alignsRight }) =>
      inTag(
        row === 0 ? "th" : "td",
        all[row] as string,
        ` style="text-align: ${alignsRight ? "right" : "left"}"`,
      ),
    );
    return `<tr>${cells.join("")}</tr>`;
  });
  const table = `<table><thead>${names}${types}</thead><tbody>${rows.join("")}</tbody></table>`;
  return {
    "text/plain": results.glanceText(glance),
    // The class keeps the notebook from typesetting what lies between two dollar signs.
    "text/html": `<div class="tex2jax_ignore mathjax_ignore">${inTag("pre", facts.join("\n"))}${table}${footer.map((line) => inTag("p", line)).join("")}</div>`,
  };
}

function notebook(): { display(value: object): Promise<void> } | undefined {
  try {
    return Reflect.get(globalThis, "Deno")?.jupyter;
  } catch {
    // Deno throws when it is not running a notebook.
    return undefined;
  }
}

/**
 * The picture is text, which can have no hook, so its promise has one. If the promise is awaited instead, the
 * notebook never calls that, and is given the picture when it is ready.
 */
export function showingPlot(drawing: Promise<string>): Promise<string> {
  let isAskedFor = false;
  const bundle = async (): Promise<Bundle> => ({ "image/svg+xml": await drawing, "text/plain": "A map" });
  const shown = drawing.then(async (svg) => {
    if (!isAskedFor) await notebook()?.display({ [DISPLAY]: bundle });
    return svg;
  });
  const hook = (): Promise<Bundle> => {
    isAskedFor = true;
    return shown.then(bundle);
  };
  return Object.defineProperty(shown, DISPLAY, { value: hook });
}
