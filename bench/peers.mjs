// The tools that the benchmarks race against, installed when first needed.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { cacheFolder } from "../dist/installation.js";

export const GNU_TIME = "/usr/bin/time";

const DEBIAN_PACKAGES = {
  [GNU_TIME]: "time",
  "liblinear-train": "liblinear-tools",
  "liblinear-predict": "liblinear-tools",
  taskset: "util-linux",
  "svm-train": "libsvm-tools",
  "svm-predict": "libsvm-tools",
};
const REQUIREMENTS = fileURLToPath(new URL("requirements.txt", import.meta.url));

/** Installers print to stderr, which keeps stdout for the report. */
const succeeds = (command, ...args) => spawnSync(command, args, { stdio: ["ignore", 2, 2] }).status === 0;

const isInstalled = (command) =>
  (process.env.PATH ?? "").split(delimiter).some((folder) => existsSync(resolve(folder, command)));

/** Works as root, or where sudo asks for no password. */
function installFromDebian(name) {
  if (!isInstalled("apt-get")) return false;
  console.error(`  Installing ${name} with apt-get.`);
  const asRoot = process.getuid() === 0 ? [] : ["sudo", "-n"];
  const apt = (...args) =>
    succeeds(...asRoot, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", ...args);
  return apt("update") && apt("install", "-y", "--no-install-recommends", name);
}

/** Gives `command` back once it is there. */
export function requireTool(command) {
  const name = DEBIAN_PACKAGES[command];
  if (isInstalled(command) || (installFromDebian(name) && isInstalled(command))) return command;
  throw new Error(`${command} is missing. On Debian or Ubuntu, run: sudo apt-get install ${name}`);
}

function createEnvironment(folder) {
  const base = process.env.PYTHON ?? "python3";
  const create = () => succeeds(base, "-m", "venv", folder);
  rmSync(folder, { recursive: true, force: true });
  if (create() || (installFromDebian("python3-venv") && create())) return;
  throw new Error(
    `${base} cannot make an environment. Set PYTHON to Python 3.11 or later, or run: sudo apt-get install python3-venv`,
  );
}

/** The interpreter of a private environment that holds requirements.txt. It is kept until that file changes. */
export function python() {
  const folder = join(cacheFolder(), "bench-python");
  const [interpreter, stamp] = [join(folder, "bin", "python"), join(folder, "installed.txt")];
  const wanted = readFileSync(REQUIREMENTS, "utf8");
  if (existsSync(interpreter) && existsSync(stamp) && readFileSync(stamp, "utf8") === wanted)
    return interpreter;
  console.error(`  Installing the Python peers in ${folder}.`);
  createEnvironment(folder);
  const flags = ["--quiet", "--disable-pip-version-check", "--only-binary", ":all:"];
  if (!succeeds(interpreter, "-m", "pip", "install", ...flags, "-r", REQUIREMENTS))
    throw new Error("pip could not install bench/requirements.txt. It needs PyPI, and Python 3.11 or later.");
  writeFileSync(stamp, wanted);
  return interpreter;
}
