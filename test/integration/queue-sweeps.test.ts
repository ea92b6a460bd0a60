import { appendFileSync, cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Queue } from "bullmq";
import { expect, it, onTestFinished, vi } from "vitest";
import { blobImages, LIMITS, movingBorderData, phraseCorpus, planGrid, Random, runSweep } from "../../src";
import { exactJson } from "../../src/experiment/exact-json";
import { ownBuild, queueNameOf } from "../../src/experiment/queue/build";
import { encodedSize } from "../../src/experiment/queue/data-codec";
import { clusters } from "../support/examples";
import { repository, scratchFolder } from "../support/files";
import {
  eventually,
  locally,
  smallGrid,
  smallJobs,
  startRedis,
  startWorker,
  steady,
  submit,
  trialHook,
} from "../support/queue";

const plan = (protocol, dataset, learner, settings = {}, options = {}) =>
  planGrid({ protocol, settings, dataset, learners: [{ label: learner, learner, options }], repeats: 2 }, 1);
const digits = plan("epochs", { name: "mnist", train: 100, test: 50, positive: "8" }, "perceptron");

it("gives the local run's rows for every kind of data, caches them, and leaves nothing in Redis", async () => {
  const redis = await startRedis();
  await startWorker(redis.url, { flags: ["--workers", "2"] });
  const random = new Random(1);
  const tagger = ["structured-perceptron", {}, { epochs: 1 }];
  const jobs = [
    ...smallJobs(3),
    ...digits,
    ...plan("switching-experts", { name: "simulated" }, "share-theta", { rounds: 200 }),
    ...plan(
      "switching-labels",
      { name: "border", data: movingBorderData(random, { vertices: 32, period: 3 }) },
      "tree-specialists",
    ),
    ...plan("tagging", { name: "phrases", corpus: phraseCorpus(random, { train: 10, test: 5 }) }, ...tagger),
    ...plan("tagging", { name: "blobs", images: blobImages({ train: 2, test: 1 }, random) }, ...tagger),
  ];
  const run = submit(jobs, redis.url);
  const rows = steady(await run.ended);
  expect(rows).toEqual(await locally(jobs));
  expect(run.notices).toEqual([]);
  expect(run.progress).toMatchObject({ done: jobs.length, queue: { workers: 1 } });
  await expect.poll(redis.work, { timeout: 30_000 }).toEqual([]);

  await redis.kill();
  const again = submit(jobs, redis.url);
  expect(steady(await again.ended)).toEqual(rows);
  expect(again.progress.cached).toBe(jobs.length);
});

it("carries NaN, infinities and -0 back and through the cache, and caches no malformed result", async () => {
  const [redis, hook] = [await startRedis(), trialHook()];
  await startWorker(redis.url, hook);
  hook.set("answer", exactJson({ measurements: [{ nested: { a: 1 } }], seconds: 1 }));
  expect((await submit(smallJobs(1), redis.url).ended).message).toMatch(
    /repeat 0: a worker sent a malformed result/,
  );
  expect(readdirSync(process.env.MARGINLAB_CACHE)).not.toContain("trials");

  const odd = { z: NaN, b: Infinity, y: -Infinity, a: -0, text: "NaN" };
  hook.set("answer", exactJson({ measurements: [odd], seconds: 1 }));
  const expected = [Object.entries({ learner: "ROMMA", repeat: 0, ...odd })];
  expect(steady(await submit(smallJobs(1), redis.url).ended)).toEqual(expected);
  expect(steady(await runSweep(smallJobs(1)))).toEqual(expected);
});

