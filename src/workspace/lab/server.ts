import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError, MarginlabError } from "../../errors";
import { packageRoot } from "../../installation";
import { killProcessTree } from "../process-tree";
import { prepended, type Jupyter } from "./jupyter";
import { jupyterFolder } from "./private-environment";

const LOOPBACK = "127.0.0.1";
/** Jupyter gives a busy kernel five seconds before it kills it. */
const SHUTDOWN_SECONDS = 20;

export interface ServerOptions {
  /** The folder that JupyterLab shows. */
  root: string;
  /** What it opens: a path under `root`, with "/" between its parts. */
  notebook?: string;
  /** By default Jupyter takes the first free one from 8888. */
  port?: number;
  openBrowser: boolean;
  /** From `registerKernel`. */
  variables: Record<string, string>;
  /** Stops the server and its kernels. */
  signal: AbortSignal;
  onReady: (url: string) => void;
}

/** `port` if it is free, and for 0 any free one. */
export async function checkPort(port: number): Promise<number> {
  const probe = createServer().listen(port, LOOPBACK);
  await once(probe, "listening").catch(({ code }: NodeJS.ErrnoException) => {
    const reason = code === "EADDRINUSE" ? "is in use" : `cannot be used (${code})`;
    throw new InputError(`--port: ${port} ${reason}. Choose another, or leave --port out.`);
  });
  const address = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return address.port;
}

function environmentOf({ isPrivate }: Jupyter): NodeJS.ProcessEnv {
  const apart = {
    JUPYTER_CONFIG_DIR: join(jupyterFolder(), "config"),
    JUPYTER_DATA_DIR: join(jupyterFolder(), "data"),
    JUPYTERLAB_DIR: undefined,
    PYTHONHOME: undefined,
    PYTHONPATH: undefined,
  };
  return {
    ...process.env,
    ...(isPrivate && apart),
    JUPYTER_CONFIG_PATH: prepended(join(packageRoot, "templates", "jupyter"), "JUPYTER_CONFIG_PATH"),
    MARGINLAB_HOLDS_STDIN: "1",
  };
}

/** The address of the server that uses the folder `runtime`, once it answers. */
async function addressIfUp(runtime: string): Promise<string | undefined> {
  try {
    const file = readdirSync(runtime).find((name) => /^jpserver-\d+\.json$/.test(name)) ?? "";
    const { port } = JSON.parse(readFileSync(join(runtime, file), "utf8")) as { port: number };
    const address = `http://${LOOPBACK}:${port}`;
    await (await fetch(`${address}/api`)).text();
    return address;
  } catch {
    return undefined;
  }
}

/** Runs JupyterLab on loopback, behind a token, until `signal` or its own Shut Down command ends it. */
export async function serve(jupyter: Jupyter, options: ServerOptions): Promise<void> {
  const { root, notebook, port, openBrowser, variables, signal, onReady } = options;
  const token = process.env.JUPYTER_TOKEN || randomBytes(24).toString("hex");
  const page = notebook ? `/lab/tree/${notebook.split("/").map(encodeURIComponent).join("/")}` : "/lab";
  const args = [
    "lab",
    `--ServerApp.ip=${LOOPBACK}`,
    `--ServerApp.root_dir=${root}`,
    `--LabApp.default_url=${page}`,
    "--log-level=WARN",
    ...(port === undefined ? [] : [`--ServerApp.port=${port}`, "--ServerApp.port_retries=0"]),
    ...(openBrowser ? [] : ["--no-browser"]),
    ...(process.getuid?.() === 0 ? ["--allow-root"] : []),
  ];
  const runtime = mkdtempSync(join(tmpdir(), "marginlab-lab-"));
  const env = { ...environmentOf(jupyter), ...variables, JUPYTER_TOKEN: token, JUPYTER_RUNTIME_DIR: runtime };
  // In a group of its own, so that Ctrl-C reaches it once, through `stop`.
  const child = spawn(jupyter.program, args, { env, stdio: ["pipe", 2, 2], detached: true, windowsHide: true });
  let ending: string | undefined;
  const exited = new Promise<string>((resolve) => {
    child.on("error", (error) => resolve(error.message));
    child.on("exit", (code, killer) => resolve(killer ?? `exit code ${code}`));
  }).then((how) => (ending = how));
  let deadline: NodeJS.Timeout | undefined;
  const stop = (): void => {
    const { pid } = child;
    if (pid === undefined || !child.kill("SIGTERM")) return;
    deadline ??= setTimeout(() => killProcessTree(pid), 1000 * SHUTDOWN_SECONDS);
  };
  signal.addEventListener("abort", stop);
  try {
    let address: string | undefined;
    while (ending === undefined && !(address = await addressIfUp(runtime))) await sleep(100);
    if (address && !signal.aborted) {
      await checkTokenIsOn(address);
      onReady(`${address}${page}?token=${encodeURIComponent(token)}`);
    }
    await exited;
    if (!signal.aborted && (ending !== "exit code 0" || !address)) {
      throw new MarginlabError(`JupyterLab stopped (${ending}). \`marginlab doctor\` checks the set-up.`);
    }
  } finally {
    stop();
    await exited;
    clearTimeout(deadline);
    signal.removeEventListener("abort", stop);
    rmSync(runtime, { recursive: true, force: true });
  }
}

/** A configuration can replace Jupyter's whole way of logging in, which no setting of ours overrules. */
async function checkTokenIsOn(address: string): Promise<void> {
  const response = await fetch(`${address}/api/status`, { redirect: "manual" }).catch(() => undefined);
  await response?.text();
  if (!response?.ok) return;
  throw new MarginlabError(
    "Jupyter's configuration lets anyone on this machine in without a token, so it was stopped. " +
      "`jupyter --paths` lists where that is set.",
  );
}
