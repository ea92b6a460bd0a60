import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { catalogue } from "../data/catalogue";
import { localCopies, readIntact } from "../data/store";
import { messageOf } from "../errors";
import { makeFolder } from "../files";
import { cacheFolder, isCheckout, versionOf } from "../installation";
import { instantiateRoutines } from "../math/wasm";
import { INSTALL_PLOTLY, ownJupyter } from "./lab/jupyter";
import { environmentFolder, isEnvironmentReady, PINS } from "./lab/private-environment";
import { findPython, INSTALL_PYTHON } from "./lab/python";
import { parseNotebook } from "./notebook-file";
import { absolutePathVariables } from "./path-variables";
import { findWorkspace, linkLibrary } from "./workspace";

export interface Check {
  readonly name: string;
  /** `warning`: something optional is missing. `failed`: notebooks cannot run as asked. */
  readonly status: "ok" | "warning" | "failed";
  readonly detail: string;
  /** Null if all is well. */
  readonly remedy: string | null;
}

type Finding = Omit<Check, "name">;

const OLDEST_NODE = 20;
const REINSTALL = isCheckout ? "Run `npm ci` in the checkout." : "Reinstall marginlab.";
/** Compiles against the types of the library and of Node, and loads all that a notebook loads. */
const PROBE = `import { dot } from "marginlab";
import { toFrame } from "marginlab/notebook";
import { strictEqual } from "node:assert";
strictEqual(toFrame([{ product: dot([1, 2], [3, 4]) }]).iat(0, 0), 11);`;

const ok = (detail: string): Finding => ({ status: "ok", detail, remedy: null });
const warning = (detail: string, remedy: string): Finding => ({ status: "warning", detail, remedy });
const failed = (detail: string, remedy: string): Finding => ({ status: "failed", detail, remedy });

function checkNode(): Finding {
  const { node } = process.versions;
  if (parseInt(node) >= OLDEST_NODE) return ok(`Node ${node}`);
  return failed(`Node ${node} is too old`, `Install Node ${OLDEST_NODE} or later from https://nodejs.org.`);
}

async function checkKernel(): Promise<Finding> {
  // Loaded here, since zeromq's binary may be what is broken.
  const { executeNotebook } = await import("./execute.js");
  const workspace = findWorkspace();
  linkLibrary(workspace);
  const text = JSON.stringify({ nbformat: 4, cells: [{ cell_type: "code", source: PROBE }] });
  const scratch = mkdtempSync(join(tmpdir(), "marginlab-"));
  await executeNotebook(parseNotebook(text, "a test"), {
    name: "a test notebook",
    cwd: workspace.root,
    env: absolutePathVariables(),
    scratch,
    timeoutSeconds: 120,
    onProgress: () => undefined,
  }).finally(() => rmSync(scratch, { recursive: true, force: true }));
  return ok(`tslab ${versionOf("tslab")} started, and ran a cell that imports the library`);
}

function checkJupyter(ownProgram?: string): Finding {
  if (ownProgram !== undefined) {
    const { version, hasPlotly } = ownJupyter(ownProgram);
    if (hasPlotly) return ok(`your JupyterLab ${version}, with the Plotly renderer`);
    return warning(`your JupyterLab ${version} has no Plotly renderer: figures are still images`, INSTALL_PLOTLY);
  }
  const folder = environmentFolder();
  if (isEnvironmentReady()) return ok(`JupyterLab ${PINS.jupyterlab} and the Plotly renderer, in ${folder}`);
  const python = findPython();
  if ("problem" in python) return warning(`${python.problem}; only \`marginlab lab\` needs one`, INSTALL_PYTHON);
  return warning(
    existsSync(folder) ? `the install in ${folder} is unfinished or broken` : "JupyterLab is not installed yet",
    `\`marginlab lab\` installs it, for Python ${python.version}.`,
  );
}

function checkSimd(): Finding {
  if (instantiateRoutines()) return ok("WebAssembly SIMD is in use");
  const effect = "results are the same, but slower";
  if (process.env.MARGINLAB_SIMD === "0") return warning(`turned off: ${effect}`, "Unset MARGINLAB_SIMD.");
  return warning(
    `not available: ${effect}`,
    "Run Node without --jitless and without `ulimit -v`, on a processor with SSE4.1 or NEON.",
  );
}

function checkCache(): Finding {
  const folder = cacheFolder();
  makeFolder(folder);
  rmSync(mkdtempSync(join(folder, "doctor-")), { recursive: true });
  return ok(`${folder} is writable`);
}

function checkData(): Finding {
  const entries = catalogue();
  const damaged: string[] = [];
  const missing: string[] = [];
  for (const { name, files } of entries) {
    const bad = files.filter((file) => !localCopies(file).some((copy) => readIntact(file, copy)));
    if (bad.some(({ url }) => url.startsWith("npm:")))
      return failed(`${name}, which comes with marginlab, is missing or damaged`, REINSTALL);
    if (bad.length > 0) (bad.some((file) => localCopies(file).length > 0) ? damaged : missing).push(name);
  }
  const count = `${entries.length - damaged.length - missing.length} of ${entries.length} data sets are here and intact`;
  const mirror = process.env.MARGINLAB_DATA_MIRROR;
  if (mirror && !existsSync(mirror))
    return warning(`${count}; the mirror ${mirror} does not exist`, "Correct or unset MARGINLAB_DATA_MIRROR.");
  if (damaged.length > 0) {
    return warning(`${count}; damaged: ${damaged.join(", ")}`, `Run \`marginlab data fetch ${damaged.join(" ")}\`.`);
  }
  if (missing.length === 0) return ok(count);
  return warning(
    `${count}; a notebook downloads the others when it needs them`,
    "To work offline, run `marginlab data fetch --all` without MARGINLAB_OFFLINE, or set MARGINLAB_DATA_MIRROR.",
  );
}

/** The checks, one after the other. A check that throws has failed, and the others still run. */
export async function* diagnose(ownProgram?: string): AsyncGenerator<Check> {
  const checks: [name: string, check: () => Finding | Promise<Finding>, remedyIfThrown: string][] = [
    ["node", checkNode, REINSTALL],
    ["kernel", checkKernel, `${REINSTALL} The kernel also needs a temporary folder, and ports on 127.0.0.1.`],
    ["jupyter", () => checkJupyter(ownProgram), "Without --jupyter, `marginlab lab` installs a JupyterLab of its own."],
    ["simd", checkSimd, REINSTALL],
    ["cache", checkCache, "Set MARGINLAB_CACHE to a folder that you can write to."],
    ["data", checkData, process.env.MARGINLAB_CATALOGUE ? "Correct or unset MARGINLAB_CATALOGUE." : REINSTALL],
  ];
  for (const [name, check, remedy] of checks) {
    let finding: Finding;
    try {
      finding = await check();
    } catch (error) {
      finding = failed(messageOf(error), remedy);
    }
    yield { name, ...finding };
  }
}
