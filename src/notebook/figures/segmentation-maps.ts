import { PNG } from "pngjs";
import type { Superpixels } from "../../data/images/superpixels";
import { InputError } from "../../errors";
import { plainText, WIDTH, type Attributes, type Figure } from "./theme";

export interface SegmentationPanel {
  title: string;
  /** An input of a `SegmentationModel`. Only its superpixels are drawn, and nothing of the photograph's colours. */
  x: unknown;
  /** A label for each superpixel. */
  truth: ArrayLike<number>;
  predicted: ArrayLike<number>;
}

export interface SegmentationMapOptions {
  title: string;
  /** Drawn three in a row. */
  panels: readonly SegmentationPanel[];
}

/** By 2 · predicted + truth. Dark is what was predicted as the object. */
const OUTCOMES = [
  { name: "Background", colour: [238, 238, 238] },
  { name: "Object, missed", colour: [245, 205, 120] },
  { name: "Wrongly taken for the object", colour: [190, 70, 0] },
  { name: "Object, found", colour: [0, 100, 160] },
];
/** Darkens the outline of each superpixel. */
export const BORDER_SHADE = 0.8;
const COLUMNS = 3;
const MARGIN = { l: 20, r: 20, t: 50, b: 40 };
/** In pixels: a row's height, the part of that for its titles, and the longer side of a stored picture. */
const [ROW, HEADING, SIDE] = [220, 34, 240];

function pictureOf({ x, truth, predicted }: SegmentationPanel): string {
  const { width, height, count, regions } = (x ?? {}) as Superpixels;
  if (!regions || truth.length !== count || predicted.length !== count)
    throw new InputError("Each panel needs a segmentation model's input, and two labels for each superpixel.");
  const zoom = SIDE / Math.max(width, height);
  const picture = new PNG({ width: Math.ceil(width * zoom), height: Math.ceil(height * zoom) });
  const regionAt = (column: number, row: number): number =>
    regions[Math.min(height - 1, Math.floor(row / zoom)) * width + Math.min(width - 1, Math.floor(column / zoom))];
  for (let row = 0, at = 0; row < picture.height; row++) {
    for (let column = 0; column < picture.width; column++, at += 4) {
      const region = regionAt(column, row);
      const isBorder = region !== regionAt(column + 1, row) || region !== regionAt(column, row + 1);
      const { colour } = OUTCOMES[2 * Number(predicted[region] > 0) + Number(truth[region] > 0)];
      picture.data.set([...colour.map((value) => (isBorder ? BORDER_SHADE * value : value)), 255], at);
    }
  }
  // Flat colours pack best unfiltered, and with zlib's usual strategy.
  const content = PNG.sync.write(picture, { colorType: 2, filterType: 0, deflateStrategy: 0 });
  return `data:image/png;base64,${content.toString("base64")}`;
}

/** Predicted segmentations, with the wrong superpixels in colours of their own. */
export function segmentationMaps({ title, panels }: SegmentationMapOptions): Figure {
  if (panels.length === 0) throw new InputError("panels must hold at least one panel.");
  const columns = Math.min(COLUMNS, panels.length);
  const rows = Math.ceil(panels.length / columns);
  const placeOf = (p: number): Attributes => ({
    xref: "paper",
    yref: "paper",
    x: ((p % columns) + 0.5) / columns,
    y: 1 - (Math.floor(p / columns) + HEADING / ROW) / rows,
    xanchor: "center",
  });
  const size = { sizex: 0.96 / columns, sizey: (1 - HEADING / ROW) / rows };
  const images = panels.map((panel, p) => ({ source: pictureOf(panel), ...placeOf(p), ...size, yanchor: "top" }));
  const annotations = panels.map((panel, p) => ({ text: plainText(panel.title), ...placeOf(p), yanchor: "bottom", showarrow: false }));
  // Empty traces, which make the legend.
  const data = OUTCOMES.map(({ name, colour }) => {
    const marker = { symbol: "square", size: 12, color: `rgb(${colour.join()})` };
    return { type: "scatter", mode: "markers", x: [null], y: [null], name, marker };
  });
  const layout = {
    title: { text: plainText(title) },
    width: WIDTH,
    height: MARGIN.t + MARGIN.b + rows * ROW,
    margin: MARGIN,
    xaxis: { visible: false },
    yaxis: { visible: false },
    legend: { orientation: "h", x: 0.5, xanchor: "center", y: 0, yanchor: "top" },
  };
  return { data, layout: { ...layout, images, annotations } };
}
