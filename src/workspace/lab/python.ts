import { InputError, MarginlabError } from "../../errors";
import { answerOf } from "./programs";

export interface Python {
  readonly program: string;
  readonly version: string;
}

/** The least that the pinned JupyterLab runs on. */
const OLDEST_MINOR = 10;
const USUAL_NAMES = ["python3", "python", ...[14, 13, 12, 11, 10].map((minor) => `python3.${minor}`), "py"];

export const INSTALL_PYTHON =
  `Install Python 3.${OLDEST_MINOR} or later with its venv module: \`sudo apt install python3 python3-venv\` on ` +
  "Debian or Ubuntu, `brew install python` on macOS, or from https://www.python.org/downloads/.";

/** The Python, or what is wrong with it. Undefined if there is no such program. */
function examine(program: string): Python | string | undefined {
  const answer = answerOf(program, ["-c", "import sys; print('%d.%d.%d' % sys.version_info[:3])"]);
  const [version, major, minor] = /^(\d+)\.(\d+)\.\d+$/.exec(answer ?? "") ?? [];
  if (version === undefined) return undefined;
  if (Number(major) < 3 || Number(minor) < OLDEST_MINOR) return `${program} is Python ${version}, which is too old`;
  // Debian ships these apart from Python itself.
  if (answerOf(program, ["-c", "import ensurepip, venv"]) === undefined) return `${program} lacks the venv module`;
  return { program, version };
}

/** `chosen`, or else the first Python that will do: the one in PYTHON, then the usual names on the PATH. */
export function findPython(chosen?: string): Python | { problem: string } {
  const programs = chosen !== undefined ? [chosen] : [process.env.PYTHON ?? "", ...USUAL_NAMES];
  let problem: string | undefined;
  for (const program of programs.filter(Boolean)) {
    const found = examine(program);
    if (typeof found === "object") return found;
    problem ??= found;
  }
  return { problem: problem ?? (chosen !== undefined ? `${chosen} is not a Python` : "no Python was found") };
}

export function requirePython(chosen?: string): Python {
  const found = findPython(chosen);
  if (!("problem" in found)) return found;
  if (chosen !== undefined) throw new InputError(`--python: ${found.problem}. ${INSTALL_PYTHON}`);
  throw new MarginlabError(
    `JupyterLab needs Python, but ${found.problem}. ${INSTALL_PYTHON} If you have JupyterLab already, pass ` +
      "--jupyter. `marginlab reproduce` runs notebooks without either.",
  );
}
