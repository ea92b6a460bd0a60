import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, it, vi } from "vitest";
import { marginlab, startCli } from "../support/cli";
import { contentsOf, repository, scratchFolder } from "../support/files";
import { workspaceWith } from "../support/notebooks";
import {
  freePort,
  locally,
  smallJobs,
  startRedis,
  startWorker,
  steady,
  submit,
  trialHook,
} from "../support/queue";

const PASSWORD = "s3cr3t/@:% ü#";
const SECRET = /s3cr3t/;
const withUser = () => [
  "--user",
  "default",
  "off",
  "--user",
  "ada",
  "on",
  `>${PASSWORD}`,
  "~marginlab:*",
  "+@all",
  "-@admin",
];

const OPENING = `
import { clusterData, readDataset, exampleFile } from "marginlab";
import { paper, summarise } from "marginlab/notebook";`;
const SWEEP = `
const data = clusterData(lab.random("data"), { train: 50, test: 50, dimension: 3, spread: 2 });
const learners = [{ label: "ROMMA", learner: "romma" }, { label: "mine", learner: () => ({ learn() {}, score: () => 1 }) }];
const runs = await lab.sweep(lab.grid({ protocol: "epochs", settings: { epochs: 2 }, dataset: { name: "made here", data }, learners, repeats: 3 }));
lab.table("errors", summarise(runs, ["learner", "epoch"], ["testError"]));
await lab.figure("errors", lab.curves(runs, { x: "epoch", y: "testError", title: "Errors", xTitle: "epoch", yTitle: "error" }));
console.log("The password shows:", /s3cr3[t]/.test(JSON.stringify(lab)));`;
const OWN_FILE = `
const own = await readDataset(exampleFile);
await lab.sweep(lab.grid({ protocol: "epochs", dataset: { name: "my file", data: { train: own, test: own } }, learners: learners.slice(0, 1) }));
lab.finish();`;

it("writes the same files on a queue as without, shows no password, and keeps a user's file at home", async () => {
  const [redis, hook] = [await startRedis(withUser), trialHook()];
  const url = `redis://ada:${encodeURIComponent(PASSWORD)}@127.0.0.1:${redis.port}/2`;
  const worker = await startWorker(`redis://ada@127.0.0.1:${redis.port}/2`, {
    env: { ...hook.env, MARGINLAB_QUEUE_PASSWORD: PASSWORD },
  });
  const { notebook } = workspaceWith([`${OPENING}\nconst lab = paper("demo");`, SWEEP, OWN_FILE]);
  const [here, there] = [scratchFolder(), scratchFolder()];
  const [local, queued] = await Promise.all([
    marginlab("reproduce", notebook, "--no-cache", "--out", here),
    marginlab("reproduce", notebook, "--no-cache", "--out", there, "--queue", url, "--json"),
  ]);
  expect([local, queued]).toMatchObject([{ code: 0 }, { code: 0 }]);
  expect(Object.keys(contentsOf(here))).toHaveLength(4);
  expect(contentsOf(there)).toEqual(contentsOf(here));
  expect(hook.started()).toBe(3);
  expect(queued.stderr).toMatch(/3 trials \(mine\) will run on this machine/);
  expect(queued.stderr).toMatch(/1 trial \(my file\) will run on this machine.*--send-data/);
  expect(JSON.stringify([contentsOf(there), queued, worker.log])).not.toMatch(SECRET);
});

it("takes the queue as an option in a cell", async () => {
  const [redis, hook] = [await startRedis(), trialHook()];
  await startWorker(redis.url, hook);
  const lab = `const lab = paper("demo", { queue: { url: "${redis.url}", sendData: true } });`;
  const { notebook } = workspaceWith([
    `${OPENING}\n${lab}`,
    SWEEP.replace(/await lab.figure[^]*/, ""),
    OWN_FILE,
  ]);
  expect(await marginlab("reproduce", notebook)).toMatchObject({ code: 0 });
  expect(hook.started()).toBe(4);
});

it("speaks TLS, with a private authority", async () => {
  const [key, certificate] = ["key.pem", "certificate.pem"].map((name) => join(scratchFolder(), name));
  const subject = ["-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1"];
  const kind = ["-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1", "-nodes"];
  execFileSync("openssl", ["req", ...kind, ...subject, "-keyout", key, "-out", certificate], {
    stdio: "pipe",
  });
  const { port } = await startRedis((tls) => [
    ...["--port", "0", "--tls-port", String(tls), "--tls-auth-clients", "no", "--requirepass", "s3cr3t"],
    ...["--tls-cert-file", certificate, "--tls-key-file", key],
  ]);
  const url = `rediss://:s3cr3t@127.0.0.1:${port}`;
  expect((await submit(smallJobs(2), url).ended).message).toMatch(/self.signed.*MARGINLAB_QUEUE_CA/);
  expect((await submit(smallJobs(2), url.replace("rediss", "redis")).ended).message).toMatch(
    /Cannot reach.*rediss:/,
  );
  vi.stubEnv("MARGINLAB_QUEUE_CA", certificate);
  await startWorker(url);
  expect(steady(await submit(smallJobs(2), url).ended)).toEqual(await locally(smallJobs(2)));
});

it("explains an unreachable Redis, a wrong password and a bad URL, and never shows the password", async () => {
  const [{ port }, closed] = [await startRedis(() => ["--requirepass", "right"]), await freePort()];
  const at = (place) => `redis://:s3cr3t@127.0.0.1:${place}`;
  const reproduce = ["reproduce", "romma", "--profile", "quick", "--out", scratchFolder()];
  const cases = [
    [["worker", "--queue", at(closed)], 1, /Cannot reach Redis at redis:\/\/127.0.0.1:\d+: .*ECONNREFUSED/],
    [[...reproduce, "--queue", at(closed)], 1, /Cannot reach Redis/],
    [["worker", "--queue", at(port)], 2, /refused the user name or the password/],
    [[...reproduce, "--queue", `redis://127.0.0.1:${port}`], 2, /needs a password/],
    [[...reproduce, "--queue", at("port")], 2, /is not a URL/],
    [["worker"], 2, /required option '--queue <url>'/],
    [["worker", "--queue", at(closed), `--queu=${at(closed)}`], 2, /unknown option/],
    [["worker", "--workers", at(closed)], 2, /whole number/],
    [["reproduce", at(closed)], 2, /\*\*\*@/],
  ];
  for (const [args, code, message] of cases) {
    const run = await startCli(args, { cwd: repository }).finished;
    expect(run).toMatchObject({ code, stdout: "", stderr: expect.stringMatching(message) });
    expect(run.stderr).not.toMatch(/s3cr3t|\n +at /);
  }
});
