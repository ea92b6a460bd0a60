import { spawn } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { MarginlabError } from "../../errors";
import { fileError, makeFolder, writeAtomically } from "../../files";
import { canonicalJson, sha256 } from "../../hash";
import { cacheFolder } from "../../installation";
import { isRunning } from "../process-tree";
import { answerOf } from "./programs";
import { requirePython } from "./python";

/**
 * Jupyter's own parts, and the plotly whose renderer has the plotly.js that draws our SVGs. What they
 * depend on is left to pip, because wheels with native code exist only for some versions of Python.
 */
export const PINS = {
  jupyterlab: "4.6.7",
  "jupyterlab-server": "2.29.0",
  "jupyter-server": "2.21.3",
  "jupyter-client": "8.10.0",
  "jupyter-core": "5.9.1",
  nbclient: "0.11.0",
  nbformat: "5.11.1",
  plotly: "7.2.0",
} as const;

/** All that `marginlab lab` keeps. */
export function jupyterFolder(): string {
  return join(cacheFolder(), "jupyter");
}

/** Named after the pins, so that two versions of marginlab can share a cache. */
export function environmentFolder(): string {
  return join(jupyterFolder(), `python-${sha256(canonicalJson(PINS)).slice(0, 8)}`);
}

export function programFolder(): string {
  return join(environmentFolder(), process.platform === "win32" ? "Scripts" : "bin");
}

/** Written last. It holds the folder's path, because a Python environment breaks when it is moved. */
const stampPath = (): string => join(environmentFolder(), "installed-in");

/** Whether the install was finished, and its Python still runs and has the pinned versions. */
export function isEnvironmentReady(): boolean {
  if (!existsSync(stampPath()) || readFileSync(stampPath(), "utf8") !== environmentFolder()) return false;
  const script = "import sys, importlib.metadata as m; print(*map(m.version, sys.argv[1:]))";
  const versions = answerOf(join(programFolder(), "python"), ["-I", "-c", script, ...Object.keys(PINS)]);
  return versions === Object.values(PINS).join(" ");
}

/** Keeps a second marginlab from deleting an install that is under way. Gives what releases it. */
function lockEnvironment(): () => void {
  const path = `${environmentFolder()}.lock`;
  makeFolder(jupyterFolder());
  const holder = existsSync(path) ? Number(readFileSync(path, "utf8")) : 0;
  if (holder > 0 && holder !== process.pid && isRunning(holder)) {
    throw new MarginlabError(
      `Process ${holder} is installing JupyterLab. Try again when it has finished. If it is no marginlab, delete ${path}.`,
    );
  }
  try {
    rmSync(path, { force: true });
    writeFileSync(path, String(process.pid), { flag: "wx" });
  } catch (error) {
    throw fileError("write", path, error);
  }
  return () => rmSync(path, { force: true });
}

/** Runs a Python module, and gives the end of what it complained of if it fails. */
function runModule(python: string, args: string[], onLine: (line: string) => void): Promise<string | undefined> {
  // -I keeps PYTHONPATH, the user's packages and the current folder out of it.
  const child = spawn(python, ["-I", "-m", ...args], { stdio: ["ignore", "pipe", "pipe"], windowsHide: true });
  let complaints = "";
  child.stdout.setEncoding("utf8").on("data", (text: string) => onLine(text.trim().split("\n")[0].slice(0, 70)));
  child.stderr.setEncoding("utf8").on("data", (text: string) => (complaints += text));
  return new Promise((resolve) => {
    child.on("error", (error) => resolve(error.message));
    child.on("close", (code) => resolve(code === 0 ? undefined : complaints.trim().split("\n").slice(-4).join("\n")));
  });
}

/** Makes the environment afresh, over whatever an earlier attempt left. */
export async function installEnvironment(
  chosenPython: string | undefined,
  onNote: (text: string) => void,
  onProgress: (text: string) => void,
): Promise<void> {
  const python = requirePython(chosenPython);
  const folder = environmentFolder();
  const unlock = lockEnvironment();
  try {
    onNote(`Installing JupyterLab ${PINS.jupyterlab} for Python ${python.version}, once, into ${folder}.`);
    rmSync(folder, { recursive: true, force: true });
    const requirements = Object.entries(PINS).map(([name, version]) => `${name}==${version}`);
    // Compiling every module would double the time, and most are never loaded.
    const flags = ["--no-compile", "--prefer-binary", "--no-user", "--no-input", "--disable-pip-version-check"];
    const failure =
      (await runModule(python.program, ["venv", folder], onProgress)) ??
      (await runModule(join(programFolder(), "python"), ["pip", "install", ...flags, ...requirements], onProgress));
    if (failure !== undefined) {
      throw new MarginlabError(
        `JupyterLab could not be installed. This needs PyPI, or an index named in pip's configuration. Run the ` +
          `command again with a network, or pass --jupyter to use a JupyterLab of your own.\n${failure}`.trimEnd(),
      );
    }
    writeAtomically(stampPath(), folder);
  } finally {
    unlock();
  }
}
