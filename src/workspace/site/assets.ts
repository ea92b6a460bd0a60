// The styles, fonts and scripts of a page: as files beside it, or inside it.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { readText } from "../../files";
import { folderOf } from "../../installation";
import { markup, Markup } from "./markup";
import type { Page } from "./site";
import { dataUrl } from "./stored-outputs";

export interface Assets {
  /** The content security policy, which lets nothing be fetched but the site's own files. */
  readonly policy: string;
  readonly styles: Markup;
  readonly scripts: Markup;
}

/** Compressed text for the browser's `unpack`. */
export function packed(name: string, text: string): Markup {
  const content = new Markup(gzipSync(text).toString("base64"));
  return markup`<script type="application/gzip" data-packed="${name}">${content}</script>`;
}

function browserFiles(...names: string[]): string {
  // A browser turns CRLF into LF before it checks a script's hash.
  return names.map((name) => readText(join(__dirname, "browser", name)).replaceAll("\r\n", "\n")).join("\n");
}

const siteStyle = (): string => browserFiles("page.css", "claims.css", "notebook.css");
const siteScript = (): string =>
  browserFiles("unpack.js", "page.js", "claims.js", "narrow-figure.js", "figures.js");
const plotlyScript = (): string => readText(require.resolve("plotly.js-dist"));

/** KaTeX's style sheet under its licence, with each font in one format, at the address that `place` gives it. */
function mathsStyle(place: (file: string, font: Buffer) => string): string {
  const folder = folderOf("katex");
  const style = readText(join(folder, "dist", "katex.min.css")).replace(
    /src:url\((fonts\/[\w-]+\.woff2)\)[^;}]*/g,
    (_, file: string) => `src:url(${place(file, readFileSync(join(folder, "dist", file)))}) format("woff2")`,
  );
  return `/* KaTeX\n${readText(join(folder, "LICENSE"))}*/\n${style}`;
}

/** KaTeX and Plotly both set styles inline. */
function policyFor(files: string, scripts: string): string {
  const sources = [`script-src ${scripts}`, `style-src ${files}'unsafe-inline'`, `font-src ${files}data:`];
  return [
    "default-src 'none'",
    ...sources,
    "img-src data: blob:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

function linkedAssets(page: Page, hasMaths: boolean): Assets {
  const { files } = page.site;
  const shared = (name: string, make: () => string): string => {
    const path = `assets/${name}`;
    if (!files.has(path)) files.set(path, make());
    return page.hrefTo(path);
  };
  const placeFont = (file: string, font: Buffer): string => {
    files.set(`assets/${file}`, font);
    return file;
  };
  const sheets = [
    hasMaths && shared("katex.css", () => mathsStyle(placeFont)),
    shared("site.css", siteStyle),
  ];
  const plotly = page.hasFigures && markup` data-plotly="${shared("plotly.js", plotlyScript)}"`;
  return {
    // To some browsers, no file is of the same origin as another.
    policy: policyFor("'self' file: ", "'self' file:"),
    styles: markup`${sheets.map((href) => href && markup`<link rel="stylesheet" href="${href}">`)}`,
    scripts: markup`<script src="${shared("site.js", siteScript)}"${plotly}></script>`,
  };
}

function inlineAssets(page: Page, hasMaths: boolean): Assets {
  const style = (hasMaths ? mathsStyle((_, font) => dataUrl("font/woff2", font)) : "") + siteStyle();
  const script = siteScript();
  const plotly = page.hasFigures ? [plotlyScript()] : [];
  const hashes = [script, ...plotly].map(
    (code) => `'sha256-${createHash("sha256").update(code).digest("base64")}'`,
  );
  // Packed, Plotly takes a quarter of the room, which keeps the file small enough to mail.
  const library = plotly.map((code) => packed("plotly", code));
  return {
    policy: policyFor("", hashes.join(" ")),
    styles: markup`<style>${new Markup(style)}</style>`,
    scripts: markup`${library}<script>${new Markup(script)}</script>`,
  };
}

export function assetsOf(page: Page, hasMaths: boolean): Assets {
  return (page.site.isSingle ? inlineAssets : linkedAssets)(page, hasMaths);
}
