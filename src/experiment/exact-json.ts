/** What JSON would turn into null or 0, or drop. Each is written as `{ "$": NAME }`. */
const SPECIALS: readonly unknown[] = [NaN, Infinity, -Infinity, -0, undefined];
const NAMES: readonly unknown[] = ["NaN", "Infinity", "-Infinity", "-0", "undefined"];

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A copy in which each part is what `replace` puts in a list for it, or else is copied in turn. */
export function mapParts(value: unknown, replace: (part: unknown) => [unknown] | undefined): unknown {
  const replaced = replace(value);
  if (replaced) return replaced[0];
  if (Array.isArray(value)) return value.map((item) => mapParts(item, replace));
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapParts(item, replace)]));
}

export function markSpecial(part: unknown): [unknown] | undefined {
  const at = SPECIALS.findIndex((special) => Object.is(special, part));
  return at < 0 ? undefined : [{ $: NAMES[at] }];
}

export function restoreSpecial(part: unknown): [unknown] | undefined {
  const at = isRecord(part) ? NAMES.indexOf(part.$) : -1;
  return at < 0 ? undefined : [SPECIALS[at]];
}

/** JSON from which `parseExact` gives back every number to the bit, and the keys in their order. */
export function exactJson(value: unknown): string {
  return JSON.stringify(mapParts(value, markSpecial));
}

export function parseExact(text: string): unknown {
  return mapParts(JSON.parse(text), restoreSpecial);
}
