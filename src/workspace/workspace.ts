import { existsSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { fileError, makeFolder } from "../files";
import { folderOf, packageRoot } from "../installation";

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

/** Whether a package manager put `name` there: as a folder, or as a link into its own store. */
function isInstalled(modules: string, name: string): boolean {
  const path = join(modules, name);
  return existsSync(path) && realpathSync(path).startsWith(realpathSync(modules) + sep);
}

function keepLinked(link: string, target: string): void {
  if (existsSync(link) && realpathSync(link) === realpathSync(target)) return;
  makeFolder(dirname(link));
  try {
    rmSync(link, { force: true });
    symlinkSync(target, link, "junction");
  } catch (error) {
    throw fileError("write", link, error);
  }
}

/**
 * tslab finds a cell's imports only through node_modules, so a workspace gets links to this marginlab, to
 * the packages whose types it returns, and to the types of Node that tslab's compiler can read.
 * They are made again after a clone or a move. A copy that the user installed there is left alone.
 */
export function linkLibrary({ root, isOwn }: Workspace): void {
  if (!isOwn) return;
  const modules = join(root, "node_modules");
  if (isInstalled(modules, "marginlab")) return;
  const nodeTypes = require.resolve("@types/node/package.json", { paths: [realpathSync(folderOf("tslab"))] });
  const links = {
    marginlab: packageRoot,
    "danfojs-node": folderOf("danfojs-node"),
    "ml-matrix": folderOf("ml-matrix"),
    "@types/node": dirname(nodeTypes),
    // Windows has no links to files without privileges.
    ...(process.platform !== "win32" && { ".bin/marginlab": join(packageRoot, "bin", "marginlab.js") }),
  };
  for (const [name, target] of Object.entries(links))
    if (!isInstalled(modules, name)) keepLinked(join(modules, name), target);
}
