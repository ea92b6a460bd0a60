import { existsSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, it } from "vitest";
import { SETTINGS_CHANGED } from "../../src/notebook/run-request";
import { tableBundle, tableCsv } from "../../src/notebook/tables";
import { buildSinglePage, buildSite } from "../../src/workspace/site/build";
import { readScoreboard } from "../../src/workspace/site/scoreboard";
import { startCli } from "../support/cli";
import { contentsOf, scratchFolder } from "../support/files";
import {
  code,
  folderWith,
  HOSTILE,
  notebookOf,
  PIXEL,
  prose,
  readPage,
  shown,
  textsOf,
} from "../support/sites";

const claim = {
  id: "c",
  source: "Table 1",
  statement: "error",
  published: 2.71,
  measured: 2.654321,
  tolerance: 0.25,
};
const claimsFile = (rest = {}, claims = [{ ...claim, verdict: "reproduced", note: "" }]) =>
  JSON.stringify({
    paper: "a",
    profile: "standard",
    seed: 1,
    provenance: { settings: { n: 5 } },
    claims,
    ...rest,
  });
const banner = (run = "standard, seed 1", settings = "n = 5") =>
  shown({ "text/plain": `Profile ${run}. The paper's data.\n${settings}` });

/** Builds a site whose one notebook, "a", has these cells. */
function build(cells, files = {}) {
  const [root, out] = [folderWith({ "notebooks/a.ipynb": notebookOf(...cells), ...files }), scratchFolder()];
  const { notes } = buildSite(root, out);
  const page = readPage(out, "papers/a.html");
  const follow = (link) =>
    readFileSync(join(out, "papers", decodeURIComponent(link.getAttribute("href"))), "utf8");
  return { root, out, notes, page, follow, article: page.querySelector("article") };
}

