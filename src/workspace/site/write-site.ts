import { existsSync, lstatSync, readdirSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import { join, posix } from "node:path";
import { InputError } from "../../errors";
import { isRecord } from "../../experiment/exact-json";
import { fileError, readText, writeAtomically } from "../../files";
import { canonicalJson, sha256 } from "../../hash";

/** Lists what the last build wrote, so that nothing else in the folder is ever replaced or removed. */
const MANIFEST = ".marginlab-site.json";

/** The hashes that each path may have. There are two only while a build is replacing it. */
type Manifest = Map<string, string[]>;

function readManifest(path: string): Manifest {
  if (!existsSync(path)) return new Map();
  const text = readText(path);
  const isEntry = ([file, hashes]: [string, unknown]): boolean =>
    Array.isArray(hashes) && file.split(/[/\\]/).every((part) => part !== "" && part !== "..");
  try {
    const { files } = JSON.parse(text) as { files: unknown };
    if (isRecord(files) && Object.entries(files).every(isEntry))
      return new Map(Object.entries(files as Record<string, string[]>));
  } catch {
    // Reported below, like any other damage.
  }
  throw new InputError(`${path} is damaged. Delete the old site, or choose another --out.`);
}

function writeManifest(path: string, manifest: Manifest): void {
  writeAtomically(path, `${canonicalJson({ files: Object.fromEntries(manifest) })}\n`);
}

/** Undefined if nothing is there. A folder or a link has no hash that a manifest could hold. */
function hashAt(path: string): string | undefined {
  try {
    const stats = lstatSync(path);
    return stats.isFile() ? sha256(readFileSync(path)) : "";
  } catch (error) {
    if ((error as { code?: string }).code === "ENOENT") return undefined;
    throw fileError("write", path, error);
  }
}

function removeWithEmptyFolders(out: string, file: string): void {
  try {
    rmSync(join(out, file));
    const isEmpty = (folder: string): boolean =>
      lstatSync(join(out, folder)).isDirectory() && readdirSync(join(out, folder)).length === 0;
    for (let folder = posix.dirname(file); folder !== "." && isEmpty(folder); folder = posix.dirname(folder))
      rmdirSync(join(out, folder));
  } catch (error) {
    throw fileError("write", join(out, file), error);
  }
}

export function foreignFileError(path: string): InputError {
  return new InputError(
    `${path} is in the way, and is not as \`marginlab site\` wrote it. Move it, or choose another --out.`,
  );
}

/** Brings `out` up to date. If a file of someone else's is in the way, nothing at all is written. */
export function writeSite(out: string, files: ReadonlyMap<string, string | Buffer>): void {
  const manifestPath = join(out, MANIFEST);
  const before = readManifest(manifestPath);
  const after: Manifest = new Map([...files].map(([file, content]) => [file, [sha256(content)]]));
  const found = new Map([...before, ...after].map(([file]) => [file, hashAt(join(out, file))]));
  const isOurs = (file: string): boolean => before.get(file)?.includes(found.get(file) ?? "") ?? false;
  const changed = [...files].filter(([file]) => found.get(file) !== after.get(file)?.[0]);
  const foreign = changed.find(([file]) => found.get(file) !== undefined && !isOurs(file));
  if (foreign) throw foreignFileError(join(out, foreign[0]));

  // A build that is killed part way must still know both its old files and its new ones.
  const during: Manifest = new Map(before);
  for (const [file, hashes] of after) during.set(file, [...(before.get(file) ?? []), ...hashes]);
  writeManifest(manifestPath, during);
  for (const [file, content] of changed) writeAtomically(join(out, file), content);
  for (const file of before.keys()) if (!after.has(file) && isOurs(file)) removeWithEmptyFolders(out, file);
  writeManifest(manifestPath, after);
}
