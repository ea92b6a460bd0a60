import { existsSync } from "node:fs";
import { basename, delimiter, join, resolve } from "node:path";
import { InputError } from "../../errors";
import { writeAtomically } from "../../files";
import { sha256 } from "../../hash";
import { packageRoot } from "../../installation";
import { absolutePathVariables } from "../path-variables";
import { jupyterFolder, PINS, programFolder } from "./private-environment";
import { answerOf } from "./programs";

export interface Jupyter {
  /** The `jupyter` program. */
  readonly program: string;
  /** JupyterLab's. */
  readonly version: string;
  readonly isPrivate: boolean;
  readonly hasPlotly: boolean;
}

export const INSTALL_PLOTLY = `Run \`pip install plotly==${PINS.plotly}\` in that Jupyter's environment.`;

export function privateJupyter(): Jupyter {
  return { program: join(programFolder(), "jupyter"), version: PINS.jupyterlab, isPrivate: true, hasPlotly: true };
}

/** The user's own Jupyter, by the name or path of its program. */
export function ownJupyter(nameOrPath: string): Jupyter {
  const program = basename(nameOrPath) === nameOrPath ? nameOrPath : resolve(nameOrPath);
  const paths = program === "" ? undefined : answerOf(program, ["--paths", "--json"]);
  const version = paths?.startsWith("{") ? answerOf(program, ["lab", "--version"]) : undefined;
  if (paths === undefined || version === undefined || !(parseInt(version) >= 4)) {
    const problem = paths === undefined ? "was not found, or is no `jupyter`" : "has no JupyterLab 4 or later";
    throw new InputError(
      `--jupyter: ${program} ${problem}. Run \`pip install --upgrade jupyterlab plotly\`, or leave --jupyter out.`,
    );
  }
  const { data } = JSON.parse(paths) as { data: string[] };
  const hasPlotly = data.some((folder) => existsSync(join(folder, "labextensions", "jupyterlab-plotly")));
  return { program, version, isPrivate: false, hasPlotly };
}

/** `folder`, ahead of those that the variable lists already. */
export function prepended(folder: string, variable: string): string {
  const others = (process.env[variable] ?? "").split(delimiter).filter((other) => other && other !== folder);
  return [folder, ...others].join(delimiter);
}

/**
 * Writes the tslab kernel's specification to a folder of this installation's own, so that no kernel of the
 * user's is touched. Gives the variables under which a Jupyter finds and starts it.
 */
export function registerKernel(): Record<string, string> {
  const folder = join(jupyterFolder(), `kernel-${sha256(packageRoot).slice(0, 8)}`);
  const main = join(packageRoot, "dist", "workspace", "kernel-main.js");
  const specification = {
    argv: [process.execPath, main, "{connection_file}", "--jupyter"],
    display_name: "TypeScript",
    language: "typescript",
  };
  writeAtomically(join(folder, "kernels", "tslab", "kernel.json"), `${JSON.stringify(specification, null, 2)}\n`);
  return { ...absolutePathVariables(), JUPYTER_PATH: prepended(folder, "JUPYTER_PATH") };
}
