// Checks that every cell can be run twice: node scripts/run-cells-twice.mjs [NOTEBOOK…]
// Each notebook runs under `jupyter execute` at the quick profile: once as it is, and once with every code
// cell doubled. Both runs of a cell must show what the plain run shows, which also catches a cell that
// quietly adds to what a later one shows.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { bundledNotebooks } from "../dist/workspace/papers.js";

const command = fileURLToPath(new URL("../bin/marginlab.js", import.meta.url));
const marginlab = (...args) =>
  execFileSync(process.execPath, [command, ...args], { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

/** The heading of a column, or the name of a figure, that differs between any two runs. */
const TIMING = /second(?!-order)|\btim(e|ing)\b|\bms\b|µs/i;

/** An output as lines of text, without its timings. */
function linesOf({ text, data = {} }) {
  const [html, plain, svg] = ["text/html", "text/plain", "image/svg+xml"].map((type) =>
    [data[type] ?? ""].flat().join(""),
  );
  if (svg) return plain.endsWith(".timing") ? [plain] : [`${plain}: ${svg}`];
  if (!html.startsWith("<table>")) return [text ?? plain].flat().join("").trimEnd().split("\n");
  const rows = html.match(/<tr>.*?<\/tr>/gs).map((row) => [...row.matchAll(/<t[hd].*?>(.*?)<\/t/gs)].map(([, cell]) => cell));
  return rows.map((row) => row.filter((_, c) => !TIMING.test(rows[0][c])).join(" | "));
}

/** What each code cell shows. */
function execute(path, notebook, { jupyter, variables }) {
  writeFileSync(path, JSON.stringify(notebook));
  const env = { ...process.env, ...variables, MARGINLAB_RUN: '{"profile":"quick","workers":1}' };
  const { status, stderr } = spawnSync(jupyter, ["execute", "--inplace", path], { env, encoding: "utf8" });
  if (status !== 0) throw new Error(`jupyter execute failed:\n${stderr.slice(-1500)}`);
  return JSON.parse(readFileSync(path, "utf8")).cells.map(({ outputs }) => outputs.flatMap(linesOf));
}

function differencesIn(path, setup) {
  const notebook = JSON.parse(readFileSync(path, "utf8"));
  const cells = notebook.cells.filter((cell) => cell.cell_type === "code");
  const once = execute(path, { ...notebook, cells }, setup);
  const doubled = cells.flatMap((cell) => [cell, { ...cell, id: `${cell.id}-again` }]);
  const twice = execute(path, { ...notebook, cells: doubled }, setup);
  return twice.flatMap((lines, i) => {
    const expected = once[Math.floor(i / 2)];
    const at = [...lines, undefined].findIndex((line, k) => line !== expected[k]);
    if (at < 0) return [];
    const [was, is] = [expected[at], lines[at]].map((line) => line?.slice(0, 200) ?? "nothing");
    return `cell ${doubled[i].id}\n    once:  ${was}\n    twice: ${is}`;
  });
}

const named = process.argv.slice(2);
const names = named.length > 0 ? named : [...bundledNotebooks().map(({ name }) => name), "starter"];
const workspace = mkdtempSync(join(tmpdir(), "marginlab-twice-"));
try {
  marginlab("init", workspace, "--no-run", ...names.filter((name) => name !== "starter"));
  const setup = JSON.parse(marginlab("lab", "--setup", "--json"));
  for (const name of names) {
    let problems;
    try {
      problems = differencesIn(join(workspace, "notebooks", `${name}.ipynb`), setup);
    } catch (error) {
      problems = [error.message];
    }
    console.log(`${name}: ${problems.length > 0 ? ["differs", ...problems].join("\n  ") : "ok"}`);
    if (problems.length > 0) process.exitCode = 1;
  }
} finally {
  rmSync(workspace, { recursive: true, force: true });
}
