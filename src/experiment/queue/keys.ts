// Where things lie in Redis. Every key starts with "marginlab:", so an ACL user needs no others.
export const PREFIX = "marginlab";

/** How long the results of a sweep without a submitter are kept, and a queue that nobody uses. */
export const KEEP_SECONDS = 7 * 86_400;

export interface SweepKeys {
  /** Exists while a submitter wants the sweep's trials. */
  readonly lease: string;
  /** A stream of outcomes. They stay until the sweep ends, for a submitter that starts again. */
  readonly results: string;
  /** A hash of the pieces of its attached data. */
  readonly data: string;
}

export function sweepKeys(sweep: string): SweepKeys {
  const key = (part: string): string => `${PREFIX}:sweep:${sweep}:${part}`;
  return { lease: key("lease"), results: key("results"), data: key("data") };
}

export function jobIdOf(sweep: string, index: number): string {
  return `${sweep}-${index}`;
}

export function parseJobId(id: string): { sweep: string; index: number } | undefined {
  const match = /^([0-9a-f]{24})-(\d{1,9})$/.exec(id);
  return match ? { sweep: match[1], index: Number(match[2]) } : undefined;
}
