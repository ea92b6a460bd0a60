import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError, unknownName } from "../errors";
import { readText } from "../files";
import { packageRoot } from "../installation";
import { parseNotebook, sourceOf } from "./notebook-file";

export interface NotebookSource {
  readonly name: string;
  readonly path: string;
}

/** The notebooks in ROOT/notebooks, by name. */
export function notebooksIn(root: string): NotebookSource[] {
  const folder = join(root, "notebooks");
  const files = existsSync(folder) ? readdirSync(folder) : [];
  return files
    .filter((file) => file.endsWith(".ipynb") && !file.startsWith("."))
    .sort()
    .map((file) => ({ name: basename(file, ".ipynb"), path: join(folder, file) }));
}

/** The notebooks that come with marginlab. */
export function bundledNotebooks(): NotebookSource[] {
  return notebooksIn(packageRoot);
}

export function bundledPapers(): NotebookSource[] {
  return bundledNotebooks().filter(({ name }) => name !== "start-here");
}

/** A notebook under `root` by its name, or any notebook by a path that ends in .ipynb. */
export function findNotebook(nameOrPath: string, root: string = packageRoot): NotebookSource {
  if (nameOrPath.endsWith(".ipynb"))
    return { name: basename(nameOrPath, ".ipynb"), path: resolve(nameOrPath) };
  const known = notebooksIn(root);
  const found = known.find(({ name }) => name === nameOrPath);
  if (found) return found;
  throw unknownName(
    "paper",
    nameOrPath,
    known.map(({ name }) => name),
  );
}

/** What a command line names, or without names every notebook under `root`. */
export function selectNotebooks(names: readonly string[], root: string): NotebookSource[] {
  const sources = names.length > 0 ? names.map((name) => findNotebook(name, root)) : notebooksIn(root);
  if (sources.length === 0) throw new InputError(`There is no notebook in ${join(root, "notebooks")}.`);
  return [...new Map(sources.map((source) => [source.path, source])).values()];
}

/** The folder of a notebook's figures, tables and claims. */
export function figuresOf({ name, path }: NotebookSource): string {
  const folder = dirname(path);
  return join(basename(folder) === "notebooks" ? dirname(folder) : folder, "figures", name);
}

/** The notebook's first heading. */
export function titleOf({ name, path }: NotebookSource): string {
  const prose = parseNotebook(readText(path), path).cells.filter((cell) => cell.cell_type === "markdown");
  return /^# (.*)/m.exec(prose.map(sourceOf).join("\n"))?.[1] ?? name;
}