describe("a notebook's page", () => {
  it("typesets maths, and leaves prices, code and faulty TeX as they are", () => {
    const source = "$a_1 < b_1$ costs $5 or $6, `$c$`.\n\n$$\\frac{1}{2}$$\n\n$\\frac{$";
    const { article } = build([prose(source)]);
    expect(textsOf(article, "annotation").map((tex) => tex.trim())).toEqual(["a_1 < b_1", "\\frac{1}{2}"]);
    expect(article.textContent).toContain("costs $5 or $6, $c$.");
    expect(textsOf(article, ".katex-error")).toEqual(["\\frac{"]);
  });

  it("highlights code, and folds the long cells", () => {
    const long = "f(); // </code>\n".repeat(13);
    const { article } = build([code('const a = "b";', banner()), code(long)]);
    expect(textsOf(article, ".hljs-keyword, .hljs-string")).toEqual(["const", '"b"']);
    expect(textsOf(article, "details:not([open]) pre")).toEqual([long.trim()]);
  });

  it("shows every kind of output", () => {
    const stream = (text) => ({ output_type: "stream", name: "stdout", text });
    const { article } = build([
      code(
        "",
        stream(["10%\r99%\n", "\x1b[1;3"]),
        stream("1m<red>\x1b[0m \x1b[38;5;46mgreen\x1b[39m\x1b[K"),
        { output_type: "error", ename: "E", evalue: "v", traceback: ["TypeError: no", "  at f"] },
        {
          output_type: "execute_result",
          execution_count: 1,
          metadata: {},
          data: { "text/plain": ["4", "2"] },
        },
        shown({ "text/html": "<script>draw()</script>", "text/plain": "instead" }),
        shown({ "application/json": { a: 1 } }),
        shown({ "image/png": `${PIXEL}\n` }),
        shown({ "text/markdown": "**bold**" }),
        shown({ "text/latex": "$$x^2$$" }),
        shown({ "application/x-other": "?" }),
      ),
      { cell_type: "raw", metadata: {}, source: "<raw>" },
    ]);
    const expected = [
      "99%\n<red> green",
      "TypeError: no\n  at f",
      "42",
      "instead",
      '{\n  "a": 1\n}',
      "<raw>",
    ];
    expect(textsOf(article, "pre")).toEqual(expected);
    expect(textsOf(article, ".ansi-red.ansi-bold, .ansi-green, strong, annotation")).toEqual([
      "<red>",
      "green",
      "bold",
      expect.stringContaining("x^2"),
    ]);
    expect(article.querySelector("img").src).toBe(`data:image/png;base64,${PIXEL}`);
    expect(article.textContent).toContain("application/x-other cannot be shown");
  });

  it("removes from Markdown and from outputs whatever runs, restyles or fetches", () => {
    const html = `<div onclick="a()" style="background:url(https://example.invalid/a)"><b>kept</b></div>
<script>a()</script><style>*{display:none}</style><iframe src="https://example.invalid"></iframe>
<a href="javascript:a()">link</a><img src="https://example.invalid/a.png" onerror="a()"><form><input></form>
<svg onload="a()"><image href="https://example.invalid/a.png"/></svg><meta http-equiv="refresh" content="0">`;
    const { article } = build([prose(html), code("", shown({ "text/html": html }))]);
    expect(textsOf(article, "b")).toEqual(["kept", "kept"]);
    expect(article.querySelector("script, style, iframe, img, image, form, input, meta")).toBeNull();
    expect(article.innerHTML).not.toMatch(/a\(\)|url\(/);
  });

  it("keeps a hostile title, table and claim as text, on the pages and in CSV", () => {
    const rows = [{ [HOSTILE]: HOSTILE }];
    const claims = [{ ...claim, source: HOSTILE, statement: HOSTILE, note: HOSTILE, verdict: "differs" }];
    const title = `=<script>a()</script> "q" <img src=x>`;
    const { page, out, follow } = build(
      [
        prose(`# ${title}\n\nA <script> tag, and more.`),
        code("", shown(tableBundle(rows, { title: HOSTILE }))),
      ],
      { "figures/a/claims.json": claimsFile({ profile: HOSTILE }, claims) },
    );
    const index = readPage(out, "index.html");
    expect([page.title, ...textsOf(page, "h1"), ...textsOf(index, ".paper h2")]).toEqual([
      title,
      title,
      title,
    ]);
    expect(textsOf(page, ".prose p")).toEqual(["A <script> tag, and more."]);
    expect(textsOf(page, ".table :is(figcaption, th, td), .claims small")).toEqual(Array(4).fill(HOSTILE));
    expect(textsOf(index, ".claims td:first-child")).toEqual([`${HOSTILE} ${HOSTILE} ${HOSTILE}`]);
    for (const document of [page, index])
      expect(document.querySelector("img, main script:not([type])")).toBeNull();
    const [table, saved] = [...page.querySelectorAll("a[download$='.csv']")].map((link) =>
      parse(follow(link)),
    );
    expect([...table.flat(), saved[1][2]]).toEqual(Array(3).fill(`'${HOSTILE}`));
  });

  it("offers the saved CSV of a table that is cut short, but not one from another run", () => {
    const rows = Array.from({ length: 250 }, (_, i) => ({ name: `=${i}`, value: Math.PI * (i + 1) }));
    const cells = [code("", shown(tableBundle(rows, { volatile: true })))];
    const csvOf = (saved) => {
      const { article, follow } = build(cells, {
        "figures/a/all.csv": tableCsv(saved),
        "figures/a/no.csv": '"',
      });
      return follow(article.querySelector("a[download]"));
    };
    expect(csvOf(rows)).toBe(tableCsv(rows));
    const fallback = parse(csvOf(rows.with(7, { name: "=7", value: 25.2 })));
    expect([fallback.length, fallback[8]]).toEqual([201, ["'=7", "25.13"]]);
  });
});

describe("links and images", () => {
  it("lead to other notebooks, to documents, to files and to the manual", () => {
    const source = `[b](b%20c.ipynb#Part-two) [notes](../notes.md) [data](../data/my%20data.csv) [manual](../docs/claims.md)
![](attachment:a%20b.png) ![](pictures/p.png)`;
    const { article, out, notes, follow } = build(
      [prose(source, { attachments: { "a b.png": { "image/png": PIXEL } } })],
      {
        "notebooks/b c.ipynb": notebookOf(prose("## Part two")),
        "notebooks/pictures/p.png": Buffer.from(PIXEL, "base64"),
        "notes.md": "# Notes\n[back](notebooks/a.ipynb)",
        "data/my data.csv": "1,2\n",
      },
    );
    const [notebook, document, data, manual] = article.querySelectorAll("a");
    expect(notebook.getAttribute("href")).toBe("b%20c.html#Part-two");
    expect(readPage(out, "papers/b c.html").querySelector("#Part-two > #part-two")).not.toBeNull();
    expect(follow(document)).toContain('<a href="../papers/a.html">back</a>');
    expect(follow(data)).toBe("1,2\n");
    expect(follow(manual)).toContain("<h1>Claims</h1>");
    expect([...article.querySelectorAll("img")].map(({ src }) => src)).toEqual(
      Array(2).fill(`data:image/png;base64,${PIXEL}`),
    );
    expect(notes).toEqual([]);
  });

  it("publish nothing hidden or outside the folder, and say what they left out", () => {
    const source =
      "[a](../../private.txt) [b](../.env) [c](link.txt) [d](gone.ipynb) [e](%2e%2e/%2e%2e/private.txt)";
    const parent = folderWith({
      "private.txt": "a",
      "w/.env": "b",
      "w/notebooks/a.ipynb": notebookOf(prose(source)),
    });
    symlinkSync(join(parent, "private.txt"), join(parent, "w/notebooks/link.txt"));
    const out = scratchFolder();
    const { notes } = buildSite(join(parent, "w"), out);
    expect(existsSync(join(out, "linked"))).toBe(false);
    expect(textsOf(readPage(out, "papers/a.html"), "article a:not([href])")).toEqual([..."abcde"]);
    expect(notes).toHaveLength(4);
    expect(notes[3]).toMatch(/^notebooks\/a.ipynb: "gone.ipynb" is left out/);
  });
});

describe("the scoreboard", () => {
  const scoreOf = (outputs, files = {}) =>
    readScoreboard(
      folderWith({
        "notebooks/a.ipynb": notebookOf(prose("# A paper"), code("run()", ...outputs)),
        "figures/a/claims.json": claimsFile(),
        ...files,
      }),
    )[0];

  it("gives each paper's title, run, counts and claims", () => {
    expect(scoreOf([banner()])).toEqual({
      paper: "a",
      title: "A paper",
      run: { profile: "standard", seed: 1, isChanged: false },
      isStale: false,
      counts: { reproduced: 1, differs: 0, "not-comparable": 0, "not-run": 0 },
      claims: [{ ...claim, verdict: "reproduced", note: "" }],
    });
  });

  it("knows a run whose settings were changed", () => {
    const changed = shown({ "text/plain": `Profile standard, seed 1. ${SETTINGS_CHANGED}\nn = 5` });
    expect(scoreOf([changed])).toMatchObject({ run: { isChanged: true }, isStale: false });
  });

  const otherCounts = tableBundle([{ verdict: "reproduced", claims: 0 }], { title: "Claims by verdict" });
  it.each([
    ["no outputs", []],
    ["another profile", [banner("quick, seed 1")]],
    ["another seed", [banner("standard, seed 2")]],
    ["another setting", [banner(undefined, "n = 50")]],
    ["other counts", [banner(), shown(otherCounts)]],
    ["another figure", [banner(), shown({ "text/plain": "Figure f", "image/svg+xml": "<svg>new</svg>" })]],
  ])("knows that claims are stale when the notebook has %s", (_, outputs) => {
    expect(scoreOf(outputs, { "figures/a/f.svg": "<svg>old</svg>" }).isStale).toBe(true);
  });

  it("puts published beside measured, and marks a quick run", () => {
    const { page, out } = build([code("", banner("quick, seed 7"))], {
      "figures/a/claims.json": claimsFile({ profile: "quick", seed: 7 }),
    });
    for (const document of [page, readPage(out, "index.html")]) {
      expect(textsOf(document, ".claims td")).toEqual([
        "Table 1 error",
        "2.71",
        "2.6543",
        "0.25",
        "reproduced",
      ]);
      expect(textsOf(document, ".badge.warning")[0]).toBe("quick profile, seed 7");
      expect(textsOf(document, ".notice")).toEqual([expect.stringMatching(/not (a )?result/)]);
    }
  });
});

describe("writing", () => {
  const cells = [prose("# A $x$"), code("run()", banner())];

  it("gives the same bytes from any folder, and a notebook may be called index", () => {
    const [first, second] = [0, 1].map(() =>
      build(cells, { "notebooks/index.ipynb": notebookOf(code("1")) }),
    );
    expect(contentsOf(first.out)).toEqual(contentsOf(second.out));
    expect(textsOf(readPage(first.out, "index.html"), ".run code")).toEqual(["a", "index"]);
    expect(readPage(first.out, "papers/index.html").body.textContent).toContain("has not been executed");
    expect(first.follow(first.page.querySelector("a[download='a.ipynb']"))).toBe(notebookOf(...cells));
  });

  it("removes its own stale files, and no others", () => {
    const { root, out } = build(cells);
    folderWith({ "papers/mine.html": "mine", CNAME: "mine" }, out);
    renameSync(join(root, "notebooks/a.ipynb"), join(root, "notebooks/b.ipynb"));
    buildSite(root, out);
    const files = Object.keys(contentsOf(out)).filter((file) => !/^(assets|\.)/.test(file));
    expect(files).toEqual(["CNAME", "files/b/b.ipynb", "index.html", "papers/b.html", "papers/mine.html"]);
    expect(existsSync(join(out, "files/a"))).toBe(false);
  });

  it("writes nothing if a file of the user's is in the way", () => {
    const { root } = build(cells);
    const out = folderWith({ "index.html": "mine", "a.html": "mine" });
    expect(() => buildSite(root, out)).toThrow(/index.html is in the way/);
    expect(() => buildSinglePage("a", root, out)).toThrow(/a.html is in the way/);
    expect(contentsOf(out)).toEqual({ "index.html": "mine", "a.html": "mine" });
  });

  it("neither replaces nor removes a page that the user has edited", () => {
    const { root, out } = build(cells, { "notebooks/b.ipynb": notebookOf() });
    folderWith({ "papers/a.html": "edited" }, out);
    expect(() => buildSite(root, out)).toThrow(/a.html is in the way/);
    rmSync(join(root, "notebooks/a.ipynb"));
    buildSite(root, out);
    expect(contentsOf(out)["papers/a.html"]).toBe("edited");
  });

  it.each([
    ["notebooks/z.ipynb", "{", /z.ipynb is not a Jupyter notebook/],
    ["notebooks/z.ipynb", notebookOf(prose(""), code("", null)), /z.ipynb, cell 2: output 1 is not/],
    ["figures/a/claims.json", "[", /claims.json is damaged/],
    [
      "figures/a/claims.json",
      claimsFile({}, [{ ...claim, note: "", verdict: "fine" }]),
      /claim 1 has no valid verdict/,
    ],
  ])("leaves the earlier site whole when %s is damaged", (path, content, message) => {
    const { root, out } = build(cells);
    const before = contentsOf(out);
    folderWith({ "notebooks/a.ipynb": notebookOf(prose("# New")), [path]: content }, root);
    expect(() => buildSite(root, out)).toThrow(message);
    expect(contentsOf(out)).toEqual(before);
  });

  it("puts everything inside a single page, which a later one may replace", () => {
    const { root } = build([...cells, prose("[b](b.ipynb) [data](d.csv)")], {
      "notebooks/b.ipynb": notebookOf(),
      "notebooks/d.csv": "1\n",
    });
    const out = scratchFolder();
    buildSinglePage("a", root, out);
    const { page } = buildSinglePage(join(root, "notebooks/a.ipynb"), "elsewhere", join(out, "a.html"));
    const { "a.html": html, ...others } = contentsOf(out);
    expect([page, others]).toEqual([join(out, "a.html"), {}]);
    const addresses = [...html.matchAll(/(?:href="|src="|url\()(.{5})/g)].map(([, start]) => start);
    expect(new Set(addresses)).toEqual(new Set(["data:", "#page"]));
    expect(html).toContain(`base64,${btoa("1\n")}" download="d.csv"`);
  });
});

describe("marginlab site", () => {
  const run = (cwd, ...args) => startCli(["site", ...args], { cwd }).finished;

  it("builds the workspace that it is run in, and says where", async () => {
    const root = folderWith({ "marginlab.json": "{}", "notebooks/mine.ipynb": notebookOf(code("1")) });
    const { code: exit, stdout, stderr } = await run(root);
    expect([exit, stdout]).toEqual([0, expect.stringContaining("1 notebook is at out/site/index.html")]);
    expect(stderr).toContain("mine.ipynb has not been executed");
    expect(contentsOf(join(root, "out/site"))).toHaveProperty(["assets/site.js"]);
  });

  it("refuses an unknown paper and a folder with no notebooks", async () => {
    const cwd = scratchFolder();
    const results = await Promise.all([run(cwd, "--single", "roma"), run(cwd, "--from", "none")]);
    expect(results).toMatchObject([
      { code: 2, stderr: expect.stringMatching(/Unknown paper "roma".*romma/) },
      { code: 2, stderr: expect.stringContaining("There is no notebook in none/notebooks") },
    ]);
    expect(contentsOf(cwd)).toEqual({});
  });
});
