import { existsSync, lstatSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { InputError, unknownName } from "../errors";
import { fileError, makeFolder, writeAtomically } from "../files";
import { packageRoot } from "../installation";
import { bundledNotebooks, figuresOf, type NotebookSource } from "./papers";
import { linkLibrary, WORKSPACE_FILE } from "./workspace";

export const STARTER = "starter";
export const LAUNCHER = "marginlab.mjs";

const TEMPLATES = join(packageRoot, "templates", "workspace");

/** Paths are relative to `root`, with "/" between their parts. */
export interface InitReport {
  readonly root: string;
  readonly added: string[];
  /** What was there already, and is unchanged. */
  readonly kept: string[];
}

type PlannedFile = [path: string, content: string | Buffer];

const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

/** `realpathSync` for a path whose last parts need not exist yet. */
function realLocation(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realLocation(dirname(path)), basename(path));
}

function ownFiles(root: string): PlannedFile[] {
  const library = relative(root, packageRoot).replaceAll(sep, "/");
  const manifest = {
    name: "marginlab-workspace",
    private: true,
    bin: { marginlab: LAUNCHER },
    scripts: { lab: `node ${LAUNCHER} lab` },
  };
  const copied = [LAUNCHER, `notebooks/${STARTER}.ipynb`];
  return [
    [WORKSPACE_FILE, json({ formatVersion: 1, library })],
    ["package.json", json(manifest)],
    [".gitignore", "node_modules/\nout/\n.ipynb_checkpoints/\n"],
    ...copied.map((path): PlannedFile => [path, readFileSync(join(TEMPLATES, path))]),
  ];
}

/** A notebook that the user has changed gets none of the figures, which would not be its own. */
function paperFiles(root: string, source: NotebookSource): PlannedFile[] {
  const path = `notebooks/${source.name}.ipynb`;
  const content = readFileSync(source.path);
  const copy = join(root, path);
  const isChanged = existsSync(copy) && !(statSync(copy).isFile() && readFileSync(copy).equals(content));
  const folder = figuresOf(source);
  const figures = isChanged || !existsSync(folder) ? [] : readdirSync(folder, { withFileTypes: true });
  return [
    [path, content],
    ...figures
      .filter((entry) => entry.isFile())
      .map(({ name }): PlannedFile => [`figures/${source.name}/${name}`, readFileSync(join(folder, name))]),
  ];
}

function findPaper(name: string): NotebookSource {
  const known = new Map(bundledNotebooks().map((source) => [source.name, source]));
  const source = known.get(name);
  if (!source) throw unknownName("paper", name, [...known.keys()]);
  return source;
}

/** Makes `folder` a workspace with a starter notebook and copies of `papers`. It only adds what is missing. */
export function initWorkspace(folder: string, papers: readonly string[] = []): InitReport {
  const sources = [...new Set(papers)].map(findPaper);
  if (folder === "") throw new InputError('The folder has no name. Write "." for the current one.');
  const root = realLocation(resolve(folder));
  if (`${root}${sep}`.startsWith(`${packageRoot}${sep}`)) {
    throw new InputError(`${root} lies in marginlab's own folder. Choose a folder outside ${packageRoot}.`);
  }
  const folders = ["notebooks", "figures", "node_modules"].map((name) => join(root, name));
  const obstacle = [root, ...folders].find((path) => existsSync(path) && !statSync(path).isDirectory());
  if (obstacle) throw fileError("write", obstacle, { code: "ENOTDIR" });

  const files = [...ownFiles(root), ...sources.flatMap((source) => paperFiles(root, source))];
  folders.forEach(makeFolder);
  const report: InitReport = { root, added: [], kept: [] };
  for (const [path, content] of files) {
    const target = join(root, path);
    makeFolder(dirname(target));
    // Unlike existsSync, this sees a link whose target is missing.
    const isThere = lstatSync(target, { throwIfNoEntry: false }) !== undefined;
    if (!isThere) writeAtomically(target, content);
    (isThere ? report.kept : report.added).push(path);
  }
  linkLibrary({ root, isOwn: true });
  return report;
}

/** How to run marginlab in a workspace, such that npm can never fetch another package of that name. */
export function commandIn(root: string): string {
  try {
    const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8")) as Record<string, object>;
    const lists = [manifest.bin, manifest.dependencies, manifest.devDependencies];
    if (lists.some((list) => list && Object.hasOwn(list, "marginlab"))) return "npx marginlab";
  } catch {
    // The user's own package.json is not ours to judge.
  }
  return `node ${LAUNCHER}`;
}
