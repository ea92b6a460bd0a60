// The numbers behind any Plotly figure, one row a point.
import { csvLine, isBlank } from "../../text";
import { attributes, listOf, titleText, valuesIn } from "./plotly-json";
import { imageRows, shapeRows } from "./drawn-data";
import { labelText, type Attributes, type Figure } from "./theme";

/** In this order. A column with nothing in it is left out. */
const COLUMNS = [
  ...["panel", "series", "part", "x", "y", "z", "low", "high", "x error", "y error", "x tick", "y tick"],
  ...["value", "label", "size", "colour", "pixels", "x axis", "y axis"],
];

export function figureTitle({ layout }: Figure): string {
  return titleText(layout.title);
}

function axisOf(layout: Attributes, trace: Attributes, letter: "x" | "y"): Attributes {
  const reference = trace[`${letter}axis`];
  return attributes(layout[`${letter}axis${typeof reference === "string" ? reference.slice(1) : ""}`]);
}

function panelOf(layout: Attributes, reference: unknown): string | number | undefined {
  const axis = typeof reference === "string" ? reference : "x";
  const heading = listOf(layout.annotations).find(({ xref }) => xref === `${axis} domain`);
  if (typeof heading?.text === "string") return labelText(heading.text);
  return layout.xaxis2 === undefined ? undefined : Number(axis.slice(1) || 1);
}

/** Whether `band` is the outline that `curves` draws around `line`: along its top, and back along its bottom. */
function surrounds(band: Attributes, line: Attributes): boolean {
  if (band.fill !== "toself" || line.fill !== undefined || band.legendgroup === undefined) return false;
  if (band.legendgroup !== line.legendgroup || band.xaxis !== line.xaxis) return false;
  const xs = valuesIn(line.x);
  return valuesIn(band.x).join() === [...xs, ...[...xs].reverse()].join();
}

/** A heat map or a contour plot. */
function gridPoints(trace: Attributes, grid: unknown[]): Attributes[] {
  const [xs, ys] = [valuesIn(trace.x), valuesIn(trace.y)];
  return grid.flatMap((row, r) => valuesIn(row).map((z, c) => ({ x: xs[c] ?? c, y: ys[r] ?? r, z })));
}

function pointsOf(trace: Attributes, band: Attributes | undefined): Attributes[] {
  const z = valuesIn(trace.z);
  if (z.some(Array.isArray)) return gridPoints(trace, z);
  const marker = attributes(trace.marker);
  const edges = valuesIn(band?.y);
  const columns = Object.entries({
    x: valuesIn(trace.x ?? trace.theta),
    y: valuesIn(trace.y ?? trace.r),
    z,
    low: edges.slice(edges.length / 2).reverse(),
    high: edges.slice(0, edges.length / 2),
    "x error": valuesIn(attributes(trace.error_x).array),
    "y error": valuesIn(attributes(trace.error_y).array),
    value: valuesIn(trace.values),
    label: valuesIn(trace.labels ?? trace.text),
    size: valuesIn(marker.size),
    colour: valuesIn(marker.color).map((colour) => (typeof colour === "number" ? colour : undefined)),
  });
  const length = Math.max(...columns.map(([, values]) => values.length));
  // Without x, Plotly counts the points of a line or a bar from zero.
  const isCounted = trace.x === undefined && [undefined, "scatter", "bar"].includes(trace.type as string);
  const points: Attributes[] = [];
  let part = 1;
  for (let i = 0; i < length; i++) {
    const point = Object.fromEntries(columns.map(([name, values]) => [name, values[i]]));
    // A point with no coordinates lifts the pen, or only makes an entry in the legend.
    if ([point.x, point.y, point.value].every(isBlank)) part++;
    else points.push({ ...point, part, ...(isCounted && { x: i }) });
  }
  const isOnePiece = points.every((point) => point.part === points[0].part);
  return isOnePiece ? points.map((point) => ({ ...point, part: undefined })) : points;
}

function traceRows({ data, layout }: Figure): Attributes[] {
  const bands = data.map((line) => data.find((band) => surrounds(band, line)));
  return data.flatMap((trace, t) => {
    if (bands.includes(trace)) return [];
    const [across, up] = [axisOf(layout, trace, "x"), axisOf(layout, trace, "y")];
    const tick = (axis: Attributes, value: unknown): unknown =>
      valuesIn(axis.ticktext)[valuesIn(axis.tickvals).indexOf(value)];
    const common = {
      panel: panelOf(layout, trace.xaxis),
      "x axis": titleText(across.title),
      "y axis": titleText(up.title),
    };
    return pointsOf(trace, bands[t]).map((point) => {
      const series = trace.name ?? trace.legendgroup ?? `trace ${t + 1}`;
      const row = { series, ...point, "x tick": tick(across, point.x), "y tick": tick(up, point.y) };
      const texts = Object.entries(row).filter(
        (entry): entry is [string, string] => typeof entry[1] === "string",
      );
      return {
        ...row,
        ...Object.fromEntries(texts.map(([name, text]) => [name, labelText(text)])),
        ...common,
      };
    });
  });
}

/** Text that is placed by the axes is data too, unlike a panel's title. */
function annotationRows({ layout }: Figure): Attributes[] {
  return listOf(layout.annotations)
    .filter(({ xref = "x", text }) => /^x\d*$/.test(String(xref)) && text)
    .map((note) => ({ xref: note.xref, series: "annotation", x: note.x, y: note.y, label: titleText(note) }));
}

/** What the figure draws, with labels as the reader sees them. Undefined if no data can be found in it. */
export function figureCsv(figure: Figure): string | undefined {
  const drawn = [...shapeRows(figure), ...annotationRows(figure)].map(({ xref, ...row }) => ({
    ...row,
    panel: panelOf(figure.layout, xref),
  }));
  const rows: Attributes[] = [...traceRows(figure), ...drawn, ...imageRows(figure)];
  if (rows.length === 0) return undefined;
  const columns = COLUMNS.filter((name) => rows.some((row) => !isBlank(row[name]) && row[name] !== ""));
  const cell = (value: unknown): unknown =>
    typeof value === "object" && value ? JSON.stringify(value) : value;
  return [columns, ...rows.map((row) => columns.map((name) => cell(row[name])))].map(csvLine).join("");
}
