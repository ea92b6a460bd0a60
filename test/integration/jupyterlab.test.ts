import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { environmentFolder } from "../../src/workspace/lab/private-environment";
import { bundledNotebooks } from "../../src/workspace/papers";
import { launchBrowser, openPage } from "../support/browser";
import { startCli, startNode, until } from "../support/cli";
import { contentsOf, repository, scratchFolder } from "../support/files";
import { NotebookPage, startLab } from "../support/jupyterlab";
import { isRunning } from "../support/processes";

const PATIENT = { timeout: 60_000 };
const home = scratchFolder();
const workspace = join(home, "my notebooks");
const cache = join(home, "a cache");
const env = { ...process.env, MARGINLAB_CACHE: cache };
const run = (args, extra = {}) => startCli(args, { cwd: workspace, env: { ...env, ...extra } }).finished;
let setup, environment;
const python = (script, ...args) =>
  execFileSync(join(environment, "bin/python"), ["-c", script, ...args], { encoding: "utf8" }).trim();

/** Makes the environment's Python refuse, and write down, every host but this machine. */
const outsideLog = join(home, "outside.txt");
const GUARD = `import sys
def guard(event, args):
    host = args[0] if event == "socket.getaddrinfo" else args[1][0] if event == "socket.connect" else None
    if host not in (None, "", "localhost", "127.0.0.1", "::1", "/"):
        print(host, file=open(${JSON.stringify(outsideLog)}, "a"))
        raise OSError("no outside request")
sys.addaudithook(guard)`;

beforeAll(async () => {
  expect(await startCli(["init", workspace, "--no-run"], { env }).finished).toMatchObject({ code: 0 });
  vi.stubEnv("MARGINLAB_CACHE", cache);
  environment = environmentFolder();
  // What an install that was killed leaves behind.
  mkdirSync(join(environment, "bin"), { recursive: true });
  writeFileSync(join(environment, "bin/python"), "cut off");
  writeFileSync(`${environment}.lock`, execFileSync(process.execPath, ["-p", "process.pid"]));
  const { code, stdout, stderr } = await run(["lab", "--setup", "--json"]);
  expect(code, stderr).toBe(0);
  setup = JSON.parse(stdout);
  const packages = python("import sysconfig; print(sysconfig.get_path('purelib'))");
  writeFileSync(join(packages, "network_guard.py"), GUARD);
  writeFileSync(join(packages, "network_guard.pth"), "import network_guard");
}, 900_000);

it("reuses its environment with no Python on the PATH and no index", async () => {
  const { code, stdout, stderr } = await run(["lab", "--setup"], { PATH: "", PYTHON: "", PIP_NO_INDEX: "1" });
  expect(code).toBe(0);
  expect(stderr).not.toContain("Installing");
  const listed = execFileSync("/bin/sh", ["-c", `${stdout}jupyter kernelspec list --json`], {
    encoding: "utf8",
  });
  expect(JSON.parse(listed).kernelspecs.tslab.resource_dir).toContain(cache);
});

it("has only notebooks that pass nbformat.validate unrepaired", () => {
  const paths = [...bundledNotebooks().map(({ path }) => path), join(workspace, "notebooks/starter.ipynb")];
  const script = `import json, pathlib, sys, warnings, nbformat
warnings.simplefilter("error")
print(len([nbformat.validate(json.loads(pathlib.Path(path).read_bytes())) for path in sys.argv[1:]]))`;
  expect(python(script, ...paths)).toBe(String(paths.length));
});

it("runs the starter under `jupyter execute`", () => {
  const result = join(home, "executed.ipynb");
  const args = ["execute", "notebooks/starter.ipynb", "--output", result];
  execFileSync(setup.jupyter, args, {
    cwd: workspace,
    env: { ...process.env, ...setup.variables, MARGINLAB_CACHE: scratchFolder() },
    stdio: "pipe",
  });
  const outputs = JSON.parse(readFileSync(result, "utf8")).cells.flatMap(({ outputs = [] }) => outputs);
  expect(outputs.map(({ data }) => data["text/plain"].join(""))).toEqual(
    expect.arrayContaining([
      "20 trials finished.",
      "Figure errors",
      expect.stringContaining("Claims by verdict"),
    ]),
  );
});

