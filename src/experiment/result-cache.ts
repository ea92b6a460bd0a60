import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { writeAtomically } from "../files";
import { canonicalJson, sha256 } from "../hash";
import { cacheFolder, packageRoot, versionOf } from "../installation";
import type { Trial, TrialResult } from "./trial";

/** These only present results, so a change in them outdates no trial. */
const PRESENTATION = ["notebook", "workspace", "cli", "model-commands.bundle.js"];

let libraryHash: string | undefined;

/** A hash of all the code that can affect a trial. */
export function hashLibrary(): string {
  if (libraryHash !== undefined) return libraryHash;
  const dist = join(packageRoot, "dist");
  const files = readdirSync(dist, { recursive: true, encoding: "utf8" })
    .map((file) => file.split(sep).join("/"))
    .filter((file) => /\.(js|wasm)$/.test(file) && !PRESENTATION.includes(file.split("/")[0]))
    .sort();
  const code = files.flatMap((file) => [file, readFileSync(join(dist, file))]);
  return (libraryHash = sha256(versionOf("seedrandom"), versionOf("ml-matrix"), ...code));
}

export function resultKey(trial: Trial, dataHash: string, codeHash: string = hashLibrary()): string {
  return sha256(canonicalJson([trial, dataHash, codeHash]));
}

function resultPath(key: string): string {
  return join(cacheFolder(), "trials", `${key}.json`);
}

/** An entry that is missing or damaged is simply computed again. */
export function readResult(key: string): TrialResult | undefined {
  try {
    const stored = JSON.parse(readFileSync(resultPath(key), "utf8")) as {
      check: string;
      result: TrialResult;
    };
    return stored.check === sha256(key, JSON.stringify(stored.result)) ? stored.result : undefined;
  } catch {
    return undefined;
  }
}

export function writeResult(key: string, result: TrialResult): void {
  writeAtomically(resultPath(key), JSON.stringify({ check: sha256(key, JSON.stringify(result)), result }));
}
