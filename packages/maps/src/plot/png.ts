import { installed, type Warnings } from "@pintail/base";
import { FONTS } from "./svg.ts";

const SAMPLE = `<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><text y="16" font-family="${FONTS}">A</text></svg>`;

export async function toPng(svg: string, pixelRatio: number, warnings: Warnings): Promise<Buffer> {
  const { renderAsync } = installed<typeof import("@resvg/resvg-js")>("@resvg/resvg-js");
  const [picture, sample] = await Promise.all([
    renderAsync(svg, { fitTo: { mode: "zoom", value: pixelRatio } }),
    svg.includes("<text") ? renderAsync(SAMPLE) : undefined,
  ]);
  if (sample?.pixels.every((value) => value === 0))
    warnings.add({
      code: "FONT_MISSING",
      message:
        "This machine has no font, so the PNG has no text. Install one, such as Debian's fonts-liberation, or write an SVG.",
    });
  return picture.asPng();
}
