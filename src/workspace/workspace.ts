import { existsSync, lstatSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileError, makeFolder } from "../files";
import { packageRoot } from "../installation";

/** The file that marks a folder as a workspace. `marginlab init` writes it. */
export const WORKSPACE_FILE = "marginlab.json";

/** A folder with notebooks/ and figures/. */
export interface Workspace {
  readonly root: string;
  /** False for marginlab's own folder, with the papers that come with it. */
  readonly isOwn: boolean;
}

/** The user's workspace that holds `folder`, or else marginlab's own. */
export function findWorkspace(folder: string = process.cwd()): Workspace {
  for (let root = resolve(folder); ; root = dirname(root)) {
    if (existsSync(join(root, WORKSPACE_FILE))) return { root, isOwn: true };
    if (dirname(root) === root) return { root: packageRoot, isOwn: false };
  }
}

/**
 * tslab finds a cell's imports only through node_modules, so a workspace gets a link to this marginlab.
 * It is made again after a clone or a move. A copy that the user installed there is left alone.
 */
export function linkLibrary({ root, isOwn }: Workspace): void {
  if (!isOwn) return;
  const link = join(root, "node_modules", "marginlab");
  const existing = lstatSync(link, { throwIfNoEntry: false });
  if (existing && !existing.isSymbolicLink()) return;
  if (existsSync(link) && realpathSync(link) === realpathSync(packageRoot)) return;
  makeFolder(dirname(link));
  try {
    rmSync(link, { force: true });
    symlinkSync(packageRoot, link, "junction");
  } catch (error) {
    throw fileError("write", link, error);
  }
}
