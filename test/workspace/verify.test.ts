import { cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { findNotebook } from "../../src/workspace/papers";
import { runNotebook } from "../../src/workspace/run-notebook";
import { readStoredRun } from "../../src/workspace/verify/stored-run";
import { compareRuns } from "../../src/workspace/verify/verify";
import { marginlab, startCli } from "../support/cli";
import { REPORT, SETTINGS, SWEEP } from "../support/demo-cells";
import { contentsOf, repository, scratchFolder } from "../support/files";
import { workspaceWith } from "../support/notebooks";

const TIMINGS = `const now = performance.now();
lab.show([{ time: now }], { title: "Time in seconds" });
lab.show([{ time: now }], { volatile: true });
lab.show([{ count: 41, seconds: now }]);
console.log("the answer is 42");
await lab.figure("clock.timing", { data: [{ y: [now, 0] }], layout: {} });
lab.claim({ id: "t", source: "Table 2", statement: "s", published: 1, measured: now, volatile: true });`;

const CLAIMS = "figures/demo/claims.json";
const NOTEBOOK = "demo.ipynb";
const PLOTLY = "application/vnd.plotly.v1+json";

let original, fresh;
beforeAll(async () => {
  original = workspaceWith([SETTINGS, SWEEP, TIMINGS, REPORT]);
  const flags = ["--seed", "7", "--set", "repeats=2", "--format", "png,pdf"];
  expect(await marginlab("reproduce", original.notebook, ...flags)).toMatchObject({ code: 0 });
  const { notebook, choices, formats } = readStoredRun(findNotebook(original.notebook));
  fresh = await runNotebook(notebook, original.notebook, { ...choices, formats, cache: false });
});

/** A copy of the stored run, after `edits` of its files' text. An edit that gives null removes the file. */
function copyWith(edits = {}) {
  const folder = scratchFolder();
  cpSync(original.folder, folder, { recursive: true });
  for (const [file, edit] of Object.entries(edits)) {
    const before = readFileSync(join(folder, file), "latin1");
    const after = edit(before);
    expect(after).not.toBe(before);
    if (after === null) rmSync(join(folder, file));
    else writeFileSync(join(folder, file), after, "latin1");
  }
  return folder;
}

const json = (change) => (text) => {
  const value = JSON.parse(text);
  change(value);
  return JSON.stringify(value);
};
const storedIn = (folder) => readStoredRun(findNotebook(join(folder, NOTEBOOK)));
const check = (edits) => compareRuns(storedIn(copyWith(edits)), fresh);
const claim = (file, id) => file.claims.find((one) => one.id === id);

it("finds no difference in an untouched run, though its timings changed", () => {
  expect(fresh.artifacts.get("clock.timing.svg").toString()).not.toBe(
    readFileSync(join(original.figures, "clock.timing.svg"), "utf8"),
  );
  expect(check()).toEqual({ name: "demo", claims: 1, files: 5, differences: [], provenance: [] });
});

describe("an edit is named", () => {
  const figures = (file) => `figures/demo/${file}`;
  const hide = (file) => Object.assign(claim(file, "a"), { volatile: true, measured: 5 });
  it.each([
    ["a measured number", CLAIMS, json((file) => (claim(file, "a").measured += 1e-9)), "claim a, measured"],
    ["a verdict", CLAIMS, json((file) => (claim(file, "a").verdict = "not-run")), "claim a, verdict"],
    ["a claim passed off as a timing", CLAIMS, json(hide), "claim a, measured"],
    ["a timing's published number", CLAIMS, json((file) => claim(file, "t").published++), "t, published"],
    ["a dropped claim", CLAIMS, json((file) => file.claims.pop()), "claims.json, claim a"],
    ["an added claim", CLAIMS, json((file) => file.claims.push({ id: "b" })), "claim b"],
    ["a doubled claim", CLAIMS, json((file) => file.claims.push({ id: "a" })), "claim a, copies"],
    ["the seed", CLAIMS, json((file) => file.seed++), "claims.json, seed"],
    ["a claims file cut off", CLAIMS, (text) => text.slice(0, 99), "claims.json"],
    ["a figure", figures("errors.svg"), (text) => text.replace(">ROMMA<", ">ours<"), "errors.svg, from"],
    ["a lost figure", figures("errors.svg"), () => null, "errors.svg"],
    ["a PDF", figures("errors.pdf"), (text) => `${text} `, "errors.pdf"],
    ["a table", figures("errors.csv"), (text) => text.replace("\n2,", "\n2,1"), "row 2, column testError"],
    ["a LaTeX table", figures("errors.tex"), (text) => text.replace("\\(2\\)", "3"), "errors.tex, line"],
    ["a printed line", NOTEBOOK, (text) => text.replace('is 42\\n"', 'is 43\\n"'), "cell 3, output 5"],
    ["a number beside a timing", NOTEBOOK, (text) => text.replace(">41<", ">40<"), "row 1, column count"],
    ["a cleared cell", NOTEBOOK, json(({ cells }) => (cells[1].outputs = [])), "cell 2, outputs"],
    [
      "a point of the notebook's figure",
      NOTEBOOK,
      json(({ cells }) => cells[3].outputs[1].data[PLOTLY].data[0].y[1]++),
      "cell 4, figure errors, data[0].y[1]",
    ],
  ])("%s", (_, file, edit, place) => {
    const places = check({ [file]: edit }).differences.map(({ where }) => where);
    expect(places).toContainEqual(expect.stringContaining(place));
    // Nothing is blamed on another file.
    expect(places.filter((where) => !where.startsWith(file.split("/").at(-1)))).toEqual([]);
  });
});

it("reports a changed provenance, which alone is no difference", () => {
  const { differences, provenance } = check({
    [CLAIMS]: json((file) => (file.provenance.versions.node = "18.0.0")),
    [NOTEBOOK]: json(({ cells }) => cells[0].source.push("// mine")),
  });
  expect(differences).toEqual([]);
  expect(provenance.map(({ where }) => where)).toEqual(["versions.node", "the notebook's cells"]);
});

it("works out how to run a notebook that has no record of its run", () => {
  const folder = copyWith({
    [NOTEBOOK]: json(({ metadata }) => (metadata.marginlab = { files: metadata.marginlab.files })),
    [CLAIMS]: json((file) => delete file.provenance.code),
  });
  const overrides = { repeats: "2", epochs: "2" };
  expect(storedIn(folder).choices).toEqual({ profile: "standard", seed: 7, overrides });
  expect(compareRuns(storedIn(folder), fresh)).toMatchObject({
    differences: [],
    provenance: [{ where: "code", stored: "not recorded" }],
  });
});

it("checks the outputs of a notebook that only Jupyter ran", () => {
  const folder = copyWith({ [NOTEBOOK]: json(({ metadata }) => delete metadata.marginlab) });
  rmSync(join(folder, "figures"), { recursive: true });
  expect(compareRuns(storedIn(folder), fresh)).toMatchObject({ claims: 0, files: 0, differences: [] });
});

describe("the command", () => {
  it("passes an untouched run, and touches neither it nor the cache", async () => {
    const folder = scratchFolder();
    cpSync(join(original.folder, "node_modules"), join(folder, "node_modules"), { recursive: true });
    cpSync(original.notebook, join(folder, "notebooks", NOTEBOOK));
    cpSync(original.figures, join(folder, "figures/demo"), { recursive: true });
    const contents = () => ["notebooks", "figures"].map((part) => contentsOf(join(folder, part)));
    const before = contents();
    expect(await marginlab("verify", "--from", folder)).toMatchObject({
      code: 0,
      stdout: "demo: no difference in its outputs, 1 claim and 5 files\n",
    });
    expect(contents()).toEqual(before);
    expect(contentsOf(process.env.MARGINLAB_CACHE)).toEqual({});
  });

  it("exits 1 on a changed learner, and says that the learners' code changed", async () => {
    const folder = copyWith();
    const library = join(folder, "node_modules/marginlab");
    rmSync(library);
    for (const part of ["dist", "package.json", "data/catalogue.json"])
      cpSync(join(repository, part), join(library, part), { recursive: true });
    symlinkSync(join(repository, "node_modules"), join(library, "node_modules"), "junction");
    const learner = join(library, "dist/learners/margin/romma/romma.js");
    writeFileSync(learner, readFileSync(learner, "utf8").replace("y * p <= 0", "y * p <= 0.5"));

    const { code, stdout } = await startCli(["verify", NOTEBOOK], { cwd: folder }).finished;
    expect(code).toBe(1);
    expect(stdout).toMatch(/claims.json, claim a, measured: stored [\d.]+, now [\d.]+\n/);
    expect(stdout).toMatch(/Changed in the provenance:\n {4}code.learners: stored "\w+", now "\w+"\n$/);
  });

  it("refuses a notebook that never ran", async () => {
    expect(await marginlab("verify", workspaceWith([SETTINGS]).notebook)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("has no stored results"),
    });
  });
});
