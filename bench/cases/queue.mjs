// Two workers against one on a real sweep, and what the queue costs a trial. It needs two idle cores.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { fileURLToPath } from "node:url";
import { planGrid, runSweep } from "../../dist/index.js";
import { each, median, ratios, report, scratch, shown } from "../measure.mjs";

const ROUNDS = 3;
const TINY_TRIALS = 2000;

/** Parts of two notebooks. The kernel sweep is bound by vector units and caches, which virtual cores may share. */
const SWEEPS = [
  {
    name: "SGD-s to 1% on Adult",
    atLeast: 1.8,
    protocol: "fit",
    dataset: { name: "a9a" },
    learners: [{ label: "SGD-s", learner: "sgd-s", options: { C: 0.1, tolerance: 0.01 } }],
  },
  {
    name: "kernel ROMMA on 10,000 images of MNIST",
    protocol: "epochs",
    settings: { epochs: 1 },
    dataset: { name: "mnist", train: 10_000, test: 1000 },
    learners: [
      { label: "ROMMA", learner: "romma", options: { kernel: "polynomial", degree: 4, scale: 1100 } },
    ],
  },
];
const TRIALS = 24;

const tinySweep = planGrid(
  {
    protocol: "switching-experts",
    settings: { experts: 2, rounds: 4, switches: 1, pool: 2 },
    dataset: { name: "simulated" },
    learners: [{ label: "share", learner: "share-theta" }],
    repeats: TINY_TRIALS,
  },
  1,
);

/** Starts a process, and waits until it prints `word`. */
function start(command, args, word) {
  const child = spawn(command, args);
  return new Promise((resolve, reject) => {
    child.on("error", () => reject(new Error(`${command} is missing: install it (Debian: ${command}).`)));
    child.on("exit", () => reject(new Error(`${command} ${args[0]} ended before it was ready.`)));
    for (const output of [child.stdout, child.stderr])
      output.on("data", (text) => text.includes(word) && resolve(child));
  });
}

const stop = (child) => child.kill() && once(child, "exit");

async function startRedis() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  const flags = ["--bind", "127.0.0.1", "--port", String(port), "--dir", scratch, "--appendonly", "yes"];
  return { url: `redis://127.0.0.1:${port}`, child: await start("redis-server", flags, "Ready to accept") };
}

async function timed(jobs, options) {
  const started = performance.now();
  const { rows } = await runSweep(jobs, { cache: false, ...options });
  const steady = JSON.stringify(rows.map(({ seconds: _, ...row }) => row));
  const inTrials = rows.reduce((sum, { seconds }) => sum + seconds, 0);
  return { seconds: (performance.now() - started) / 1000, inTrials, steady };
}

function reportSpeedUp({ name, atLeast, one, two }) {
  if ([...one, ...two].some(({ steady }) => steady !== one[0].steady))
    throw new Error("The runs' results differ.");
  const [slow, fast] = [one, two].map((runs) => each(runs, "seconds"));
  report(`${name}, two workers against one`, ratios(slow, fast), {
    atLeast,
    detail: `${TRIALS} trials: ${shown(median(slow))} s against ${shown(median(fast))} s`,
  });
  // These two tell the machine's part from the queue's.
  report(
    "  a trial's own time beside another, against alone",
    ratios(each(two, "inTrials"), each(one, "inTrials")),
  );
  report(
    "  share of the two workers' time spent in trials",
    two.map(({ inTrials, seconds }) => inTrials / (2 * seconds)),
  );
}

export async function run() {
  const { url: queue, child: redis } = await startRedis();
  const bin = fileURLToPath(new URL("../../bin/marginlab.js", import.meta.url));
  const addWorker = () =>
    start(process.execPath, [bin, "worker", "--queue", queue, "--workers", "1"], " serves ");
  const workers = [];
  try {
    const sweeps = SWEEPS.map(({ name, atLeast, ...grid }) => ({ name, atLeast, grid, one: [], two: [] }));
    const costs = [];
    async function timeSweeps(side) {
      for (const sweep of sweeps) {
        // A worker serves many sweeps, so its start and its loading of the data are not charged.
        await timed(planGrid({ ...sweep.grid, repeats: 4 }, 1), { queue });
        sweep[side].push(await timed(planGrid({ ...sweep.grid, repeats: TRIALS }, 1), { queue }));
      }
    }
    workers.push(await addWorker());
    for (let round = 0; round < ROUNDS; round++) {
      await timeSweeps("one");
      const [queued, local] = [await timed(tinySweep, { queue }), await timed(tinySweep, { workers: 1 })];
      if (queued.steady !== local.steady)
        throw new Error("The queue's results differ from the local pool's.");
      costs.push({
        queued: (1000 * queued.seconds) / TINY_TRIALS,
        local: (1000 * local.seconds) / TINY_TRIALS,
      });
      workers.push(await addWorker());
      await timeSweeps("two");
      await stop(workers.pop());
    }
    sweeps.forEach(reportSpeedUp);
    report(
      "milliseconds a trial through the queue",
      costs.map(({ queued }) => queued),
      {
        detail: `${TINY_TRIALS} trials of almost no work, on one worker; on the local pool ${shown(median(costs.map(({ local }) => local)))} ms`,
      },
    );
  } finally {
    await Promise.all(workers.map(stop));
    await stop(redis);
  }
}
