import { once } from "node:events";
import { MarginlabError, messageOf } from "../errors";
import type { Artifacts } from "./run-notebook";

export const FORMATS = ["svg", "png", "pdf", "csv", "tex"] as const;
export type Format = (typeof FORMATS)[number];

/** A figure of the usual 800 pixels is then eight inches wide at 300 dots an inch. */
const PNG_SCALE = 3;
const POINTS_A_PIXEL = 0.75;

/** The font whose widths laid the figure out. The machine's own fonts are never used. */
function fontFile(isBold: boolean, isItalic: boolean): string {
  const style = `${isBold ? "Bold" : ""}${isItalic ? "Oblique" : ""}`;
  return require.resolve(`dejavu-fonts-ttf/ttf/DejaVuSans${style && `-${style}`}.ttf`);
}

export async function toPng(svg: string): Promise<Buffer> {
  const { Resvg } = await import("@resvg/resvg-js");
  const fontFiles = [false, true].flatMap((isBold) => [fontFile(isBold, false), fontFile(isBold, true)]);
  const font = { fontFiles, loadSystemFonts: false, defaultFontFamily: "DejaVu Sans" };
  return new Resvg(svg, { font, fitTo: { mode: "zoom", value: PNG_SCALE } }).render().asPng();
}

/** One page of the figure's size, in vectors and selectable text, with its fonts embedded. */
export async function toPdf(svg: string): Promise<Buffer> {
  const { default: PdfDocument } = await import("pdfkit");
  const { default: drawSvg } = await import("svg-to-pdfkit");
  const [width, height] = ["width", "height"].map(
    (name) => POINTS_A_PIXEL * Number(new RegExp(`^<svg[^>]* ${name}="([\\d.]+)"`).exec(svg)?.[1]),
  );
  // A fixed date keeps the bytes the same from run to run.
  const document = new PdfDocument({ size: [width, height], margin: 0, info: { CreationDate: new Date(0) } });
  const chunks: Buffer[] = [];
  document.on("data", (chunk: Buffer) => chunks.push(chunk));
  const ended = once(document, "end");
  const fontCallback = (_family: string, isBold: boolean, isItalic: boolean): string =>
    fontFile(isBold, isItalic);
  drawSvg(document, svg, 0, 0, { width, height, fontCallback });
  document.end();
  await ended;
  return Buffer.concat(chunks);
}

const CONVERTERS: Partial<Record<Format, (svg: string) => Promise<Buffer>>> = { png: toPng, pdf: toPdf };

/** The artifacts, with every figure also in those of `formats` that are for figures. */
export async function withPrintFormats(artifacts: Artifacts, formats: readonly Format[]): Promise<Artifacts> {
  const all = new Map(artifacts);
  for (const [file, svg] of artifacts) {
    for (const format of file.endsWith(".svg") ? formats : []) {
      const converted = await CONVERTERS[format]?.(svg.toString()).catch((error: unknown) => {
        throw new MarginlabError(`${file} could not be made into a ${format} file: ${messageOf(error)}`);
      });
      if (converted) all.set(file.replace(/svg$/, format), converted);
    }
  }
  return all;
}
