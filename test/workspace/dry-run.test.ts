import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { marginlab } from "../support/cli";
import { contentsOf, scratchFolder } from "../support/files";
import { workspaceWith } from "../support/notebooks";

const OPENING = `
import { clusterData } from "marginlab";
import { paper, rowsOf, valuesOf, where } from "marginlab/notebook";
const lab = paper("demo");
const settings = lab.settings({ standard: { repeats: 2 }, quick: {}, paper: { repeats: 10 } });
const dataset = { name: "blobs", data: clusterData(lab.random("data"), { train: 40, test: 40, dimension: 3, spread: 2 }) };
const grid = (Cs: number[], repeats = 1) => lab.grid({
  protocol: "epochs", settings: { epochs: 1 }, dataset, repeats,
  learners: Cs.map((C) => ({ label: "PA", learner: "passive-aggressive", options: { C }, tags: { C } })),
});`;
const TUNING = `
const tuning = await lab.sweep(grid([0.01, 0.1, 1]));
const best = where(tuning, { epoch: 1 }).reduce((a, b) => (b.testError < a.testError ? b : a));
console.log(tuning.shape[0]);
const runs = await lab.sweep(grid([Number(best.C)], settings.repeats), grid([5], settings.repeats));
lab.table("errors", valuesOf(runs, "testError").map((error) => ({ error })));
lab.finish();`;

it("counts past a tuning sweep, writes nothing, and agrees with the real run", async () => {
  const { folder, notebook } = workspaceWith([OPENING, TUNING]);
  const dryRun = (...flags) => marginlab("reproduce", notebook, "--dry-run", ...flags);
  const before = readdirSync(folder);
  expect(await dryRun("--out", join(folder, "out"))).toMatchObject({
    code: 0,
    stdout: "demo: 7 trials, 0 cached (not known for 2, which depend on results to come)\n",
  });
  expect([readdirSync(folder), readdirSync(process.env.MARGINLAB_CACHE)]).toEqual([before, []]);

  const out = scratchFolder();
  expect((await marginlab("reproduce", notebook, "--out", out)).code).toBe(0);
  expect(contentsOf(out)["notebooks/demo.ipynb"].match(/\d+(?= trials finished)/g)).toEqual(["3", "4"]);
  // The tuning is cached, so the later trials are known, and two repeats of each are there.
  expect(JSON.parse((await dryRun("--profile", "paper", "--json")).stdout)).toEqual([
    { name: "demo", trials: 23, isLowerBound: false, cached: 7, undecided: 0, notes: [] },
  ]);
});

it("gives a lower bound for a search that ends on its results, and names the cell", async () => {
  const search = `
for (let [C, least] = [1, Infinity]; C < 100; C *= 2) {
  const [{ testError }] = rowsOf(await lab.sweep(grid([C])));
  if (Number(testError) >= least) break;
  least = Number(testError);
}`;
  const { notebook } = workspaceWith([OPENING, search, "await lab.sweep(grid([7], 3));"]);
  const { stdout } = await marginlab("reproduce", notebook, "--dry-run");
  expect(stdout).toMatch(
    /^demo: at least 5 trials, 0 cached\n {2}cell 2 is not counted in full: how many trials/,
  );
});

it("refuses a bad --set as the real run does", async () => {
  const { notebook } = workspaceWith([OPENING, TUNING]);
  expect(await marginlab("reproduce", notebook, "--dry-run", "--set", "repeat=3")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('cell 1: --set: Unknown setting "repeat"'),
  });
});
