// Made-up results, on which a dry run goes past a sweep that has not been run. They are never shown or saved.
import type { Job } from "../../experiment/grid";
import { rowsOf, summarise, valuesOf, where, type Entry, type Tabular } from "../../notebook/frames";

/** The two ways to guess. A choice of the best result, high or low, falls differently under them. */
export type Trend = "rising" | "falling";

/** Positive, and moving with the trend from row to row and from sweep to sweep. */
function guess(trend: Trend, row: number, rows: number, sweep = 0): number {
  const steps = sweep + row / rows;
  return 1.1 ** (trend === "rising" ? steps : -steps);
}

/** One row a job. What a protocol measures is unknown until it has run, so any other column has a number. */
export function guessRows(jobs: readonly Job[], trend: Trend, sweep: number): Entry[] {
  const names = new Set(jobs.flatMap(({ columns }) => Object.keys(columns)));
  const blanks = Object.fromEntries([...names].map((name) => [name, null]));
  return jobs.map(({ columns }, i) => {
    const value = guess(trend, i, jobs.length, sweep);
    const anyColumn = new Proxy(
      {},
      {
        get: (base, key): unknown => {
          if (typeof key === "symbol" || key in base) return Reflect.get(base, key);
          return key === "stop" ? "finished" : value;
        },
      },
    );
    return Object.setPrototypeOf({ ...blanks, ...columns }, anyColumn) as Entry;
  });
}

/** The functions on frames, which while there is a trend take a missing column for one that was guessed. */
export function lenientFrames(trendNow: () => Trend | undefined): {
  where: typeof where;
  valuesOf: typeof valuesOf;
  summarise: typeof summarise;
} {
  const matching = (data: Tabular, match: Entry): Entry[] =>
    rowsOf(data).filter((row) =>
      Object.keys(match).every((name) => !Object.hasOwn(row, name) || row[name] === match[name]),
    );
  const filled = (rows: readonly Entry[], column: string, trend: Trend): number[] =>
    rows.map(({ [column]: value }, i) =>
      typeof value === "number" && !Number.isNaN(value) ? value : guess(trend, i, rows.length),
    );
  return {
    where: (data, match) => (trendNow() ? matching(data, match) : where(data, match)),
    valuesOf: (data, column, match = {}) => {
      const trend = trendNow();
      return trend ? filled(matching(data, match), column, trend) : valuesOf(data, column, match);
    },
    summarise: (data, by, columns) => {
      const trend = trendNow();
      if (!trend) return summarise(data, by, columns);
      const rows = rowsOf(data);
      const values = columns.map((column) => filled(rows, column, trend));
      const complete = rows.map((row, i) => ({
        ...Object.fromEntries(by.map((name) => [name, Object.hasOwn(row, name) ? row[name] : 1])),
        ...Object.fromEntries(columns.map((column, c) => [column, values[c][i]])),
      }));
      return summarise(complete, by, columns);
    },
  };
}
