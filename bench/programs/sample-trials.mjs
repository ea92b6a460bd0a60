// NAME SECONDS: plans a notebook at the paper profile, and times a seeded sample of its trials for so many
// seconds of CPU. Prints, for each sweep, each learner's number of trials and its samples.
// A trial that the cache holds, with any seed, is not run again: a run at the standard profile makes the sample larger.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Piscina } from "piscina";
import { attachedData, attachedTo } from "../../dist/experiment/attached-data.js";
import { encodedSize } from "../../dist/experiment/queue/data-codec.js";
import { lookUp } from "../../dist/experiment/sweep.js";
import { canonicalJson } from "../../dist/hash.js";
import { Random } from "../../dist/index.js";
import { planNotebook } from "../../dist/workspace/dry-run/plan.js";
import { parseNotebook } from "../../dist/workspace/notebook-file.js";

const [name, budget] = [process.argv[2], Number(process.argv[3])];
const pathOf = (file) => fileURLToPath(new URL(`../../${file}`, import.meta.url));
const cpu = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;
const rounded = (value) => Number(value.toPrecision(3));
const { stdout } = process;

process.env.MARGINLAB_RUN = JSON.stringify({ profile: "paper", cache: false });
console.log = () => undefined;
const path = pathOf(`notebooks/${name}.ipynb`);
const started = cpu();
let firstPass;
let lastCell = 0;
const plan = await planNotebook(parseNotebook(readFileSync(path, "utf8"), path), path, (cell) => {
  if (cell < lastCell) firstPass ??= cpu() - started;
  lastCell = cell;
});
const serialSeconds = rounded(firstPass ?? cpu() - started);

const pool = new Piscina({
  filename: pathOf("dist/experiment/worker.js"),
  name: "work",
  maxThreads: 1,
  minThreads: 1,
});

/** Its CPU seconds without loading, or negative if it was stopped after so many. Undefined if a guess has spoilt it. */
async function time(job, limit) {
  const [stop, cpuBefore, before] = [new AbortController(), cpu(), performance.now()];
  const watch = setInterval(() => cpu() - cpuBefore > limit && stop.abort(), 100);
  try {
    const { result } = await pool.run({ trial: job.trial, ...attachedData(job) }, { signal: stop.signal });
    const share = Math.min(1, (1000 * (cpu() - cpuBefore)) / (performance.now() - before));
    return result && rounded(result.seconds * share);
  } catch (error) {
    if (!stop.signal.aborted) throw error;
    return -limit;
  } finally {
    clearInterval(watch);
  }
}

/** A structured solver's many epochs are extrapolated from one, and from enough of them to take twice as long. */
async function estimate(job, limit) {
  const { epochs } = job.trial.options;
  if (!(epochs >= 10)) return time(job, limit);
  const timeFor = (few) =>
    time({ ...job, trial: { ...job.trial, options: { ...job.trial.options, epochs: few } } }, limit);
  const cold = await timeFor(1);
  const one = cold >= 0 ? await timeFor(1) : cold;
  if (!(one >= 0)) return one;
  for (let few = 3; ; few = Math.min(3 * few, epochs)) {
    const more = await timeFor(few);
    if (!(more >= 0) || few === epochs) return more;
    if (more >= 2 * one) return one + ((epochs - 1) * (more - one)) / (few - 1);
  }
}

/** The seconds of each job that the cache holds, or holds another repeat of. */
const known = new Map();
for (const jobs of plan.sweeps) {
  const { hashes, results } = lookUp(jobs, true);
  const kinds = jobs.map(({ trial }, i) => canonicalJson([{ ...trial, seed: 0 }, hashes[i]]));
  const byKind = new Map(results.flatMap((result, i) => (result ? [[kinds[i], result.seconds]] : [])));
  jobs.forEach((job, i) => known.set(job, results[i]?.seconds ?? byKind.get(kinds[i])));
}

const random = new Random(1);
const shuffled = (items) => Array.from(random.permutation(items.length), (i) => items[i]);
const sweeps = plan.sweeps.map((jobs) =>
  [...new Set(jobs.map(({ trial }) => trial.learner))].map((learner) => {
    const own = jobs.filter(({ trial }) => trial.learner === learner);
    return {
      learner,
      trials: own.length,
      samples: [],
      left: shuffled(own.filter(({ factory }) => !factory)),
    };
  }),
);
// Round after round: one trial of each sweep, from each of its learners in turn, the commonest first.
const turns = sweeps.map((groups) => [...groups].sort((a, b) => b.trials - a.trials));
const deadline = cpu() + budget;
for (let round = 0; cpu() < deadline && turns.flat().some(({ left }) => left.length > 0); round++) {
  for (const groups of turns.filter(({ length }) => length > 0)) {
    const { left, samples } = groups[round % groups.length];
    const job = cpu() < deadline ? left.pop() : undefined;
    const seconds = job && (known.get(job) ?? (await estimate(job, budget / 3)));
    if (seconds !== undefined) samples.push(seconds);
  }
}
// For a learner whose turn never came, its cached trials are a better guess than its sweep's mean.
for (const { left, samples } of turns.flat().filter(({ samples }) => samples.length === 0))
  for (const job of left) if (known.get(job) !== undefined) samples.push(known.get(job));
await pool.destroy();

function summaryOf({ learner, trials, samples }) {
  const seconds = samples.map(Math.abs);
  if (seconds.length === 0) return { learner, trials, sampled: 0 };
  const mean = rounded(seconds.reduce((sum, value) => sum + value) / seconds.length);
  const stopped = samples.filter((value) => value < 0).length;
  return { learner, trials, sampled: seconds.length, stopped, mean, longest: rounded(Math.max(...seconds)) };
}
const attachedBytes = (jobs) =>
  [...new Map(jobs.map((job) => [attachedTo(job), job])).values()].reduce(
    (sum, job) => sum + encodedSize(job),
    0,
  );
stdout.write(
  JSON.stringify({
    ...plan.count,
    serialSeconds,
    attachedMegabytes: Math.ceil(Math.max(...plan.sweeps.map(attachedBytes)) / 2 ** 20),
    peakMegabytes: Math.round(process.resourceUsage().maxRSS / 1024),
    sweeps: sweeps.map((groups) => groups.map(summaryOf)),
  }),
);
