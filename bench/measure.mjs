// What the benchmarks share: timing, whole processes with their peak memory, and the report.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { GNU_TIME, python, requireTool } from "./peers.mjs";

/** What the command line chose. */
export const settings = { rounds: undefined };

export const scratch = mkdtempSync(join(tmpdir(), "marginlab-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export function seconds(action) {
  const started = performance.now();
  action();
  return (performance.now() - started) / 1000;
}

export function median(values) {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const each = (runs, key) => runs.map((run) => run[key]);

/** Runs the sides in turn, `rounds` times unless --rounds says otherwise, and gives each one's results. */
export function inTurn(rounds, sides) {
  const results = Array.from({ length: settings.rounds ?? rounds }, () => sides.map((side) => side()));
  return sides.map((_, k) => results.map((round) => round[k]));
}

/** Runs a whole process under GNU time. `seconds` is by the clock, and `cpuSeconds` counts all its threads. */
export function timeProcess(command, args) {
  const log = join(scratch, "time.txt");
  const timer = requireTool(GNU_TIME);
  const started = performance.now();
  const run = spawnSync(timer, ["-f", "%M %U %S", "-o", log, command, ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    env: { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1", PYTHONDONTWRITEBYTECODE: "1" },
  });
  const elapsed = (performance.now() - started) / 1000;
  if (run.status !== 0) throw new Error(`${command} failed: ${run.stderr}`);
  const [kilobytes, user, system] = readFileSync(log, "utf8").split(" ").map(Number);
  return { seconds: elapsed, cpuSeconds: user + system, megabytes: kilobytes / 1024, stdout: run.stdout };
}

/** Runs a .mjs or .py file of programs/ in a process of its own. Gives the JSON that it prints, and its peak memory. */
export function runProgram(name, ...args) {
  const program = fileURLToPath(new URL(`programs/${name}`, import.meta.url));
  const interpreter = name.endsWith(".py") ? python() : process.execPath;
  const { stdout, megabytes } = timeProcess(interpreter, [program, ...args.map(String)]);
  return { ...JSON.parse(stdout), megabytes };
}

export const shown = (value) => String(Number(value.toPrecision(3)));

/** One line of the report: the median of `values`, with their range. A missed target fails the run. */
export function report(what, values, { atLeast = -Infinity, atMost = Infinity, detail = "" } = {}) {
  const value = median(values);
  const range = values.length > 1 ? ` (${shown(Math.min(...values))} to ${shown(Math.max(...values))})` : "";
  const target = Number.isFinite(atLeast)
    ? `≥ ${shown(atLeast)}`
    : Number.isFinite(atMost) && `≤ ${shown(atMost)}`;
  const isMet = value >= atLeast && value <= atMost;
  if (!isMet) process.exitCode = 1;
  console.log(
    `  ${what}: ${shown(value)}${range}${target ? `; target ${target} ${isMet ? "met" : "MISSED"}` : ""}`,
  );
  if (detail) console.log(`    ${detail}`);
}

export const ratios = (tops, bottoms) => tops.map((top, i) => top / bottoms[i]);
