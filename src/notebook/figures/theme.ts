export type Attributes = Record<string, unknown>;

/** A figure as Plotly takes it. Any that Plotly can draw without WebGL will do. */
export interface Figure {
  data: Attributes[];
  layout: Attributes;
}

/** Colours that colour-blind readers can tell apart: six of Okabe and Ito's, a grey, and three of Tol's. */
const COLOURS = ["#0072B2", "#E69F00", "#009E73", "#D55E00", "#CC79A7", "#56B4E9", "#777777", "#882255", "#999933", "#332288"];
const DASHES = ["solid", "dash", "dot", "dashdot"];

export const FONT_FAMILY = "DejaVu Sans, Verdana, Arial, sans-serif";
export const WIDTH = 800;
export const HEIGHT = 460;

export interface SeriesStyle {
  colour: string;
  dash: string;
}

/** Gives each label a colour at its first use, and keeps it. Past ten labels, the dash changes too. */
export class Palette {
  private readonly labels: string[] = [];

  style(label: string): SeriesStyle {
    if (!this.labels.includes(label)) this.labels.push(label);
    const index = this.labels.indexOf(label);
    const round = Math.floor(index / COLOURS.length);
    return { colour: COLOURS[index % COLOURS.length], dash: DASHES[round % DASHES.length] };
  }
}

export function translucent(colour: string, opacity: number): string {
  const channels = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  return `rgba(${channels.join(",")},${opacity})`;
}

/** Plotly reads labels as a kind of HTML, and as TeX between dollars. This keeps them plain text. */
export function plainText(text: string): string {
  // SVG is XML, which has no way to write a control character.
  const printable = text.replace(/[^\P{Cc}\t\n\r]/gu, "\uFFFD");
  return printable.replace(/[&<>$%]/g, (character) => `&#${character.charCodeAt(0)};`);
}

const NAMED_ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", nbsp: " ", mu: "μ", times: "×", plusmn: "±", deg: "°" };

/** What a reader sees of a Plotly label. It undoes `plainText`. */
export function labelText(label: string): string {
  return label
    .replace(/<br\s*\/?>/gi, " ")
    .replace(/<\/?(b|i|em|s|u|sub|sup|span|a)(\s[^<>]*)?>/gi, "")
    .replace(/&(?:#(\d{1,5})|([a-z]{2,6}));/g, (entity, code?: string, name: string = "") =>
      code ? String.fromCodePoint(Number(code)) : (NAMED_ENTITIES[name] ?? entity),
    );
}

const axis = {
  automargin: true,
  gridcolor: "#E8E8E8",
  linecolor: "#555555",
  showline: true,
  ticks: "outside",
  zeroline: false,
  exponentformat: "power",
  minexponent: 5,
  ticklabeloverflow: "allow",
  title: { standoff: 12 },
};

const template = {
  layout: {
    font: { family: FONT_FAMILY, size: 13, color: "#222222" },
    colorway: COLOURS,
    paper_bgcolor: "#FFFFFF",
    plot_bgcolor: "#FFFFFF",
    margin: { l: 84, r: 30, t: 56, b: 60 },
    title: { x: 0.015, xanchor: "left", font: { size: 15 } },
    legend: { tracegroupgap: 0 },
    xaxis: axis,
    yaxis: axis,
  },
};

export function withTheme({ data, layout }: Figure): Figure {
  return { data, layout: { template, width: WIDTH, height: HEIGHT, ...layout } };
}
