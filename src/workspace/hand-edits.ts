import { constants, copyFileSync, existsSync } from "node:fs";
import { InputError } from "../errors";
import { fileError, readText } from "../files";
import { hashCells, parseNotebook, type Notebook } from "./notebook-file";

/** "unknown" is a notebook from a run that recorded no hash of its cells. */
type Edits = "none" | "some" | "unknown";

/** What a person wrote in the file at `path` that replacing it with `next` would lose. */
function editsAtStake(path: string, next: Notebook): Edits {
  if (!existsSync(path)) return "none";
  const text = readText(path);
  let present: Notebook;
  try {
    present = parseNotebook(text, path);
  } catch {
    return "some";
  }
  const { cells: asWritten, files } = present.metadata.marginlab ?? {};
  if ([asWritten, hashCells(next)].includes(hashCells(present))) return "none";
  return files && asWritten === undefined ? "unknown" : "some";
}

/** Throws if putting `next` at `path` would lose a person's edits. */
export function refuseToLoseEdits(path: string, next: Notebook): void {
  if (editsAtStake(path, next) !== "some") return;
  throw new InputError(
    `${path} has edits that this run would lose, so it was left as it is. To run it with them, name its path ` +
      "and leave out --out. Otherwise choose another --out, or add --force to replace it and keep a copy.",
  );
}

/** If putting `next` at `path` might lose edits, copies what is there, and gives the copy's path. */
export function backUpEdits(path: string, next: Notebook): string | undefined {
  if (editsAtStake(path, next) === "none") return undefined;
  let copy = `${path}.bak`;
  for (let n = 2; existsSync(copy); n++) copy = `${path}.bak${n}`;
  try {
    copyFileSync(path, copy, constants.COPYFILE_EXCL);
  } catch (error) {
    throw fileError("write", copy, error);
  }
  return copy;
}
