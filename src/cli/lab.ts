import { existsSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { Option, type Command } from "commander";
import { InputError } from "../errors";
import { fileError } from "../files";
import { isCheckout } from "../installation";
import { initWorkspace, STARTER } from "../workspace/init";
import {
  INSTALL_PLOTLY,
  ownJupyter,
  prepended,
  privateJupyter,
  registerKernel,
  type Jupyter,
} from "../workspace/lab/jupyter";
import { installEnvironment, isEnvironmentReady } from "../workspace/lab/private-environment";
import { checkPort, serve } from "../workspace/lab/server";
import { findNotebook, notebooksIn } from "../workspace/papers";
import { findWorkspace, linkLibrary } from "../workspace/workspace";
import { wholeNumber } from "./arguments";
import { printJson, printNotes, shellWord, shortPath, StatusLine } from "./output";

interface Flags {
  port?: number;
  browser: boolean;
  jupyter?: string;
  python?: string;
  setup?: boolean;
  json?: boolean;
}

/** Where an installed marginlab, outside any workspace, puts the notebooks that it opens. */
const DEFAULT_WORKSPACE = "marginlab-notebooks";
const FIRST_NOTEBOOKS = ["start-here", STARTER];

export function jupyterOption(description: string): Option {
  return new Option("--jupyter [program]", description).preset("jupyter");
}

async function prepareJupyter({ jupyter: program, python }: Flags): Promise<Jupyter> {
  if (program !== undefined) {
    const jupyter = ownJupyter(program);
    if (!jupyter.hasPlotly)
      printNotes([`This Jupyter has no Plotly renderer, so figures will be still images. ${INSTALL_PLOTLY}`]);
    return jupyter;
  }
  if (!isEnvironmentReady()) {
    const status = new StatusLine();
    await installEnvironment(python, console.error, (text) => status.show(text)).finally(() => status.clear());
  }
  return privateJupyter();
}

function printSetup({ program, version }: Jupyter, json?: boolean): void {
  const variables = registerKernel();
  if (isAbsolute(program)) variables.PATH = prepended(dirname(program), "PATH");
  if (json) return printJson({ jupyter: program, version, variables });
  console.error(`JupyterLab ${version} is ready. Under these variables, \`jupyter\` has the tslab kernel:`);
  for (const [name, value] of Object.entries(variables)) console.log(`export ${name}=${shellWord(value)}`);
}

/** The notebook's path as JupyterLab sees it from `root`. */
function pathToOpen(name: string | undefined, root: string): string | undefined {
  name ??= FIRST_NOTEBOOKS.find((first) => notebooksIn(root).some((source) => source.name === first));
  if (name === undefined) return undefined;
  const { path } = findNotebook(name, root);
  if (!existsSync(path)) throw fileError("read", path, { code: "ENOENT" });
  const parts = relative(root, path).split(sep);
  if (parts[0] !== ".." && !isAbsolute(parts.join(sep))) return parts.join("/");
  throw new InputError(`${path} lies outside ${root}. Run \`marginlab init\` on its folder, and then lab there.`);
}

/** Edits inside node_modules would be lost at the next install, so the user gets a copy. */
function copyForEditing(name = FIRST_NOTEBOOKS[0]): string {
  const { root } = initWorkspace(resolve(DEFAULT_WORKSPACE), name === STARTER ? [] : [name]);
  printNotes([`This folder is in no workspace, so your notebooks are in ${shortPath(root)}.`]);
  return root;
}

async function run(name: string | undefined, flags: Flags): Promise<void> {
  if (flags.json && !flags.setup) throw new InputError("--json goes with --setup.");
  const workspace = findWorkspace();
  linkLibrary(workspace);
  if (flags.setup) return printSetup(await prepareJupyter(flags), flags.json);

  const port = flags.port === undefined ? undefined : await checkPort(flags.port);
  const root = workspace.isOwn || isCheckout ? workspace.root : copyForEditing(name);
  const notebook = pathToOpen(name, root);
  const jupyter = await prepareJupyter(flags);
  const controller = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => controller.abort());
  await serve(jupyter, {
    root,
    notebook,
    port,
    openBrowser: flags.browser,
    variables: registerKernel(),
    signal: controller.signal,
    onReady: (url) => {
      console.error(`JupyterLab ${jupyter.version} shows ${root}. Ctrl-C stops it and its kernels.`);
      console.log(url);
    },
  });
}

export function addLab(program: Command): void {
  program
    .command("lab")
    .description("open the notebooks in JupyterLab, which is installed privately on first use")
    .argument("[notebook]", "the one to open, by name or path (default: start-here, or else starter)")
    .option("--port <n>", "the port on 127.0.0.1; 0 for any (default: the first free from 8888)", wholeNumber(0, 65535))
    .option("--no-browser", "only print the address")
    .addOption(jupyterOption("use your own Jupyter, and install nothing").conflicts("python"))
    .option("--python <program>", "the Python to install JupyterLab for (default: $PYTHON, or one on the PATH)")
    .option("--setup", "set up without starting, and print the variables that give `jupyter` the kernel")
    .option("--json", "with --setup, print JSON")
    .action(run);
}
