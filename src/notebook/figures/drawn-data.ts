// `graphMaps` and `segmentationMaps` keep their data in shapes and pictures, and only their legend in traces.
// This reads it back.
import { PNG } from "pngjs";
import { mean } from "../../math/statistics";
import { attributes, listOf, titleText, valuesIn } from "./plotly-json";
import { BORDER_SHADE } from "./segmentation-maps";
import type { Attributes, Figure } from "./theme";

/** From a colour to its name, for the traces that have no points. */
function legendKeys({ data }: Figure): Map<unknown, string> {
  const keys = data.filter(({ x }) => valuesIn(x).length === 1 && valuesIn(x)[0] === null);
  return new Map(keys.map(({ marker, name }) => [attributes(marker).color, titleText(name)]));
}

/** The corners of each piece of a path of straight lines. A piece in a colour of the legend is a marker: its centre. */
export function shapeRows(figure: Figure): Attributes[] {
  const keys = legendKeys(figure);
  return listOf(figure.layout.shapes).flatMap(({ path, fillcolor, xref }): Attributes[] => {
    if (typeof path !== "string" || !/^[MLZ\d,.-]+$/.test(path)) return [];
    const key = keys.get(fillcolor);
    const pieces = path.replaceAll("Z", "").split("M").slice(1);
    return pieces.flatMap((piece, p) => {
      const corners = piece.split("L").map((corner) => corner.split(",").map(Number));
      const centre = [0, 1].map((c) => mean(corners.map((corner) => corner[c])));
      const points = key === undefined ? corners : [centre];
      return points.map(([x, y]) => ({ xref, series: key ?? "lines", part: p + 1, x, y }));
    });
  });
}

function decodePicture(source: unknown): PNG | undefined {
  const encoded = typeof source === "string" ? /^data:image\/png;base64,(.*)/.exec(source)?.[1] : undefined;
  try {
    return encoded ? PNG.sync.read(Buffer.from(encoded, "base64")) : undefined;
  } catch {
    return undefined;
  }
}

/** Each picture that is painted in the legend's colours, as runs of pixels from its top left corner. */
export function imageRows(figure: Figure): Attributes[] {
  const names = new Map<string, string>();
  for (const [colour, name] of legendKeys(figure)) {
    const channels = /^rgb\((.*)\)$/.exec(String(colour))?.[1].split(",").map(Number) ?? [];
    for (const shade of [1, BORDER_SHADE])
      names.set(channels.map((value) => Math.floor(shade * value)).join(), name);
  }
  const headings = listOf(figure.layout.annotations);
  return listOf(figure.layout.images).flatMap(({ source }, p) => {
    const picture = decodePicture(source);
    if (!picture) return [];
    const panel = titleText(headings[p]) || p + 1;
    const runs: { panel: unknown; series: string; x: number; y: number; pixels: number }[] = [];
    for (let at = 0; at < picture.width * picture.height; at++) {
      const series = names.get(picture.data.subarray(4 * at, 4 * at + 3).join());
      if (series === undefined) return [];
      const [x, last] = [at % picture.width, runs.at(-1)];
      if (x > 0 && last?.series === series) last.pixels++;
      else runs.push({ panel, series, x, y: Math.floor(at / picture.width), pixels: 1 });
    }
    return runs;
  });
}
