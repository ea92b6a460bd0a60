import { randomUUID } from "node:crypto";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileError, makeFolder, readText } from "../../files";
import { sha256 } from "../../hash";
import { cacheFolder } from "../../installation";

/** A random word that is kept in the cache folder. Host names would not do: a cluster has several login nodes. */
function owner(): string {
  const path = join(cacheFolder(), `queue-owner-${process.getuid?.() ?? 0}`);
  if (!existsSync(path)) {
    makeFolder(cacheFolder());
    try {
      writeFileSync(path, randomUUID(), { flag: "wx", mode: 0o600 });
    } catch (error) {
      // Another notebook of the same run may have been quicker.
      if (!existsSync(path)) throw fileError("write", path, error);
    }
  }
  return readText(path);
}

/** The same when its user starts the sweep again, and different for another user with the very same trials. */
export function sweepIdOf(content: string): string {
  return sha256(owner(), content).slice(0, 24);
}
