/* eslint-disable no-control-regex -- a terminal's escapes are control characters */
import { markup, type Content, type Markup } from "./markup";

const COLOURS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const STYLE_ESCAPE = /\x1b\[([\d;]*)m/;
/** Links, titles and moves of the cursor, which mean nothing on a page. */
const OTHER_ESCAPES = /\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)|\x1b\[[\d;?]*[A-Za-ln-z]/g;

interface Pen {
  colour?: string;
  isBold?: boolean;
  isUnderlined?: boolean;
}

/** The nearest of the eight, which the style sheet keeps readable in light and dark. */
function nearest(channels: readonly number[]): string {
  const [low, high] = [Math.min(...channels), Math.max(...channels)];
  return COLOURS[channels.reduce((index, value, c) => index | (Number(2 * value > low + high) << c), 0)];
}

/** Takes the arguments of code 38 or 48 off `codes`: 5 and one of 256 colours, or 2 and red, green and blue. */
function extendedColour(codes: number[]): string {
  if (codes.shift() !== 5) return nearest(codes.splice(0, 3));
  const index = codes.shift() ?? 0;
  if (index < 16 || index >= 232) return COLOURS[index < 16 ? index % 8 : 0];
  return nearest([36, 6, 1].map((unit) => Math.floor((index - 16) / unit) % 6));
}

function restyled(before: Pen, codes: number[]): Pen {
  let pen = { ...before };
  for (let code = codes.shift(); code !== undefined; code = codes.shift()) {
    if (code === 0) pen = {};
    else if (code === 1 || code === 22) pen.isBold = code === 1;
    else if (code === 4 || code === 24) pen.isUnderlined = code === 4;
    else if (code === 38) pen.colour = extendedColour(codes);
    else if (code === 48) extendedColour(codes);
    else if (code % 60 >= 30 && code % 60 <= 39) pen.colour = COLOURS[code % 10];
  }
  return pen;
}

/** Console text with its colours. Of a line that was rewritten after a carriage return, the last form stays. */
export function consoleMarkup(text: string): Markup {
  const lines = text.replace(OTHER_ESCAPES, "").split("\n");
  const settled = lines.map((line) => line.split("\r").filter(Boolean).at(-1) ?? "").join("\n");
  let pen: Pen = {};
  const pieces = settled.split(STYLE_ESCAPE).map((piece, i): Content => {
    if (i % 2 === 1) {
      pen = restyled(pen, piece.split(";").map(Number));
      return "";
    }
    const styles = [pen.colour, pen.isBold && "bold", pen.isUnderlined && "underline"].filter(Boolean);
    const classes = styles.map((style) => `ansi-${style}`).join(" ");
    const visible = piece.replace(/[\x00-\x08\x0b-\x1f]/g, "");
    return classes && visible ? markup`<span class="${classes}">${visible}</span>` : visible;
  });
  return markup`${pieces}`;
}
