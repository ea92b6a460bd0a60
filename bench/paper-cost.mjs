// What the paper profile costs on 2, 64 and 1,000 cores: the table of docs/cluster.md.
//   node bench/paper-cost.mjs                    calculates it from the samples in paper-cost.jsonl
//   node bench/paper-cost.mjs SECONDS PAPER…     first samples these papers again, each for so many seconds of CPU
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { formatDuration } from "../dist/text.js";

const CORES = [2, 64, 1000];
/** Rounded up from `npm run bench -- queue`. It is charged in full to the one submitter, so no core can share it. */
const QUEUE_SECONDS_A_TRIAL = 0.002;

const store = new URL("paper-cost.jsonl", import.meta.url);
const lines = existsSync(store) ? readFileSync(store, "utf8").trim().split("\n") : [];
const papers = new Map(lines.map((line) => JSON.parse(line)).map((paper) => [paper.name, paper]));
const sorted = () => [...papers.keys()].sort().map((name) => papers.get(name));

const [budget, ...names] = process.argv.slice(2);
if (budget !== undefined && !(Number(budget) >= 0 && names.length > 0)) {
  console.error("Usage: node bench/paper-cost.mjs [SECONDS PAPER…]");
  process.exit(2);
}
for (const name of names) {
  const program = fileURLToPath(new URL("programs/sample-trials.mjs", import.meta.url));
  papers.set(name, {
    name,
    ...JSON.parse(execFileSync(process.execPath, [program, name, budget], { encoding: "utf8" })),
  });
  writeFileSync(
    store,
    sorted()
      .map((paper) => `${JSON.stringify(paper)}\n`)
      .join(""),
  );
}

const sum = (items, valueOf) => items.reduce((total, item) => total + valueOf(item), 0);

/** The mean over the trials of the learners that were sampled; NaN if none was. */
function meanOf(groups) {
  const known = groups.filter(({ sampled }) => sampled > 0);
  return sum(known, ({ trials, mean }) => trials * mean) / sum(known, ({ trials }) => trials);
}

/** A learner without a sample takes the mean of its sweep, and a sweep without one the mean of the paper. */
function costOf(paper) {
  const all = paper.sweeps.flat();
  const sweeps = paper.sweeps.map((groups) => {
    const fallback = meanOf(groups) || meanOf(all);
    return {
      trials: sum(groups, ({ trials }) => trials),
      work: sum(groups, ({ trials, mean = fallback }) => trials * mean),
      longest: Math.max(0, ...groups.map(({ longest = fallback }) => longest)),
    };
  });
  // A sweep ends with its longest trial, or when the cores or the submitter are through; the next waits for it.
  const on = (cores) =>
    paper.serialSeconds +
    sum(sweeps, ({ trials, work, longest }) =>
      Math.max(work / cores, longest, trials * QUEUE_SECONDS_A_TRIAL),
    );
  const share = (limitOf) => sum(sweeps, limitOf);
  const limits = {
    cores: share(({ work, longest }) => (work / CORES.at(-1) > longest ? work / CORES.at(-1) : 0)),
    "longest trials": share(({ longest }) => longest),
    notebook: paper.serialSeconds,
    queue: share(({ trials }) => trials * QUEUE_SECONDS_A_TRIAL),
  };
  const [[limit]] = Object.entries(limits).sort(([, a], [, b]) => b - a);
  return {
    work: sum(sweeps, ({ work }) => work),
    longest: Math.max(...sweeps.map(({ longest }) => longest)),
    times: CORES.map(on),
    limit,
  };
}

const row = (cells) => console.log(`| ${cells.join(" | ")} |`);
const whole = (value) => value.toLocaleString("en");
const header = [
  "Paper",
  "Trials",
  "Sweeps",
  "Sampled (stopped)",
  "Longest",
  "Notebook",
  "CPU",
  ...CORES.map((cores) => `${whole(cores)} cores`),
  "Limit at 1,000",
];
row(header);
row(header.map(() => "---"));
const timed = [];
for (const paper of sorted()) {
  const groups = paper.sweeps.flat();
  const [sampled, stopped] = ["sampled", "stopped"].map((key) => sum(groups, (group) => group[key] ?? 0));
  const counts = [paper.name, `${paper.isLowerBound ? "≥ " : ""}${whole(paper.trials)}`, paper.sweeps.length];
  if (sampled === 0) {
    row([...counts, 0, ...header.slice(4).map(() => "")]);
    continue;
  }
  const cost = costOf(paper);
  timed.push(cost);
  const shown = (seconds) => `${stopped > 0 ? "≥ " : ""}${formatDuration(seconds)}`;
  row([
    ...counts,
    `${whole(sampled)} (${stopped})`,
    shown(cost.longest),
    formatDuration(paper.serialSeconds),
    shown(cost.work),
    ...cost.times.map(shown),
    cost.limit,
  ]);
}
const totals = CORES.map(
  (cores, k) => `${formatDuration(sum(timed, ({ times }) => times[k]))} on ${whole(cores)} cores`,
);
console.log(
  `\n${whole(sum(sorted(), ({ trials }) => trials))} trials. The ${timed.length} timed papers, one after another:`,
);
console.log(`${formatDuration(sum(timed, ({ work }) => work))} of CPU; ${totals.join(", ")}.`);
