// Two workers against one on a real sweep, and what the queue costs a trial. It needs two idle cores.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { fileURLToPath } from "node:url";
import { planGrid, runSweep } from "../../dist/index.js";
import { median, ratios, report, scratch, shown } from "../measure.mjs";

const ROUNDS = 3;
const TINY_TRIALS = 2000;

/** ROMMA's Table 1 on a part of MNIST. */
const realSweep = (repeats) =>
  planGrid(
    {
      protocol: "epochs",
      settings: { epochs: 1 },
      dataset: { name: "mnist", train: 2500, test: 1000 },
      learners: ["perceptron", "romma"].map((learner) => ({
        label: learner,
        learner,
        options: { kernel: "polynomial", degree: 4, scale: 1100 },
      })),
      repeats,
    },
    1,
  );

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
  return { seconds: (performance.now() - started) / 1000, steady };
}

export async function run() {
  const { url: queue, child: redis } = await startRedis();
  const bin = fileURLToPath(new URL("../../bin/marginlab.js", import.meta.url));
  const addWorker = () =>
    start(process.execPath, [bin, "worker", "--queue", queue, "--workers", "1"], " serves ");
  const workers = [];
  try {
    const jobs = realSweep(12);
    const [one, two, costs] = [[], [], []];
    workers.push(await addWorker());
    // A worker serves many sweeps, so its start and its loading of the data are not charged.
    await timed(realSweep(1), { queue });
    for (let round = 0; round < ROUNDS; round++) {
      one.push(await timed(jobs, { queue }));
      const [queued, local] = [await timed(tinySweep, { queue }), await timed(tinySweep, { workers: 1 })];
      if (queued.steady !== local.steady)
        throw new Error("The queue's results differ from the local pool's.");
      costs.push({
        queued: (1000 * queued.seconds) / TINY_TRIALS,
        local: (1000 * local.seconds) / TINY_TRIALS,
      });
      workers.push(await addWorker());
      await timed(realSweep(2), { queue });
      two.push(await timed(jobs, { queue }));
      await stop(workers.pop());
    }
    if ([...one, ...two].some(({ steady }) => steady !== one[0].steady))
      throw new Error("The runs' results differ.");
    const [slow, fast] = [one, two].map((runs) => runs.map(({ seconds }) => seconds));
    report("two workers against one", ratios(slow, fast), {
      atLeast: 1.8,
      detail: `${jobs.length} trials on MNIST: ${shown(median(slow))} s against ${shown(median(fast))} s`,
    });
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