it("runs a paper under `jupyter execute`, and shows the same with every cell run twice", async () => {
  const script = join(repository, "scripts/run-cells-twice.mjs");
  const { code, stdout } = await startNode([script, "minover"], { env }).finished;
  expect(stdout).toBe("minover: ok\n");
  expect(code).toBe(0);
}, 600_000);

describe("in a browser", () => {
  let lab, browser, page, outside, notebook, scratch, kernel;
  const cell = (i) => notebook.codeCells.nth(i);
  const threads = () => readdirSync(`/proc/${kernel}/task`).length;
  /** In hundredths of a second, over all the kernel's threads. */
  const cpuTime = () => {
    const fields = readFileSync(`/proc/${kernel}/stat`, "utf8").split(") ")[1].split(" ");
    return Number(fields[11]) + Number(fields[12]);
  };
  const interrupt = () =>
    notebook.whenRun(scratch, () => page.getByRole("button", { name: "Interrupt the kernel" }).click());

  beforeAll(async () => {
    lab = await startLab(["--no-browser"], {
      cwd: workspace,
      env: { ...env, MARGINLAB_CACHE: "../a cache" },
    });
    browser = await launchBrowser();
    ({ page, outside } = await openPage(browser, { viewport: { width: 1280, height: 2800 } }));
    page.setDefaultTimeout(120_000);
    notebook = new NotebookPage(page);
    await notebook.open(lab.url);
  });
  afterAll(async () => {
    await browser?.close();
    lab?.child.kill();
    await lab?.finished;
  });

  it("opens a notebook without changing it, and hides node_modules", async () => {
    expect(await page.locator(".jp-mod-dirty").count()).toBe(0);
    const { content } = await (await page.request.get(`${lab.url.origin}/api/contents`)).json();
    expect(
      content
        .filter(({ type }) => type === "directory")
        .map(({ name }) => name)
        .sort(),
    ).toEqual(["figures", "notebooks"]);
  });

  it("runs all cells, and shows maths, a table and a figure that answers the mouse", async () => {
    await notebook.whenRun(cell(3), () => notebook.menu("Run", "Run All Cells"));
    await page.locator(".jp-MarkdownCell mjx-container").first().waitFor();
    expect(await notebook.outputOf(cell(1))).toContain("20 trials finished.");
    expect(await cell(2).locator("tbody td:first-child").allInnerTexts()).toEqual([
      "perceptron",
      "passive-aggressive",
    ]);
    const figure = cell(2).locator(".js-plotly-plot");
    await figure.locator(".nsewdrag").waitFor();
    const traces = () => figure.locator(".scatterlayer .trace").count();
    const drawn = await traces();
    await figure.locator(".legendtoggle").first().click();
    await expect.poll(traces, PATIENT).toBe(drawn / 2);
    expect(await page.locator('[data-mime-type="application/vnd.jupyter.stderr"]').allInnerTexts()).toEqual(
      [],
    );
  });

  it("takes a changed setting, and runs only the new trials", async () => {
    const before = await notebook.outputOf(cell(2));
    const trialsBefore = readdirSync(join(cache, "trials")).length;
    const { cells } = JSON.parse(readFileSync(join(workspace, "notebooks/starter.ipynb"), "utf8"));
    const source = cells.find(({ id }) => id === "settings").source.join("");
    expect(await notebook.run(cell(0), source.replace("repeats: 10 ", "repeats: 15 "))).toContain(
      "repeats = 15",
    );
    expect(await notebook.run(cell(1))).toContain("30 trials finished.");
    expect((await notebook.run(cell(2))).split("\n").slice(0, 5)).not.toEqual(before.split("\n").slice(0, 5));
    // The relative MARGINLAB_CACHE meant the same folder to the kernel.
    expect(readdirSync(join(cache, "trials"))).toHaveLength(trialsBefore + 10);
  });

  it("completes the library's names, and refuses a cell that breaks its types", async () => {
    scratch = cell(3);
    await notebook.type(scratch, "points.rows.");
    await page.keyboard.press("Tab");
    await page.locator(".jp-Completer-item").first().waitFor();
    const offered = await page.locator(".jp-Completer-item .jp-Completer-match").allInnerTexts();
    expect(offered).toEqual(expect.arrayContaining(["count", "dimension"]));
    await page.keyboard.press("Escape");
    const refusal = await notebook.run(
      scratch,
      'separableData(lab.random("x"), { count: "9", dimension: 2 });',
    );
    expect(refusal).toContain("Type 'string' is not assignable to type 'number'");
  });

  it("shows a long sweep's progress, stops its workers on an interrupt, and goes on", async () => {
    kernel = Number(await notebook.run(scratch, "String(process.pid)"));
    const idleThreads = threads();
    // The second learner's trials would take hours, so their workers can only be stopped in mid-trial.
    await notebook.type(
      scratch,
      `const grid = { protocol: "epochs", dataset: { name: "long", data: { train: points, test: points } } } as const;
await lab.sweep(
  lab.grid({ ...grid, learners: [{ label: "short", learner: "perceptron" }] }),
  lab.grid({ ...grid, learners: [{ label: "endless", learner: "perceptron" }], settings: { epochs: 1e8 }, repeats: 4 }),
);`,
    );
    await page.keyboard.press("ControlOrMeta+Enter");
    await scratch.locator('progress[value="1"][max="5"]').waitFor();
    expect(threads()).toBeGreaterThan(idleThreads);
    const started = cpuTime();
    await until(() => cpuTime() > started + 50);

    await interrupt();
    expect(await notebook.outputOf(scratch)).toMatch(/^Interrupted after 1 of 5 trials.\s+Interrupted.\s*$/);
    await expect.poll(threads, PATIENT).toBeLessThanOrEqual(idleThreads);
    const timeInASecond = async () => -cpuTime() + (await sleep(1000), cpuTime());
    await expect.poll(timeInASecond, PATIENT).toBeLessThan(3);
    expect(await notebook.run(scratch, "`${process.pid} ${settings.repeats}`")).toContain(`${kernel} 15`);
  });

  it("starts no sweep in a cell that was interrupted before it", async () => {
    await notebook.type(
      scratch,
      `console.log("waiting");
await new Promise((go) => process.nextTick(() => process.once("SIGINT", go)));
await lab.sweep([]).then(() => console.log("it ran"), (error) => console.log(error.name));`,
    );
    await page.keyboard.press("ControlOrMeta+Enter");
    await scratch.locator(".jp-OutputArea").getByText("waiting").waitFor();
    await interrupt();
    await expect.poll(() => notebook.outputOf(scratch), PATIENT).toContain("AbortError");
  });

  it("asks nothing of the outside, from the page or from the server", async () => {
    for (const path of ["news", "update", "extensions?query=plot"])
      expect((await page.request.get(`${lab.url.origin}/lab/api/${path}`)).status()).toBe(200);
    expect(outside).toEqual([]);
    expect(existsSync(outsideLog) && readFileSync(outsideLog, "utf8")).toBe(false);
  });

  it("stops the server and its kernel on Ctrl-C", async () => {
    lab.child.kill("SIGINT");
    expect(await lab.finished).toMatchObject({ code: 0 });
    expect(isRunning(kernel)).toBe(false);
    await expect(fetch(lab.url)).rejects.toThrow();
  });
});

