import { readdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Queue } from "bullmq";
import { expect, it } from "vitest";
import { InputError, planGrid, runSweep } from "../../src";
import { startNode } from "../support/cli";
import { repository } from "../support/files";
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

const lock = (seconds) => ["--lock", String(seconds)];

async function heldRedis(flags) {
  const hook = trialHook();
  hook.set("hold");
  return [await startRedis(flags), hook];
}

it("lets a long trial keep its lock, and runs a killed worker's trial elsewhere", async () => {
  const [redis, hook] = await heldRedis();
  const first = await startWorker(redis.url, { ...hook, flags: lock(2) });
  const run = submit(smallJobs(1), redis.url);
  await eventually(() => hook.started() === 1);
  await startWorker(redis.url, { ...hook, flags: lock(2) });
  // More than twice the lock: had it lapsed, the idle worker would have the trial by now.
  await sleep(5000);
  expect(hook.started()).toBe(1);

  first.child.kill("SIGKILL");
  await eventually(() => hook.started() === 2);
  hook.clear("hold");
  expect(steady(await run.ended)).toEqual(await locally(smallJobs(1)));
});

it("gives up a trial that outlives three workers", async () => {
  const [redis, hook] = await heldRedis();
  const run = submit(smallJobs(1), redis.url);
  for (const attempt of [1, 2, 3]) {
    const { child } = await startWorker(redis.url, { ...hook, flags: lock(1) });
    await eventually(() => hook.started() === attempt);
    child.kill("SIGKILL");
  }
  await startWorker(redis.url, { ...hook, flags: lock(1) });
  expect((await run.ended).message).toMatch(/^ROMMA on clusters, repeat 0: every worker that took it died/);
  expect(hook.started()).toBe(3);
});

it("hands a trial back on SIGTERM without using an attempt, and says when all workers have gone", async () => {
  const [redis, hook] = await heldRedis();
  const worker = await startWorker(redis.url, { ...hook, flags: lock(3600) });
  const run = submit(smallJobs(1), redis.url);
  await eventually(() => hook.started() === 1);
  worker.child.kill("SIGTERM");
  expect(await worker.finished).toMatchObject({
    code: 0,
    stdout: "",
    stderr: expect.stringContaining("handed back"),
  });
  const [job] = await redis.client.keys("*-0");
  expect(await redis.client.hmget(job, "atm", "stc")).toEqual([null, null]);
  await eventually(() => run.notices.some((text) => text.startsWith("No worker takes these trials")));

  const last = await startWorker(redis.url, { flags: ["--exit-when-idle", "1"] });
  expect(steady(await run.ended)).toEqual(await locally(smallJobs(1)));
  expect((await last.finished).code).toBe(0);
});

it("reports a trial that keeps failing after three attempts, and tries it afresh in the next run", async () => {
  const [redis, hook] = [await startRedis(), trialHook()];
  await startWorker(redis.url, hook);
  hook.set("throw", "Array buffer allocation failed");
  const { message } = await submit(smallJobs(1), redis.url).ended;
  expect(message).toMatch(
    /^ROMMA on clusters, repeat 0: failed 3 times, last on .*: Array buffer allocation failed/,
  );
  expect(hook.started()).toBe(3);
  hook.clear("throw");
  expect(steady(await submit(smallJobs(1), redis.url).ended)).toEqual(await locally(smallJobs(1)));

  // The library's own errors are the same everywhere, so they are not tried again.
  const tooMany = planGrid({ ...smallGrid, dataset: { ...smallGrid.dataset, train: 61 } }, 1);
  const error = await submit(tooMany, redis.url).ended;
  expect(error).toBeInstanceOf(InputError);
  await expect(runSweep(tooMany)).rejects.toThrow(error.message);
  expect(hook.started()).toBe(5);
});

it("picks up what was finished while the submitter was dead", async () => {
  const [redis, hook] = await heldRedis();
  const grid = {
    protocol: "switching-experts",
    settings: { rounds: 200 },
    dataset: { name: "simulated" },
    learners: [{ label: "share", learner: "share-theta" }],
    repeats: 4,
  };
  const script = `const { planGrid, runSweep } = require(${JSON.stringify(repository)});
    runSweep(planGrid(${JSON.stringify(grid)}, 1), { queue: "${redis.url}" });`;
  const worker = await startWorker(redis.url, hook);
  const { child, finished } = startNode(["-e", script]);
  await eventually(async () => (await redis.client.keys("*-3")).length === 1);
  child.kill("SIGKILL");
  await finished;
  hook.clear("hold");
  await eventually(async () => (await redis.results()) === 4);
  worker.child.kill("SIGTERM");
  await worker.finished;

  const jobs = planGrid(grid, 1);
  expect(steady(await submit(jobs, redis.url, { waitSeconds: 0.1 }).ended)).toEqual(await locally(jobs));
  expect(readdirSync(join(process.env.MARGINLAB_CACHE, "trials"))).toHaveLength(4);
  expect(await redis.work()).toEqual([]);
});

