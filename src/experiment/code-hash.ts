import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { sha256 } from "../hash";
import { packageRoot } from "../installation";

/** The folders of src/ whose code can change a notebook's results. */
const FOLDERS = ["math", "data", "learners", "experiment", "notebook"];

/** A hash of the compiled files whose paths under dist/ pass `isWanted`. */
export function hashCode(isWanted: (file: string) => boolean): string {
  const dist = join(packageRoot, "dist");
  const files = readdirSync(dist, { recursive: true, encoding: "utf8" })
    .map((file) => file.split(sep).join("/"))
    .filter((file) => /\.(js|wasm)$/.test(file) && isWanted(file))
    .sort();
  return sha256(...files.flatMap((file) => [file, readFileSync(join(dist, file))]));
}

/** Short hashes that tell which part of the library changed between two runs. */
export function hashCodeByFolder(): Record<string, string> {
  const hashOf = (folder: string): string => hashCode((file) => file.startsWith(`${folder}/`)).slice(0, 12);
  return Object.fromEntries(FOLDERS.map((folder) => [folder, hashOf(folder)]));
}
