import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { marginlab, startCli, until } from "../support/cli";
import { REPORT, SETTINGS, SWEEP } from "../support/demo-cells";
import { contentsOf, scratchFile } from "../support/files";
import { expectExecuted, workspaceWith, writeNotebook } from "../support/notebooks";

function isRunning(pid) {
  try {
    process.kill(pid, 0);
    // An orphan that has ended stays listed until someone reaps it.
    return process.platform !== "linux" || !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

/** A cell that starts a child of its own, and writes down both process ids. */
const RECORD_PIDS = `const child = require("child_process").spawn(process.execPath, ["-e", "setInterval(() => {}, 1000)"]);
require("fs").writeFileSync("pids.json", JSON.stringify([process.pid, child.pid]));`;

async function expectNoProcessLeft(folder) {
  const pids = JSON.parse(readFileSync(join(folder, "pids.json"), "utf8"));
  await expect.poll(() => pids.filter(isRunning), { timeout: 30_000 }).toEqual([]);
}

it("writes an executed notebook, and the same bytes from cold runs with one worker and with two", async () => {
  const { folder, notebook } = workspaceWith([SETTINGS, SWEEP, REPORT]);
  const run = async (workers) => {
    const out = join(folder, `out-${workers}`);
    expect(
      await marginlab("reproduce", notebook, "--no-cache", "--workers", workers, "--out", out),
    ).toMatchObject({ code: 0 });
    return contentsOf(out);
  };
  const files = await run("1");
  expect(await run("2")).toEqual(files);
  expect(Object.keys(files)).toEqual([
    "figures/demo/claims.json",
    "figures/demo/errors.csv",
    "figures/demo/errors.svg",
    "notebooks/demo.ipynb",
  ]);
  const executed = JSON.parse(files["notebooks/demo.ipynb"]);
  expectExecuted(executed);
  const [table, figure] = executed.cells[2].outputs.map(({ data }) => data);
  expect(table["text/html"][0]).toBe("<table>\n");
  expect(figure["application/vnd.plotly.v1+json"].data.at(-1).name).toBe("ROMMA");
  expect(figure["image/svg+xml"].join("")).toBe(files["figures/demo/errors.svg"]);
  expect(files["figures/demo/claims.json"]).not.toContain(folder);
});

it("keeps every line of a cell that prints many", async () => {
  const { notebook } = workspaceWith(["for (let i = 0; i < 3000; i++) console.log(i);"]);
  expect(await marginlab("reproduce", notebook)).toMatchObject({ code: 0 });
  const [output] = JSON.parse(readFileSync(notebook, "utf8")).cells[0].outputs;
  expect(output.text).toEqual(Array.from({ length: 3000 }, (_, i) => `${i}\n`));
});

it("goes on when the files around its imports change during the run", async () => {
  const { folder, notebook } = workspaceWith([
    `import { one } from "./helper";
import { Random } from "marginlab";
const files = require("fs");
for (let i = 0; i < 6; i++) {
  files.appendFileSync("helper.ts", " ");
  for (const name of ["node_modules/marginlab.ts", "package.json"]) files.writeFileSync(name, "{}");
  await new Promise((go) => setTimeout(go, 400));
}`,
    "console.log(String(one));",
  ]);
  writeFileSync(join(folder, "helper.ts"), "export const one = 1;");
  expect(await marginlab("reproduce", notebook)).toMatchObject({ code: 0 });
  expect(JSON.parse(readFileSync(notebook, "utf8")).cells[1].outputs[0].text).toEqual(["1\n"]);
});

describe("a failing cell", () => {
  it.each([
    ["throws", 'throw new Error("boom");', "boom"],
    ["has a type error", 'const n: number = "one";', "not assignable to type 'number'"],
    [
      "rejects a promise that nothing awaits",
      'void Promise.reject(new Error("stray")); await new Promise((go) => setTimeout(go, 100));',
      "stray",
    ],
    ["kills the kernel", "process.exit(3);", "kernel"],
    ["never ends", "for (;;);", "15 s"],
  ])("that %s ends the run, is named, changes nothing and leaves no process", async (_, source, message) => {
    const { folder, notebook, figures } = workspaceWith([RECORD_PIDS, source]);
    const before = readFileSync(notebook, "utf8");
    const { code, stderr } = await marginlab(
      "reproduce",
      notebook,
      ...(message === "15 s" ? ["--timeout", "15"] : []),
    );
    expect(code).toBe(1);
    expect(stderr).toMatch(new RegExp(`demo.ipynb, cell 2 \\(id c2\\): [^]*${message}`));
    expect([readFileSync(notebook, "utf8"), existsSync(figures)]).toEqual([before, false]);
    await expectNoProcessLeft(folder);
  });
});

it("killed midway, leaves the previous results whole, and then resumes from its finished trials", async () => {
  const { folder, notebook } = workspaceWith([SETTINGS, SWEEP, REPORT]);
  const out = join(folder, "out");
  const args = ["reproduce", notebook, "--out", out];
  await marginlab(...args);
  const previous = contentsOf(out);

  writeNotebook(notebook, [RECORD_PIDS, SETTINGS, SWEEP, REPORT, "for (;;);"]);
  const trials = join(process.env.MARGINLAB_CACHE, "trials");
  const finished = () => readdirSync(trials).filter((file) => file.endsWith(".json"));
  const { child } = startCli([...args, "--set", "repeats=40"]);
  await until(() => finished().length >= 10);
  child.kill("SIGKILL");
  await expectNoProcessLeft(folder);
  expect(contentsOf(out)).toEqual(previous);

  // A result holds its seconds, so one that was computed again would differ.
  const kept = Object.fromEntries(finished().map((file) => [file, readFileSync(join(trials, file), "utf8")]));
  writeNotebook(notebook, [SETTINGS, SWEEP, REPORT]);
  expect(await marginlab(...args, "--set", "repeats=40")).toMatchObject({ code: 0 });
  expect(contentsOf(trials)).toMatchObject(kept);
  expect(finished()).toHaveLength(40);
});

it("removes only the figures that the previous run wrote and this one did not", async () => {
  const cell = (name) =>
    `import { paper } from "marginlab/notebook"; paper("demo").table("${name}", [{ a: 1 }]);`;
  const { notebook, figures } = workspaceWith([cell("old")]);
  await marginlab("reproduce", notebook);
  writeFileSync(join(figures, "mine.csv"), "a\n");
  writeFileSync(notebook, readFileSync(notebook, "utf8").replace('\\"old\\"', '\\"new\\"'));
  await marginlab("reproduce", notebook);
  expect(readdirSync(figures).sort()).toEqual(["mine.csv", "new.csv"]);
});

it("treats an unknown setting and a file that is no notebook as bad usage", async () => {
  const { notebook } = workspaceWith([SETTINGS]);
  expect(await marginlab("reproduce", notebook, "--set", "repeat=2")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("Choose from: repeats, epochs"),
  });
  expect(await marginlab("reproduce", scratchFile("a.ipynb", "{"))).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("a.ipynb is not a Jupyter notebook"),
  });
});