it.each([true, false])(
  "withdraws an interrupted sweep's waiting trials, and runs none twice (cache: %s)",
  async (cache) => {
    const [redis, hook, jobs] = [await startRedis(), trialHook(), smallJobs(5)];
    hook.set(`hold-${jobs[2].trial.seed}`);
    await startWorker(redis.url, hook);
    const run = submit(jobs, redis.url, { cache });
    await eventually(() => run.progress?.done === 2 && hook.started() === 3);
    expect(
      readdirSync(process.env.MARGINLAB_CACHE, { recursive: true }).filter((file) => file.endsWith(".json")),
    ).toHaveLength(cache ? 2 : 0);
    run.interrupt();
    expect((await run.ended).name).toBe("AbortError");
    hook.clear(`hold-${jobs[2].trial.seed}`);
    await eventually(async () => (await redis.work()).length === 1);
    expect(hook.started()).toBe(3);
    expect(await redis.client.ttl((await redis.work())[0])).toBeGreaterThan(0);

    expect(steady(await submit(jobs, redis.url, { cache }).ended)).toEqual(await locally(jobs));
    expect(hook.started()).toBe(5);
  },
);

it("loses nothing when a Redis with persistence is killed and restarted", async () => {
  const redis = await startRedis(() => ["--appendonly", "yes", "--appendfsync", "always"]);
  const [hook, jobs] = [trialHook(), smallJobs(5)];
  hook.set(`hold-${jobs[2].trial.seed}`);
  const worker = await startWorker(redis.url, hook);
  const run = submit(jobs, redis.url, { cache: false });
  await eventually(() => hook.started() === 3);
  await redis.kill();
  hook.clear(`hold-${jobs[2].trial.seed}`);
  await eventually(() => run.notices.some((text) => text.includes("does not answer")));
  await redis.start();
  expect(steady(await run.ended)).toEqual(await locally(jobs));
  expect(hook.started()).toBe(5);
  expect(worker.log).toMatch(/Lost Redis[^]*Redis is back/);
});

it("sends the trials and data again to a Redis that has forgotten them", async () => {
  const [redis, hook] = await heldRedis();
  await startWorker(redis.url, hook);
  const run = submit(smallJobs(3), redis.url);
  await eventually(() => hook.started() === 1);
  await redis.kill();
  await redis.start();
  hook.clear("hold");
  expect(steady(await run.ended)).toEqual(await locally(smallJobs(3)));
});

it("ends with a message when Redis stops answering, and a worker still obeys SIGTERM", async () => {
  const [redis, hook] = await heldRedis();
  const worker = await startWorker(redis.url, hook);
  const run = submit(smallJobs(1), redis.url, { waitSeconds: 0.5 });
  await eventually(() => hook.started() === 1);
  redis.signal("SIGSTOP");
  worker.child.kill("SIGTERM");
  expect((await run.ended).message).toMatch(/has not answered for 0.5 s. Finished trials are kept/);
  expect((await worker.finished).code).toBe(0);
});

it("cleans away the trials of a submitter that never came back, and the queue of a build that nobody uses", async () => {
  const [redis, hook] = [await startRedis(), trialHook()];
  const script = `const { clusterData, planGrid, Random, runSweep } = require(${JSON.stringify(repository)});
    const dataset = { name: "clusters", data: clusterData(new Random(1), { train: 9, test: 9, dimension: 2 }) };
    const grid = { protocol: "epochs", dataset, learners: [{ label: "ROMMA", learner: "romma" }], repeats: 3 };
    runSweep(planGrid(grid, 1), { queue: { url: "${redis.url}", sendData: true } });`;
  const { child, finished } = startNode(["-e", script]);
  await eventually(async () => (await redis.client.keys("*-2")).length === 1);
  child.kill("SIGKILL");
  expect((await finished).stderr).toMatch(/^note: No worker takes these trials/);
  const old = new Queue("0123-abcd", { connection: redis.client, prefix: "marginlab" });
  await old.add("trial", "");
  await old.close();
  // Time passes: the lease lapses, and so does the other build's week.
  const kept = await redis.client.keys("*:sweep:*");
  expect(kept).toHaveLength(3);
  for (const key of kept) expect(await redis.client.ttl(key)).toBeGreaterThan(0);
  await redis.client.del(kept.find((key) => key.endsWith(":lease")));
  await redis.client.zadd("marginlab:queues", 0, "0123-abcd");

  await startWorker(redis.url, hook);
  await eventually(async () => (await redis.work()).length === 2);
  expect(await redis.client.keys("*0123-abcd*")).toEqual([]);
  expect(hook.started()).toBe(0);
});
