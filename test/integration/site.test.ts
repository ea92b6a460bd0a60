import { readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "csv-parse/sync";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { launchBrowser, openPage } from "../support/browser";
import { marginlab } from "../support/cli";
import { repository, scratchFile, scratchFolder } from "../support/files";
import { workspaceWith } from "../support/notebooks";
import { HOSTILE } from "../support/sites";

const site = scratchFolder();
const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true };
const ROMMA = join(site, "papers/romma.html");
const CURVES = '[data-name="table-1-test-error"]';
let browser;
let opened = [];

async function succeed(...args) {
  const { code, stderr } = await marginlab(...args);
  expect(code, stderr).toBe(0);
}

beforeAll(async () => {
  [browser] = await Promise.all([launchBrowser(), succeed("site", "--from", repository, "--out", site)]);
});
afterAll(() => browser?.close());

// Whatever a test does, no page may ask for anything outside, or have anything refused by its policy.
afterEach(async () => {
  const visits = opened;
  opened = [];
  await Promise.all(visits.map(({ page }) => page.context().close()));
  expect(visits.flatMap(({ outside, errors }) => [...outside, ...errors])).toEqual([]);
});

async function open(path, options) {
  const visit = await openPage(browser, { offline: true, ...options });
  opened.push(visit);
  visit.page.setDefaultTimeout(90_000);
  await visit.page.goto(pathToFileURL(path).href);
  return visit.page;
}

async function drawn(page, selector) {
  await page.locator(selector).scrollIntoViewIfNeeded();
  await page.waitForSelector(`${selector}.drawn`);
  return page.locator(selector);
}

async function download(link) {
  const [saved] = await Promise.all([link.page().waitForEvent("download"), link.click()]);
  return readFileSync(await saved.path(), "utf8");
}

const overflowOf = (page) => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
const eventually = (read) => expect.poll(read, { timeout: 30_000 });

async function expectRommaWorks(page) {
  const loadedFonts = () =>
    [...document.fonts].filter((font) => font.status === "loaded").map((font) => font.family);
  await eventually(() => page.evaluate(loadedFonts)).toContain("KaTeX_Math");
  const figure = await drawn(page, CURVES);
  expect(await page.locator(".figure").last().getAttribute("class")).not.toContain("drawn");
  const traces = await figure.locator(".scatterlayer .trace").count();
  await figure.locator(".legendtoggle").first().click();
  // The curve goes, with its band and its published points.
  await eventually(() => figure.locator(".scatterlayer .trace").count()).toBe(traces - 3);
  await figure.locator(".scatterlayer .point").last().hover({ force: true });
  await figure.locator(".hovertext").waitFor();

  const rows = parse(await download(figure.getByText("Data as CSV")), { columns: true });
  expect(rows).toContainEqual(expect.objectContaining({ series: "ROMMA, published", x: "1", y: "2.48" }));
  const stored = (path) => readFileSync(join(repository, path), "utf8");
  expect(await download(page.getByText("Full CSV").first())).toBe(stored("figures/romma/table-1.csv"));
  expect(await download(page.getByText("Notebook (.ipynb)"))).toBe(stored("notebooks/romma.ipynb"));
}

it("filters the scoreboard, and leads to a paper that works offline", async () => {
  const page = await open(join(site, "index.html"));
  const { claims } = JSON.parse(readFileSync(join(repository, "figures/perceptron-like-margin/claims.json")));
  const filter = page.locator(".scoreboard > .filter");
  await filter.locator("input").fill("perceptron-like-margin");
  await filter.locator("button.differs").click();
  const card = page.locator(".paper:not([hidden])");
  await card.locator("summary").click();
  const verdicts = () => card.locator("tbody tr:not([hidden]) .verdict").allTextContents();
  expect(await verdicts()).toHaveLength(25);
  await card.locator(".more").click();
  expect(await verdicts()).toEqual(
    claims.map(({ verdict }) => verdict).filter((verdict) => verdict === "differs"),
  );

  await filter.locator("input").fill("romma relaxed");
  await card.locator("h2 a").click();
  await page.waitForURL(/romma.html$/);
  await expectRommaWorks(page);
});

it("works as a single file that was moved elsewhere", async () => {
  const [folder, moved] = [scratchFolder(), join(scratchFolder(), "a paper.html")];
  await succeed("site", "--from", repository, "--single", "romma", "--out", folder);
  renameSync(join(folder, "romma.html"), moved);
  await expectRommaWorks(await open(moved));
});

it("shows figures, tables, maths and claims with scripts turned off", async () => {
  const page = await open(ROMMA, { javaScriptEnabled: false });
  const widths = await page
    .locator(".figure img")
    .evaluateAll((images) => images.map((image) => image.naturalWidth));
  expect(widths).toEqual(Array(8).fill(800));
  for (const selector of [".figure img", "table.data", ".katex", ".claims tr"])
    expect(await page.locator(selector).last().isVisible(), selector).toBe(true);
  expect(await page.locator("button:visible").count()).toBe(0);
});