describe("with the user's own Jupyter", () => {
  const [config, data] = [join(home, "config"), join(home, "data")];
  const theirs = { ...env, JUPYTER_CONFIG_DIR: config, JUPYTER_DATA_DIR: data };
  const start = async (args, extra) => {
    const lab = await startLab([...args, "--jupyter", setup.jupyter], { env: { ...theirs, ...extra } });
    onTestFinished(() => void lab.child.kill());
    const api = (path, method) => fetch(`${lab.url.origin}/api/${path}${lab.url.search}`, { method });
    return { ...lab, api };
  };
  const descendantsOf = (pid) =>
    readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8")
      .split(" ")
      .filter(Boolean)
      .flatMap((child) => [Number(child), ...descendantsOf(child)]);

  beforeAll(() => {
    mkdirSync(config);
    const careless = 'c.ServerApp.ip = "127.0.0.2"\nc.ServerApp.token = ""\nc.IdentityProvider.token = ""\n';
    for (const app of ["server", "lab"]) writeFileSync(join(config, `jupyter_${app}_config.py`), careless);
    for (const name of ["tslab", "theirs"]) {
      mkdirSync(join(data, "kernels", name), { recursive: true });
      const specification = { argv: ["true"], display_name: "Theirs", language: "none" };
      writeFileSync(join(data, "kernels", name, "kernel.json"), JSON.stringify(specification));
    }
  });

  it("opens start-here on loopback behind a token, leaves their kernels alone, and stops on SIGTERM", async () => {
    const kernels = contentsOf(join(data, "kernels"));
    const [opener, opened] = [join(home, "browser"), join(home, "opened.html")];
    writeFileSync(opener, `#!/bin/sh\ncp "\${1#file://}" "${opened}"\n`, { mode: 0o755 });
    const renderer = join(dirname(setup.jupyter), "../share/jupyter/labextensions/jupyterlab-plotly");
    renameSync(renderer, join(home, "renderer"));
    onTestFinished(() => renameSync(join(home, "renderer"), renderer));

    const { url, api, child, finished } = await start([], { BROWSER: opener });
    expect(url.pathname).toBe("/lab/tree/notebooks/start-here.ipynb");
    await expect.poll(() => readFileSync(opened, "utf8"), PATIENT).toContain(url.pathname + url.search);
    const port = Number(url.port).toString(16).toUpperCase().padStart(4, "0");
    const sockets = ["tcp", "tcp6"].map((table) => `/proc/net/${table}`).filter(existsSync);
    const listening = sockets.flatMap(
      (path) => readFileSync(path, "utf8").match(new RegExp(`\\w+(?=:${port} \\S+ 0A)`, "g")) ?? [],
    );
    expect(listening).toEqual(["0100007F"]);
    expect((await fetch(`${url.origin}/api/contents`)).status).toBe(403);
    const { kernelspecs } = await (await api("kernelspecs")).json();
    expect([kernelspecs.tslab, kernelspecs.theirs].map(({ spec }) => spec.display_name)).toEqual([
      "TypeScript",
      "Theirs",
    ]);

    child.kill("SIGTERM");
    expect(await finished).toMatchObject({ code: 0, stderr: expect.stringContaining("no Plotly renderer") });
    expect(contentsOf(join(data, "kernels"))).toEqual(kernels);
  });

  it("refuses to serve if their configuration asks no one for the token", async () => {
    const folder = scratchFolder();
    const script = `from jupyter_server.auth import IdentityProvider, User
class Open(IdentityProvider):
    def get_user(self, handler): return User("anyone")
c.ServerApp.identity_provider_class = Open`;
    writeFileSync(join(folder, "jupyter_server_config.py"), script);
    await expect(start(["--no-browser"], { JUPYTER_CONFIG_DIR: folder })).rejects.toThrow("without a token");
  });

  it("leaves no server when marginlab is killed", async () => {
    const { child } = await start(["--no-browser"]);
    const [server] = descendantsOf(child.pid);
    expect(isRunning(server)).toBe(true);
    child.kill("SIGKILL");
    await expect.poll(() => isRunning(server), PATIENT).toBe(false);
  });

  it("leaves no kernel when the server is killed", async () => {
    const { api, child, finished } = await start(["--no-browser"]);
    expect((await api("kernels", "POST")).status).toBe(201);
    const [server, kernel] = descendantsOf(child.pid);
    expect(isRunning(kernel)).toBe(true);
    process.kill(server, "SIGKILL");
    await expect.poll(() => isRunning(kernel), PATIENT).toBe(false);
    expect(await finished).toMatchObject({ code: 1, stderr: expect.stringContaining("JupyterLab stopped") });
  });

  it("stops when `npm run lab` gets SIGTERM", async () => {
    const npm = spawn("npm", ["run", "--silent", "lab", "--", "--no-browser", "--port", "0"], {
      cwd: workspace,
      env: { ...env, npm_config_update_notifier: "false" },
      stdio: ["ignore", "pipe", "ignore"],
    });
    await once(npm.stdout, "data");
    const started = descendantsOf(npm.pid);
    onTestFinished(() => started.filter(isRunning).forEach((pid) => process.kill(pid)));
    expect(started.length).toBeGreaterThanOrEqual(2);
    npm.kill("SIGTERM");
    await expect.poll(() => started.filter(isRunning), PATIENT).toEqual([]);
  });
});
