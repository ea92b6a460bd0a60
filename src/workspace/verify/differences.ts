import { isDeepStrictEqual } from "node:util";

/** One value that a fresh run did not repeat. A side that lacks it has null. */
export interface Difference {
  readonly where: string;
  readonly stored: unknown;
  readonly fresh: unknown;
}

export function compareValues(where: string, stored: unknown, fresh: unknown): Difference[] {
  return isDeepStrictEqual(stored, fresh) ? [] : [{ where, stored: stored ?? null, fresh: fresh ?? null }];
}

/** For something whole that only one side has. */
export function oneSided(where: string, isStored: boolean): Difference {
  return { where, stored: isStored ? "present" : null, fresh: isStored ? null : "present" };
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

export const unionOf = <T>(first: Iterable<T>, second: Iterable<T>): T[] => [
  ...new Set([...first, ...second]),
];

/** Every leaf in which two JSON values differ, by its path, such as data[0].y[3]. */
export function compareJson(where: string, stored: unknown, fresh: unknown, path = ""): Difference[] {
  if (!isRecord(stored) || !isRecord(fresh) || Array.isArray(stored) !== Array.isArray(fresh)) {
    return compareValues([where, path].filter(Boolean).join(", "), stored, fresh);
  }
  return unionOf(Object.keys(fresh), Object.keys(stored)).flatMap((key) => {
    const step = Array.isArray(fresh) ? `[${key}]` : `${path && "."}${key}`;
    return compareJson(where, stored[key], fresh[key], path + step);
  });
}

const indicesOf = (first: readonly unknown[], second: readonly unknown[]): number[] => [
  ...(first.length > second.length ? first : second).keys(),
];

export function compareLines(where: string, stored: string, fresh: string): Difference[] {
  const [before, after] = [stored, fresh].map((text) => text.split(/\r?\n/));
  return indicesOf(before, after).flatMap((i) =>
    compareValues(`${where}, line ${i + 1}`, before[i], after[i]),
  );
}

/** Two tables whose first rows name their columns, cell by cell. */
export function compareTables(
  where: string,
  stored: readonly string[][],
  fresh: readonly string[][],
  isVolatile: (column: string) => boolean = () => false,
): Difference[] {
  return indicesOf(stored, fresh).flatMap((r) => {
    const row = r === 0 ? `${where}, header` : `${where}, row ${r}`;
    if (r === 0 || !stored[r] || !fresh[r]) return compareValues(row, stored[r]?.join(), fresh[r]?.join());
    return indicesOf(stored[r], fresh[r]).flatMap((c) => {
      const column = fresh[0][c] ?? String(c + 1);
      return isVolatile(column) ? [] : compareValues(`${row}, column ${column}`, stored[r][c], fresh[r][c]);
    });
  });
}

/** A drawing is one long line, so this shows only where the two first part. */
export function compareDrawings(where: string, stored: string, fresh: string): Difference[] {
  const [before, after] = [stored, fresh].map((text) => text.replaceAll("\r\n", "\n"));
  if (before === after) return [];
  let at = 0;
  while (before[at] === after[at]) at++;
  const around = (text: string): string => text.slice(Math.max(0, at - 25), at + 25);
  return [{ where: `${where}, from character ${at + 1}`, stored: around(before), fresh: around(after) }];
}
