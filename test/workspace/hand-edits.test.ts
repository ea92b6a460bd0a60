import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { backUpEdits, refuseToLoseEdits } from "../../src/workspace/hand-edits";
import { hashCells } from "../../src/workspace/notebook-file";
import { marginlab } from "../support/cli";
import { scratchFile } from "../support/files";
import { workspaceWith } from "../support/notebooks";

const notebookOf = (source, marginlab = undefined, extra = {}) => ({
  nbformat: 4,
  metadata: { marginlab },
  cells: [{ id: "a", cell_type: "code", metadata: {}, source, ...extra }],
});
const writtenAs = (source) => ({ files: [], cells: hashCells(notebookOf(source)) });
const stored = (notebook) => scratchFile("a.ipynb", JSON.stringify(notebook));
const next = notebookOf("new");

it.each([
  ["an older version that nobody touched", notebookOf("old", writtenAs("old"))],
  ["one that Jupyter only ran and saved", notebookOf(["o", "ld"], writtenAs("old"), { outputs: [{}] })],
  ["one whose edits the run has too", notebookOf("new", writtenAs("old"))],
])("replaces %s", (_, notebook) => {
  const path = stored(notebook);
  expect(() => refuseToLoseEdits(path, next)).not.toThrow();
  expect(backUpEdits(path, next)).toBeUndefined();
});

it.each([
  ["an edited cell", notebookOf("mine", writtenAs("old"))],
  ["a tagged cell", notebookOf("old", writtenAs("old"), { metadata: { tags: ["mine"] } })],
  ["someone's own notebook of that name", notebookOf("mine")],
  ["a file that is no notebook", "notes"],
])("refuses to replace %s", (_, notebook) => {
  expect(() => refuseToLoseEdits(stored(notebook), next)).toThrow(/a.ipynb has edits/);
});

it("keeps a copy of a notebook from a run that recorded no hash, beside any earlier copy", () => {
  const path = stored(notebookOf("old", { files: [] }));
  writeFileSync(`${path}.bak`, "earlier");
  expect(() => refuseToLoseEdits(path, next)).not.toThrow();
  expect(backUpEdits(path, next)).toBe(`${path}.bak2`);
  const texts = [`${path}.bak`, `${path}.bak2`].map((file) => readFileSync(file, "utf8"));
  expect(texts).toEqual(["earlier", readFileSync(path, "utf8")]);
});

it("stops `reproduce --out` before it runs, until --force, which keeps a copy", async () => {
  const { folder, notebook } = workspaceWith(['console.log("theirs");']);
  const args = ["reproduce", notebook, "--out", join(folder, "out")];
  await marginlab(...args);
  const result = join(folder, "out/notebooks/demo.ipynb");
  const edited = readFileSync(result, "utf8").replaceAll("theirs", "mine");
  writeFileSync(result, edited);

  expect(await marginlab(...args)).toMatchObject({ code: 2, stderr: expect.stringContaining("--force") });
  expect([readFileSync(result, "utf8"), existsSync(`${result}.bak`)]).toEqual([edited, false]);
  expect(await marginlab(...args, "--force")).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("demo.ipynb.bak"),
  });
  expect(readFileSync(`${result}.bak`, "utf8")).toBe(edited);
  expect(readFileSync(result, "utf8")).not.toContain("mine");
});

it("refuses two notebooks of one name under --out", async () => {
  const [first, second] = [workspaceWith(["1"]), workspaceWith(["2"])];
  expect(await marginlab("reproduce", first.notebook, second.notebook, "--out", first.folder)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("would replace each other"),
  });
});
