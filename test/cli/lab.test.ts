import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { environmentFolder, isEnvironmentReady } from "../../src/workspace/lab/private-environment";
import { startCli, startNode } from "../support/cli";
import { repository, scratchFile, scratchFolder } from "../support/files";

/** The command on a machine whose PATH has only `programs`, each a shell script. */
function runWith(programs, args, variables = {}) {
  const PATH = scratchFolder();
  for (const [name, script] of Object.entries(programs))
    writeFileSync(join(PATH, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  const env = { ...process.env, PATH, PYTHON: "", MARGINLAB_DATA_MIRROR: "", ...variables };
  return startCli(args, { env }).finished;
}

describe("lab", () => {
  it.each([
    ["no Python was found", {}],
    ["python3 is Python 3.8.10, which is too old", { python3: "echo 3.8.10" }],
    ["python3 lacks the venv module", { python3: 'case "$2" in *ensurepip*) exit 1;; esac; echo 3.12.1' }],
  ])("says what to install if %s", async (problem, programs) => {
    const { code, stdout, stderr } = await runWith(programs, ["lab"]);
    expect([code, stdout]).toEqual([1, ""]);
    expect(stderr).toContain(problem);
    expect(stderr).toContain("apt install python3 python3-venv");
    expect(stderr.trim().split("\n")).toHaveLength(1);
  });

  it("reports a failed install, and does not take it for a finished one", async () => {
    const python3 = '[ "$1" = -c ] && echo 3.12.1 && exit; echo "no space left" >&2; exit 1';
    const { code, stderr } = await runWith({ python3 }, ["lab", "--setup"]);
    expect(code).toBe(1);
    expect(stderr).toMatch(/could not be installed[^]*no space left/);
    expect([isEnvironmentReady(), existsSync(`${environmentFolder()}.lock`)]).toEqual([false, false]);
  });

  it("leaves an install that another process has under way", async () => {
    mkdirSync(environmentFolder(), { recursive: true });
    writeFileSync(`${environmentFolder()}.lock`, String(process.pid));
    const { code, stderr } = await runWith({ python3: "echo 3.12.1" }, ["lab"]);
    expect([code, existsSync(environmentFolder())]).toEqual([1, true]);
    expect(stderr).toContain(`Process ${process.pid} is installing`);
  });

  it("refuses bad usage before it installs anything", async () => {
    const server = createServer().listen(0, "127.0.0.1");
    onTestFinished(() => void server.close());
    await once(server, "listening");
    const jupyter = '[ "$1" = lab ] && echo 3.6.8 || echo "{}"';
    for (const [args, message] of [
      [["--port", String(server.address().port)], "is in use"],
      [["roma"], "Choose from"],
      [[scratchFile("far.ipynb", "")], "lies outside"],
      [["--jupyter"], "has no JupyterLab 4"],
      [["--jupyter", "missing"], "was not found"],
      [["--python", "missing"], "missing is not a Python"],
    ]) {
      const stderr = expect.stringContaining(message);
      expect(await runWith({ jupyter }, ["lab", ...args])).toMatchObject({ code: 2, stderr });
    }
    expect(readdirSync(process.env.MARGINLAB_CACHE)).toEqual([]);
  });

  it("from an installed package, shows Jupyter a copy outside node_modules", async () => {
    const project = scratchFolder();
    const installed = join(project, "node_modules/marginlab");
    const shipped = ["package.json", "bin", "dist", "templates", "notebooks/start-here.ipynb"];
    for (const path of shipped) cpSync(join(repository, path), join(installed, path), { recursive: true });
    symlinkSync(join(repository, "node_modules"), join(installed, "node_modules"), "junction");
    const jupyter = join(project, "jupyter");
    const script = `case "$2" in --json) echo '{"data":[]}';; --version) echo 4.0.0;; *) echo "$@"; exit 3;; esac`;
    writeFileSync(jupyter, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    const args = [join(installed, "bin/marginlab.js"), "lab", "--jupyter", jupyter];
    const { code, stderr } = await startNode(args, { cwd: project }).finished;
    expect(stderr).toMatch(/root_dir=\S+\/scratch-\w+\/marginlab-notebooks .*notebooks\/start-here.ipynb/);
    expect(existsSync(join(project, "marginlab-notebooks/notebooks/start-here.ipynb"))).toBe(true);
    expect([code, stderr]).toEqual([1, expect.stringContaining("JupyterLab stopped (exit code 3)")]);
  });
});

describe("doctor", () => {
  it("passes with warnings when only optional things are missing", async () => {
    const { code, stdout } = await runWith({}, ["doctor", "--json"], { MARGINLAB_SIMD: "0" });
    const { ok, checks } = JSON.parse(stdout);
    expect([code, ok]).toEqual([0, true]);
    expect(checks.map(({ name, status, remedy }) => [name, status, remedy])).toEqual([
      ["node", "ok", null],
      ["kernel", "ok", null],
      ["jupyter", "warning", expect.stringContaining("Install Python")],
      ["simd", "warning", "Unset MARGINLAB_SIMD."],
      ["cache", "ok", null],
      ["data", "warning", expect.stringContaining("marginlab data fetch")],
    ]);
  });

  it("fails, with remedies, for a kernel that dies and a cache that cannot be written; and finds damaged data", async () => {
    const mirror = scratchFolder();
    writeFileSync(join(mirror, "set.txt"), "damaged");
    const files = [{ path: "set.txt", url: "http://127.0.0.1/set.txt", sha256: "0".repeat(64), bytes: 7 }];
    const sabotage = scratchFile("die.js", "if (/kernel-main/.test(process.argv[1])) process.exit(7);");
    const { code, stdout, stderr } = await runWith({}, ["doctor"], {
      NODE_OPTIONS: `--require "${sabotage}"`,
      MARGINLAB_CACHE: scratchFile("a-file", ""),
      MARGINLAB_CATALOGUE: scratchFile("catalogue.json", JSON.stringify([{ name: "tiny", files }])),
      MARGINLAB_DATA_MIRROR: mirror,
    });
    expect([code, stderr]).toEqual([1, "marginlab: Failed: kernel, cache.\n"]);
    expect(stdout).toMatch(/failed +kernel .*exit code 7\n +Run `npm ci`/);
    expect(stdout).toMatch(/failed +cache .*\n +Set MARGINLAB_CACHE/);
    expect(stdout).toMatch(/warning +data .*damaged: tiny\n +Run `marginlab data fetch tiny`/);
  });
});