it("is usable by keyboard", async () => {
  const page = await open(ROMMA, { viewport: PHONE.viewport, colorScheme: "dark" });
  const focused = page.locator(":focus");
  const press = (key) => page.keyboard.press(key);
  const tabTo = async (selector) => {
    for (let stops = 0; stops < 200; stops++) {
      await press("Tab");
      if (await page.evaluate((wanted) => document.activeElement.matches(wanted), selector)) break;
    }
    expect(
      await focused.evaluate((e, wanted) => [e.matches(wanted), getComputedStyle(e).outlineStyle], selector),
    ).toEqual([true, "solid"]);
  };
  await press("Tab");
  expect([await focused.textContent(), (await focused.boundingBox()).y >= 0]).toEqual([
    "Skip to the content",
    true,
  ]);
  await press("Enter");
  expect(await focused.evaluate(({ localName }) => localName)).toBe("main");

  await tabTo(".code:not([open]) > summary");
  await press("Enter");
  expect(await page.locator(".code pre").first().isVisible()).toBe(true);
  await tabTo(".table > .scroll");
  await press("ArrowRight");
  await eventually(() => focused.evaluate(({ scrollLeft }) => scrollLeft)).toBeGreaterThan(0);

  const figure = await drawn(page, CURVES);
  const span = () =>
    figure.locator(".plot").evaluate(({ layout: { xaxis } }) => xaxis.range[1] - xaxis.range[0]);
  const before = await span();
  await tabTo('.modebar-btn[data-title="Zoom in"]');
  await press("Enter");
  await eventually(span).toBeLessThan(before);

  const red = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
  expect(await red()).toBeLessThan(60);
  await page.locator(".theme").press("Enter");
  expect(await red()).toBeGreaterThan(200);
});

it("fits a phone, with panels in one column at their full size", async () => {
  const page = await open(join(site, "index.html"), PHONE);
  await page.locator(".paper summary").first().click();
  expect(await overflowOf(page)).toBe(0);
  for (const name of ["romma", "start-here", "gap-bcfw"]) {
    await page.goto(pathToFileURL(join(site, `papers/${name}.html`)).href);
    await page.locator(".fold").click();
    expect(await overflowOf(page), name).toBe(0);
  }
  const figure = await drawn(page, '[data-name="figure-2"]');
  const [upper, lower] = await Promise.all(
    (await figure.locator(".nsewdrag").all()).map((panel) => panel.boundingBox()),
  );
  const legend = await figure.locator(".legend").boundingBox();
  expect(Math.min(upper.width, upper.height)).toBeGreaterThan(180);
  expect(lower.y).toBeGreaterThan(upper.y + upper.height);
  expect(legend.y).toBeGreaterThan(lower.y + lower.height);
  expect(await overflowOf(page)).toBe(0);
});

it("keeps hostile labels as text, from a notebook's cells to its page", async () => {
  const { notebook } = workspaceWith([
    `import { paper } from "marginlab/notebook";
const [lab, label] = [paper("demo"), ${JSON.stringify(HOSTILE)}];
lab.settings({ standard: { n: 1 }, quick: {}, paper: {} });
const rows = [{ learner: label, x: 1, y: 1 / 3 }];
lab.table("rows", rows, { title: label });
await lab.figure("bars", lab.bars(rows, { y: "y", title: label, yTitle: "y" }));
await lab.figure("dots", lab.curves(rows, { x: "x", y: "y", title: "t", xTitle: label, yTitle: "y" }));
lab.claim({ id: "a", source: label, statement: label, holds: true });
lab.finish();`,
  ]);
  const [run, out] = [scratchFolder(), scratchFolder()];
  await succeed("reproduce", notebook, "--profile", "quick", "--out", run);
  await succeed("site", "--from", run, "--out", out);
  const page = await open(join(out, "papers/demo.html"));
  expect(await page.locator(".summary .badge").allTextContents()).toEqual(["quick profile, seed 1"]);
  expect(await page.locator(".data td").first().textContent()).toBe(HOSTILE);
  expect(parse(await download(page.getByText("Full CSV")))[1]).toEqual([`'${HOSTILE}`, "1", String(1 / 3)]);
  const bars = await drawn(page, '[data-name="bars"]');
  expect([await bars.getAttribute("aria-label"), await bars.locator(".ytick text").textContent()]).toEqual([
    HOSTILE,
    HOSTILE,
  ]);
  const dots = await drawn(page, '[data-name="dots"]');
  expect(await dots.locator(".xtitle, .legendtext").allTextContents()).toEqual([HOSTILE, HOSTILE]);
  expect(await page.evaluate(() => window.hacked)).toBeUndefined();
});

it("keeps a hostile file name and class as text in the page of `compare`", async () => {
  const name = `=<img src=x onerror="hacked=1"> '$x$'.csv`;
  const label = "</script><script>hacked=1</script>";
  const data = readFileSync(join(repository, "data/example.csv"), "utf8").replaceAll("wheat", label);
  const out = scratchFolder();
  await succeed(
    "compare",
    scratchFile(name, data),
    "--learners",
    "perceptron",
    "--workers",
    "1",
    "--out",
    out,
  );
  const page = await open(join(out, "compare.html"), PHONE);
  await page.locator(".legendtext").first().waitFor();
  expect(await page.locator("h1").textContent()).toBe(`Learners compared on ${name}`);
  expect(await page.locator("p").first().textContent()).toContain(label);
  expect([await page.evaluate(() => window.hacked), await overflowOf(page)]).toEqual([undefined, 0]);
});