it("says before it starts which trials stay on this machine, and sends no data unasked", async () => {
  const redis = await startRedis();
  await startWorker(redis.url);
  const [monitor, commands] = [await redis.client.monitor(), []];
  onTestFinished(() => monitor.disconnect());
  monitor.on("monitor", (_time, words) => commands.push(words.join(" ")));
  const mine = { label: "mine", learner: () => ({ learn: () => undefined, score: () => 1 }) };
  const jobs = [
    ...planGrid({ ...smallGrid, learners: [mine, ...smallGrid.learners] }, 1),
    ...plan("switching-experts", { name: "simulated" }, "share-theta", { rounds: 200 }),
  ];
  const events = [];
  const watchers = { onNotice: (text) => events.push(text), onProgress: () => events.push("progress") };
  expect(steady(await runSweep(jobs, { queue: redis.url, ...watchers }))).toEqual(await locally(jobs));
  expect(events[0]).toMatch(/^1 trial \(mine\) will run on this machine.*learner of one's own/);
  expect(events[1]).toMatch(/^1 trial \(clusters\) will run on this machine.*local file.*--send-data/);
  expect(commands.join()).toContain("share-theta");
  expect(commands.join()).not.toMatch(/clusters|Float64Array/);
});

it("holds no more attached data in Redis than the limit, and keeps a larger set at home", async () => {
  const [redis, hook] = [await startRedis(), trialHook()];
  const setOf = (seed, count) => ({
    name: `set ${seed}`,
    data: { ...smallGrid.dataset.data, train: clusters(seed, { count }) },
  });
  const sets = [setOf(1, 60), setOf(2, 60), setOf(3, 60), setOf(4, 600)];
  const limit = LIMITS.queuedBytes;
  onTestFinished(() => void (LIMITS.queuedBytes = limit));
  LIMITS.queuedBytes = 2.5 * encodedSize(sets[0]);
  const jobs = sets.flatMap((dataset) => planGrid({ ...smallGrid, dataset, repeats: 2 }, 1));
  const run = submit(jobs, redis.url);
  hook.set("hold");
  await startWorker(redis.url, hook);
  await eventually(() => hook.started() > 0);
  const [key] = await redis.client.keys("*:data");
  // Two sets, each once although two trials need it.
  expect((await redis.client.hkeys(key)).filter((field) => !field.includes(":"))).toHaveLength(2);
  hook.clear("hold");
  expect(steady(await run.ended)).toEqual(await locally(jobs));
  expect(run.notices[0]).toMatch(/^2 trials \(set 4\) will run on this machine.*larger/);
  expect(hook.started()).toBe(6);
});

it("lets a worker with other code refuse, with the reason on both ends, and leaves the trials to a matching one", async () => {
  const [redis, root] = [await startRedis(), scratchFolder()];
  for (const part of ["bin", "dist", "package.json"])
    cpSync(join(repository, part), join(root, part), { recursive: true });
  symlinkSync(join(repository, "node_modules"), join(root, "node_modules"));
  appendFileSync(join(root, "dist/math/vector.js"), "\n// changed\n");
  const rounding = join(root, "rounding.cjs");
  writeFileSync(rounding, "const { exp } = Math; Math.exp = (x) => exp(x) * (1 + 2 ** -52);");
  const [changed, rounder] = await Promise.all([
    startWorker(redis.url, { root }),
    startWorker(redis.url, { env: { NODE_OPTIONS: `--require "${rounding}"` } }),
  ]);

  const { message } = await submit(smallJobs(2), redis.url, { waitSeconds: 0.1 }).ended;
  expect(message).toMatch(/No worker took these trials.*different library code.*Install the same build/);
  expect(message).toMatch(/rounds differently/);
  const run = submit(smallJobs(2), redis.url);
  await eventually(
    () => /Refusing.*different library code/.test(changed.log) && /Refusing.*rounds/.test(rounder.log),
  );
  await startWorker(redis.url);
  expect(steady(await run.ended)).toEqual(await locally(smallJobs(2)));
  expect(changed.log + rounder.log).not.toMatch(/took|failed/);
});

it("refuses catalogue data with another hash, a trial outside the registries, and a job of no sweep", async () => {
  const [redis, hook] = [await startRedis(), trialHook()];
  const entries = JSON.parse(readFileSync(join(repository, "data/catalogue.json"), "utf8"));
  entries.find(({ name }) => name === "mnist").files[0].sha256 = "0".repeat(64);
  const catalogue = join(scratchFolder(), "catalogue.json");
  writeFileSync(catalogue, JSON.stringify(entries));
  const worker = await startWorker(redis.url, { env: { ...hook.env, MARGINLAB_CATALOGUE: catalogue } });
  expect((await submit(digits, redis.url).ended).message).toMatch(
    /catalogue gives mnist the hash.*same catalogue/,
  );

  const [job] = smallJobs(1);
  const unknown = { ...job, trial: { ...job.trial, learner: "./learner.js" } };
  expect((await submit([unknown], redis.url).ended).message).toMatch(
    /refused by .*Unknown learner "\.\/learner\.js"/,
  );

  const queue = new Queue(queueNameOf(ownBuild()), { connection: redis.client, prefix: "marginlab" });
  await queue.add("trial", { file: "notes.txt" });
  await eventually(() => worker.log.includes("refused: It belongs to no sweep"));
  await queue.close();
  expect(hook.started()).toBe(0);
});

it("keeps apart two users with the very same trials", async () => {
  const [redis, hook] = [await startRedis(), trialHook()];
  const runs = [];
  for (const user of [0, 1, 2]) {
    vi.stubEnv("MARGINLAB_CACHE", scratchFolder());
    runs.push(submit(smallJobs(3), redis.url, { cache: false }));
    await eventually(async () => (await redis.client.keys("*-2")).length > user);
  }
  await eventually(() => runs[0].progress.queue?.otherSweeps === 2);
  runs[1].interrupt();
  expect((await runs[1].ended).name).toBe("AbortError");
  await startWorker(redis.url, hook);
  const expected = await locally(smallJobs(3));
  for (const user of [0, 2]) expect(steady(await runs[user].ended)).toEqual(expected);
  expect(hook.started()).toBe(6);
});
