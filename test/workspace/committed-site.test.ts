import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Resvg } from "@resvg/resvg-js";
import { beforeAll, describe, expect, it } from "vitest";
import { bundledNotebooks } from "../../src/workspace/papers";
import { buildSite } from "../../src/workspace/site/build";
import { repository, scratchFolder } from "../support/files";

const out = scratchFolder();
let notes;
beforeAll(() => void ({ notes } = buildSite(repository, out)));

const matchesOf = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const unescaped = (html) =>
  html.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)).replaceAll("&amp;", "&");

it("has no stale claims, no dead link and no path of this machine", () => {
  expect(notes).toEqual([]);
  const files = readdirSync(out, { recursive: true }).filter((file) => file.endsWith(".html"));
  const pages = new Map(files.map((file) => [join(out, file), readFileSync(join(out, file), "utf8")]));
  const ids = new Map(
    [...pages].map(([path, html]) => [path, matchesOf(html, / id="([^"]*)"/g).map(unescaped)]),
  );
  expect(pages.size).toBeGreaterThan(bundledNotebooks().length);
  const dead = [...pages].flatMap(([path, html]) =>
    matchesOf(html, / (?:href|src)="(?!data:|https?:)([^"]*)"/g).filter((address) => {
      const [file, fragment] = unescaped(address).split("#").map(decodeURIComponent);
      const target = file ? join(dirname(path), file) : path;
      return !existsSync(target) || (fragment && !ids.get(target)?.includes(fragment));
    }),
  );
  expect(dead).toEqual([]);
  expect([...pages.values()].some((html) => html.includes(repository) || html.includes(out))).toBe(false);
});

describe.each(bundledNotebooks())("$name", ({ name, path }) => {
  const { cells } = JSON.parse(readFileSync(path, "utf8"));
  const bundles = cells.flatMap(({ outputs = [] }) => outputs).map(({ data = {} }) => data);
  const figures = bundles.filter((data) => data["application/vnd.plotly.v1+json"]);

  it("shows its figures and tables in a viewer that runs no script", () => {
    const stills = [
      ...figures.map((data) => data["image/svg+xml"]),
      ...bundles.map((data) => data["text/html"] ?? []),
    ];
    for (const still of stills) expect(still.join("")).not.toMatch(/<script|<iframe|href="http/);
    expect(stills.some((still) => still.join("").includes("<td"))).toBe(true);
    for (const data of figures) {
      const svg = data["image/svg+xml"].join("");
      expect(svg).toContain("<path");
      const { width } = new Resvg(svg, { font: { loadSystemFonts: false } });
      expect(width).toBe(data["application/vnd.plotly.v1+json"].layout.width);
    }
  });

  it("has its maths typeset, data for each figure, and its saved tables", () => {
    const html = readFileSync(join(out, "papers", `${name}.html`), "utf8");
    expect(/katex-error|color:#d55e00|data-tex/.exec(html)?.[0]).toBeUndefined();
    const files = readdirSync(join(out, "files", name));
    expect(files.filter((file) => file.endsWith("-data.csv"))).toHaveLength(figures.length);
    // `lab.compare` shows a column of seconds that it does not save.
    const saved = readdirSync(join(repository, "figures", name)).filter((file) =>
      /(?<!^compare.*)\.csv$/.test(file),
    );
    expect(files).toEqual(expect.arrayContaining(saved));
  });
});
