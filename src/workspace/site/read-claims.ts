import { existsSync } from "node:fs";
import { InputError, messageOf } from "../../errors";
import { VERDICTS } from "../../experiment/claims";
import { isRecord } from "../../experiment/exact-json";
import { readText } from "../../files";
import type { ClaimsFile } from "../../notebook/claims-file";

function checkClaim(claim: unknown, index: number): void {
  const fields = isRecord(claim) ? claim : {};
  const wrong = [
    ...["id", "source", "statement", "note"].filter((key) => typeof fields[key] !== "string"),
    ...["published", "measured", "tolerance"].filter(
      (key) => fields[key] !== null && typeof fields[key] !== "number",
    ),
    ...(VERDICTS.some((verdict) => verdict === fields.verdict) ? [] : ["verdict"]),
  ];
  if (wrong.length > 0) throw new Error(`claim ${index + 1} has no valid ${wrong[0]}`);
}

/** Undefined if there is no such file. */
export function readClaimsFile(path: string): ClaimsFile | undefined {
  if (!existsSync(path)) return undefined;
  const text = readText(path).replace(/^\uFEFF/, "");
  try {
    const file: unknown = JSON.parse(text);
    if (!isRecord(file) || !Array.isArray(file.claims)) throw new Error("it has no list of claims");
    if (typeof file.profile !== "string" || typeof file.seed !== "number")
      throw new Error("it has no profile or no seed");
    file.claims.forEach(checkClaim);
    return file as unknown as ClaimsFile;
  } catch (error) {
    throw new InputError(`${path} is damaged: ${messageOf(error)}. Reproduce its notebook, or delete it.`);
  }
}
