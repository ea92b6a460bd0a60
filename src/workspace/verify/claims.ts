import type { Claim } from "../../experiment/claims";
import type { ClaimsFile } from "../../notebook/claims-file";
import { compareJson, compareValues, isRecord, oneSided, unionOf, type Difference } from "./differences";

/** Undefined for text that is no claims file. */
export function parseClaims(text: string | Buffer | undefined): ClaimsFile | undefined {
  try {
    const file = JSON.parse(String(text).replace(/^\uFEFF/, "")) as ClaimsFile;
    return file.claims.every(isRecord) && isRecord(file.provenance) ? file : undefined;
  } catch {
    return undefined;
  }
}

/** What a timing does not change. */
function steadyPart({ id, source, statement, published, volatile }: Claim): Partial<Claim> {
  return { id, source, statement, published, volatile };
}

/** The fresh run says which claims are volatile, so marking a stored one as such hides nothing. */
export function compareClaims(where: string, stored: ClaimsFile, fresh: ClaimsFile): Difference[] {
  const heading = (["paper", "profile", "seed"] as const).flatMap((key) =>
    compareValues(`${where}, ${key}`, stored[key], fresh[key]),
  );
  const [storedIds, freshIds] = [stored, fresh].map(({ claims }) => claims.map(({ id }) => id));
  const claims = unionOf(freshIds, storedIds).flatMap((id) => {
    const place = `${where}, claim ${id}`;
    const before = stored.claims.filter((claim) => claim.id === id);
    const after = fresh.claims.find((claim) => claim.id === id);
    if (before.length === 0 || !after) return oneSided(place, !after);
    if (before.length > 1) return compareValues(`${place}, copies`, before.length, 1);
    const [old, now] = after.volatile ? [before[0], after].map(steadyPart) : [before[0], after];
    return compareJson(place, old, now);
  });
  return [...heading, ...claims];
}

export function compareProvenance(stored: ClaimsFile, fresh: ClaimsFile): Difference[] {
  const [{ code: storedCode, ...before }, { code, ...after }] = [stored.provenance, fresh.provenance];
  const codeChanges = storedCode
    ? compareJson("", { code: storedCode }, { code })
    : [{ where: "code", stored: "not recorded", fresh: "may have changed" }];
  return [...compareJson("", before, after), ...codeChanges];
}
