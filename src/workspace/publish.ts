import { existsSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileError, makeFolder, readText } from "../files";
import { formatNotebook, hashCells, parseNotebook, recordedFiles, type RunChoices } from "./notebook-file";
import type { Run } from "./run-notebook";

export interface Destination {
  readonly notebook: string;
  readonly figures: string;
}

function filesOfPreviousRun(path: string): string[] {
  try {
    return recordedFiles(parseNotebook(readText(path), path));
  } catch {
    return [];
  }
}

/**
 * Replaces a notebook and its figures. Every file is first written in full beside its target, and only
 * then are they all renamed, so a kill or a full disk leaves no file cut off.
 */
export function publish({ notebook, artifacts }: Run, run: RunChoices, destination: Destination): void {
  const files = [...artifacts.keys()].sort();
  const stale = filesOfPreviousRun(destination.notebook).filter((file) => !artifacts.has(file));
  const marginlab = { ...notebook.metadata.marginlab, files, cells: hashCells(notebook), run };
  const metadata = { ...notebook.metadata, marginlab };
  const contents = new Map<string, string | Buffer>();
  for (const [file, content] of artifacts) contents.set(join(destination.figures, file), content);
  contents.set(destination.notebook, formatNotebook({ ...notebook, metadata }));

  const staged = (path: string): string => join(dirname(path), `.${basename(path)}.${process.pid}.partial`);
  let current = destination.notebook;
  try {
    for (const [path, content] of contents) {
      makeFolder(dirname((current = path)));
      writeFileSync(staged(path), content, { flush: true });
    }
    for (current of contents.keys()) renameSync(staged(current), current);
  } catch (error) {
    for (const path of contents.keys()) if (existsSync(staged(path))) rmSync(staged(path));
    throw fileError("write", current, error);
  }
  for (const file of stale) rmSync(join(destination.figures, file), { force: true });
}
