import { extname } from "node:path";
import { parse } from "csv-parse/sync";
import { sha256 } from "../../hash";
import type { Artifacts } from "../run-notebook";
import { compareClaims, parseClaims } from "./claims";
import {
  compareDrawings,
  compareLines,
  compareTables,
  compareValues,
  oneSided,
  unionOf,
  type Difference,
} from "./differences";

export const isTiming = (name: string): boolean => /\.timing(\.[a-z]+)?$/.test(name);

function compareCsv(file: string, stored: string, fresh: string): Difference[] {
  try {
    const [before, after] = [stored, fresh].map((text) =>
      parse(text, { bom: true, relax_column_count: true }),
    );
    return compareTables(file, before, after);
  } catch {
    return compareLines(file, stored, fresh);
  }
}

function compareFile(file: string, stored: Buffer, fresh: Buffer): Difference[] {
  if (file === "claims.json") {
    const [before, after] = [stored, fresh].map(parseClaims);
    if (before && after) return compareClaims(file, before, after);
    return [{ where: file, stored: "not a claims file", fresh: "present" }];
  }
  switch (extname(file)) {
    case ".svg":
      return compareDrawings(file, stored.toString(), fresh.toString());
    case ".csv":
      return compareCsv(file, stored.toString(), fresh.toString());
    case ".tex":
      return compareLines(file, stored.toString(), fresh.toString());
    default:
      return compareValues(`${file}, hash`, sha256(stored).slice(0, 12), sha256(fresh).slice(0, 12));
  }
}

/** The claims, figures and tables in a figures folder, against those of a fresh run. */
export function compareFiles(stored: Artifacts, fresh: Artifacts): Difference[] {
  const files = unionOf(
    fresh.has("claims.json") ? ["claims.json"] : [],
    unionOf(fresh.keys(), stored.keys()),
  );
  return files.flatMap((file) => {
    const [before, after] = [stored.get(file), fresh.get(file)];
    if (!before || !after) return oneSided(file, !after);
    return isTiming(file) || before.equals(after) ? [] : compareFile(file, before, after);
  });
}
