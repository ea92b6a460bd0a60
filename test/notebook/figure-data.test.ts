import { parse } from "csv-parse/sync";
import { JSDOM } from "jsdom";
import { describe, expect, it } from "vitest";
import { createDataset } from "../../src";
import { decisionBoundaries } from "../../src/notebook/figures/boundaries";
import { bars, curves } from "../../src/notebook/figures/charts";
import { figureCsv } from "../../src/notebook/figures/figure-data";
import { graphMaps } from "../../src/notebook/figures/graph-maps";
import { plane } from "../../src/notebook/figures/plane";
import { fitTitle, renderSvg } from "../../src/notebook/figures/render";
import { segmentationMaps } from "../../src/notebook/figures/segmentation-maps";
import { smallMultiples } from "../../src/notebook/figures/small-multiples";
import { Palette, withTheme } from "../../src/notebook/figures/theme";
import { pathGraph } from "../support/switching";

const rowsIn = (figure) => parse(figureCsv(figure), { columns: true, cast: true });
const runsOf = (learner) => [1, 2].flatMap((x) => [-1, 0, 1].map((k) => ({ learner, x, y: 10 * x + k })));
const points = createDataset(
  [
    [0, 0],
    [1, 0],
    [0, 1],
  ],
  [1, -1, 1],
);
const graph = pathGraph(3);
const halves = { width: 2, height: 1, count: 2, regions: Int32Array.of(0, 1) };

/** Each builder, with `label(place)` wherever it takes a user's text. */
const BUILDERS = {
  curves: (label) => {
    const titles = { title: label("title"), xTitle: label("x"), yTitle: label("y") };
    return curves(runsOf(label("series")), { x: "x", y: "y", ...titles }, new Palette());
  },
  bars: (label) =>
    bars(runsOf(label("series")), { y: "y", title: label("title"), yTitle: label("y") }, new Palette()),
  smallMultiples: (label) => smallMultiples(label("all"), [BUILDERS.curves(label)]),
  plane: (label) =>
    plane({
      title: label("title"),
      range: [-2, 2],
      axisTitles: [label("x"), label("y")],
      halfPlanes: [{ label: label("region"), normal: [1, 0], bound: 1, colour: "#0072B2" }],
      vectors: [{ label: label("series"), to: [1, 1], colour: "#0072B2" }],
    }),
  decisionBoundaries: (label) =>
    decisionBoundaries({
      title: label("title"),
      range: [-2, 2],
      circledLabel: label("circled"),
      panels: [
        {
          title: label("panel"),
          data: points,
          circled: [0],
          boundaries: [{ label: label("series"), score: ([x]) => x - 0.5 }],
        },
      ],
    }),
  graphMaps: (label) =>
    graphMaps({
      title: label("title"),
      graph,
      points,
      names: [label("negative"), label("series")],
      panels: [{ title: label("panel"), labels: points.labels }],
    }),
  segmentationMaps: (label) =>
    segmentationMaps({
      title: label("title"),
      panels: [{ title: label("series"), x: halves, truth: [1, 1], predicted: [0, 1] }],
    }),
};

describe.each(Object.entries(BUILDERS))("%s", (_, build) => {
  const hostile = (place) => `=<script><b>"${place}'</b>$x$ &lt;%{y}`;

  it("draws every label as text", async () => {
    const labels = new Set();
    const figure = build((place) => (labels.add(hostile(place)), hostile(place)));
    const { document } = new JSDOM(await renderSvg(fitTitle(withTheme(figure))), {
      contentType: "image/svg+xml",
    }).window;
    expect([...document.querySelectorAll("text")].map((text) => text.textContent)).toEqual(
      expect.arrayContaining([...labels]),
    );
    expect(document.querySelector("script, a")).toBeNull();
  });

  it("gives its labels to a spreadsheet as text", () => {
    const cells = parse(figureCsv(build(hostile))).flat();
    expect(cells).toContain(`'${hostile("series")}`);
    expect(cells.filter((cell) => cell.startsWith("="))).toEqual([]);
  });
});

it("keeps an SVG well formed when a label has a control character", async () => {
  const svg = await renderSvg(withTheme(BUILDERS.curves((place) => `${place}\x1b\x01`)));
  const { document } = new JSDOM(svg, { contentType: "image/svg+xml" }).window;
  expect(document.querySelector(".gtitle").textContent).toBe("title\uFFFD\uFFFD");
});

describe("a figure's CSV", () => {
  it("puts a band beside its curve, under its panel", () => {
    const common = { panel: "title", series: "series", "x axis": "x", "y axis": "y" };
    expect(rowsIn(BUILDERS.smallMultiples(String))).toEqual([
      { ...common, x: 1, y: 10, low: 9, high: 11 },
      { ...common, x: 2, y: 20, low: 19, high: 21 },
    ]);
  });

  it("has a bar's whisker", () => {
    const [bar] = rowsIn(BUILDERS.bars(String));
    expect(bar).toMatchObject({ x: 15, y: "series" });
    expect(bar["x error"]).toBeCloseTo(Math.sqrt(154 / 5), 4);
  });

  it("has each vertex of a map under its label, and each edge", () => {
    const rows = rowsIn(BUILDERS.graphMaps(String));
    const places = (name) => rows.filter(({ series }) => series === name).map(({ x, y }) => [x, y]);
    const [[origin, above], [right]] = [places("series"), places("negative")];
    expect(places("lines")).toEqual([origin, right, right, above]);
    expect([right[0] - origin[0], right[1], above[0]]).toEqual([above[1] - origin[1], origin[1], origin[0]]);
  });

  it("has a segmentation as runs of pixels", () => {
    const rows = rowsIn(BUILDERS.segmentationMaps(String));
    expect(rows).toHaveLength(2 * 120);
    expect(rows.slice(-2)).toEqual([
      { panel: "series", series: "Object, missed", x: 0, y: 119, pixels: 120 },
      { panel: "series", series: "Object, found", x: 120, y: 119, pixels: 120 },
    ]);
  });

  const packed = { dtype: "i2", bdata: Buffer.from(Int16Array.of(5, -6).buffer).toString("base64") };
  it.each([
    [{ type: "box", name: "a", y: [3, 4] }, "series,y\na,3\na,4\n"],
    [{ type: "heatmap", x: ["l", "r"], z: [[1, 2]] }, "series,x,y,z\ntrace 1,l,0,1\ntrace 1,r,0,2\n"],
    [{ type: "pie", labels: ["a"], values: [2] }, "series,value,label\ntrace 1,2,a\n"],
    [{ name: "a<br>b", y: packed }, "series,x,y\na b,0,5\na b,1,-6\n"],
    [{ name: "a", x: [1, null, 2], y: [1, null, 2] }, "series,part,x,y\na,1,1,1\na,2,2,2\n"],
    [{ x: [null], y: [null] }, undefined],
  ])("reads %j", (trace, csv) => {
    expect(figureCsv({ data: [trace], layout: {} })).toBe(csv);
  });
});
