import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Redis } from "ioredis";
import { onTestFinished } from "vitest";
import { planGrid, runSweep } from "../../src";
import { startNode } from "./cli";
import { clusters } from "./examples";
import { repository, scratchFolder } from "./files";

/** A port of loopback that was just opened and closed. */
export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

export async function eventually(condition) {
  while (!(await condition())) await sleep(20);
}

/** Debian's redis-server, for the length of one test. `flags` gets its port. */
export async function startRedis(flags = () => []) {
  const [port, folder] = [await freePort(), scratchFolder()];
  let server;
  const start = async () => {
    const own = ["--bind", "127.0.0.1", "--port", String(port), "--dir", folder, "--save", ""];
    server = spawn("redis-server", [...own, ...flags(port)]);
    let log = "";
    await new Promise((resolve, reject) => {
      server.on("error", reject).on("exit", () => reject(new Error(`redis-server ended:\n${log}`)));
      server.stdout.on("data", (text) => (log += text).includes("Ready to accept") && resolve());
    });
  };
  const kill = async () => server.kill("SIGKILL") && (await once(server, "exit"));
  await start();
  onTestFinished(kill);
  const client = new Redis({ host: "127.0.0.1", port, lazyConnect: true }).on("error", () => undefined);
  onTestFinished(() => client.disconnect());
  return {
    port,
    url: `redis://127.0.0.1:${port}`,
    client,
    start,
    kill,
    signal: (name) => server.kill(name),
    /** The keys of jobs, results and data. */
    work: async () => (await client.keys("*")).filter((key) => /:sweep:|:[0-9a-f]{24}-\d+/.test(key)),
    results: async () => {
      const [key] = await client.keys("*:results");
      return key ? (await client.xlen(key)) - 1 : 0;
    },
  };
}

/** The test's side of trial-hook.cjs. */
export function trialHook() {
  const folder = scratchFolder();
  const log = join(folder, "started");
  return {
    env: {
      TRIAL_HOOK: folder,
      NODE_OPTIONS: `--require "${join(repository, "test/support/trial-hook.cjs")}"`,
    },
    set: (name, content = "") => writeFileSync(join(folder, name), content),
    clear: (name) => rmSync(join(folder, name)),
    started: () => (existsSync(log) ? readFileSync(log, "utf8").split("\n").length - 1 : 0),
  };
}

/** The real command, with one thread and a cache of its own. Resolves once it serves. */
export async function startWorker(url, { flags = [], env = {}, root = repository } = {}) {
  const { child, finished } = startNode(
    [join(root, "bin/marginlab.js"), "worker", "--queue", url, "--workers", "1", ...flags],
    { env: { ...process.env, MARGINLAB_CACHE: scratchFolder(), ...env } },
  );
  onTestFinished(() => void child.kill("SIGKILL"));
  const worker = { child, finished, log: "" };
  child.stderr.on("data", (text) => (worker.log += text));
  await eventually(() => worker.log.includes(" serves ") || child.exitCode !== null);
  if (child.exitCode !== null) throw new Error(worker.log);
  return worker;
}

export const smallGrid = {
  protocol: "epochs",
  settings: { epochs: 2 },
  dataset: {
    name: "clusters",
    data: { train: clusters(1, { count: 60 }), test: clusters(2, { count: 30 }) },
  },
  learners: [{ label: "ROMMA", learner: "romma" }],
};

export const smallJobs = (repeats) => planGrid({ ...smallGrid, repeats }, 1);

/** Starts a sweep on the queue. `ended` gives its result or its error. */
export function submit(jobs, url, { waitSeconds, ...options } = {}) {
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  const run = { notices: [], progress: undefined, interrupt: () => stop.abort() };
  run.ended = runSweep(jobs, {
    queue: { url, waitSeconds, sendData: true },
    signal: stop.signal,
    onNotice: (text) => run.notices.push(text),
    onProgress: (progress) => (run.progress = progress),
    ...options,
  }).catch((error) => error);
  return run;
}

/** Each row as its entries, so that the order of the keys counts, and without timings. */
export function steady(result) {
  if (result instanceof Error) throw result;
  return result.rows.map((row) => Object.entries(row).filter(([name]) => !/seconds|elapsed/i.test(name)));
}

export const locally = async (jobs) => steady(await runSweep(jobs, { cache: false, workers: 1 }));
