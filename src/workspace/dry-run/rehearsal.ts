import { createRequire } from "node:module";
import type { DataFrame } from "danfojs-node";
import { MissingDataError } from "../../data/store";
import { InputError, MarginlabError, messageOf } from "../../errors";
import type { Claim, Evidence } from "../../experiment/claims";
import type { Grid, Job } from "../../experiment/grid";
import { lookUp, rowsOfTrial, type SweepOptions } from "../../experiment/sweep";
import type { TrialResult } from "../../experiment/trial";
import * as library from "../../index";
import * as cells from "../../notebook";
import { readRunRequest } from "../../notebook/run-request";
import { SettingError } from "../../notebook/settings";
import { guessRows, lenientFrames, type Trend } from "./guesses";
import type { Statement } from "./statements";

export interface PlannedSweep {
  readonly jobs: readonly Job[];
  /** Equal for equal trials. Undefined where a guess has made a trial that could not run. */
  readonly identities: readonly (string | undefined)[];
  readonly cached: readonly boolean[];
}

/** What one statement would do. */
export interface Step {
  readonly sweeps: PlannedSweep[];
  /** Why it may have more sweeps than these. */
  obstacle?: string;
}

/** Trials that a dry run can neither run nor count. */
class Uncounted extends Error {}

/** On guesses, a loop that waits for a certain result may never end. */
const MOST_GUESSED_SWEEPS = 1000;

const AsyncFunction = (async () => {}).constructor as new (
  ...source: string[]
) => (require: (name: string) => unknown) => Promise<void>;

/** Runs a notebook's statements in this process, with a library whose sweeps only take note of their trials. */
export class Rehearsal {
  trend: Trend = "rising";
  /** How many sweeps were answered with guesses. */
  guessed = 0;
  readonly standIns = new Set<string>();
  private hasGaps = false;
  private step: Step = { sweeps: [] };
  private readonly unsound = new WeakSet<Job>();
  private readonly require: (name: string) => unknown;

  constructor(notebookPath: string) {
    const uncounted = (name: string) => (): never => {
      throw new Uncounted(`the trials of ${name} cannot be counted without running them`);
    };
    const DryPaper = this.paperClass(uncounted("compare"));
    const substitutes: Record<string, object> = {
      marginlab: {
        ...library,
        runSweep: (jobs: Job[], { cache }: SweepOptions = {}) =>
          Promise.resolve({ rows: this.sweep(jobs, cache).rows, dataHashes: {} }),
        runTrial: uncounted("runTrial"),
        compare: uncounted("compare"),
      },
      "marginlab/notebook": {
        ...cells,
        ...lenientFrames(() => (this.guessed > 0 ? this.trend : undefined)),
        Paper: DryPaper,
        paper: (slug: string, options?: cells.PaperOptions) => new DryPaper(slug, options),
      },
    };
    const others = createRequire(notebookPath);
    this.require = (name) =>
      Object.hasOwn(substitutes, name) ? substitutes[name] : (others(name) as unknown);
  }

  /** Until something has been guessed or left out, an error is one that the real run would meet too. */
  async run({ cell, code, concernsTrials }: Statement): Promise<Step> {
    this.step = { sweeps: [] };
    try {
      await new AsyncFunction("require", code)(this.require);
    } catch (error) {
      let obstacle = "it needs results that are not cached yet";
      if (error instanceof Uncounted) obstacle = error.message;
      else if (error instanceof MissingDataError)
        obstacle = "it needs data that `marginlab data fetch` has yet to get";
      else if (error instanceof SettingError) throw new InputError(`cell ${cell}: ${error.message}`);
      else if (this.guessed === 0 && !this.hasGaps && this.standIns.size === 0)
        throw new MarginlabError(`cell ${cell}: ${messageOf(error)}`);
      else if (this.guessed === 0) obstacle = "it needs what could not be had above";
      this.hasGaps = true;
      if (concernsTrials) this.step.obstacle = obstacle;
    }
    return this.step;
  }

  private sweep(jobs: readonly Job[], cache = true): { rows: cells.Entry[]; isReal: boolean } {
    if (this.step.sweeps.length === MOST_GUESSED_SWEEPS && this.guessed > 0)
      throw new Uncounted("it goes on sweeping until it has results that are not cached yet");
    const { keys, results } = lookUp(jobs, cache);
    const identities = jobs.map((job, i) => (this.unsound.has(job) ? undefined : (keys[i] ?? "own learner")));
    this.step.sweeps.push({ jobs, identities, cached: results.map(Boolean) });
    if (!results.every(Boolean)) return { rows: guessRows(jobs, this.trend, this.guessed++), isReal: false };
    return { rows: jobs.flatMap((job, i) => rowsOfTrial(job, results[i] as TrialResult)), isReal: true };
  }

  /** `attempt`, or else, if a guess may be what made it fail, `fallback`. */
  private orElse<T>(attempt: () => T, fallback: () => T): T {
    try {
      return attempt();
    } catch (error) {
      if (this.guessed === 0) throw error;
      return fallback();
    }
  }

  private paperClass(compare: () => never): typeof cells.Paper {
    const { standIns, unsound } = this;
    const [orElse, sweep] = [this.orElse.bind(this), this.sweep.bind(this)];
    const blank = (): cells.Figure => ({ data: [], layout: {} });
    return class extends cells.Paper {
      override compare = compare;
      override banner(): void {}
      override show(): void {}
      override table(): void {}
      override finish(): void {}
      override async figure(): Promise<void> {}

      override curves(data: cells.Tabular, options: cells.CurveOptions): cells.Figure {
        return orElse(() => super.curves(data, options), blank);
      }

      override bars(data: cells.Tabular, options: cells.ChartOptions): cells.Figure {
        return orElse(() => super.bars(data, options), blank);
      }

      override claim(evidence: Evidence): Claim {
        const { id, source, statement } = evidence;
        return orElse(
          () => super.claim(evidence),
          () => super.claim({ id, source, statement, notRun: "A dry run." }),
        );
      }

      /** A guess may put an option out of its range, which leaves the number of trials as it is. */
      override grid(grid: Grid): Job[] {
        const bare = (): Job[] => {
          const learners = grid.learners.map((contender) => ({ ...contender, options: {} }));
          const jobs = super.grid({ ...grid, settings: {}, learners });
          for (const job of jobs) unsound.add(job);
          return jobs;
        };
        return orElse(() => super.grid(grid), bare);
      }

      override sweep(...grids: readonly Job[][]): Promise<DataFrame> {
        const { rows, isReal } = sweep(grids.flat(), readRunRequest().cache);
        // Guessed rows cannot be a frame, whose columns are fixed. The functions on frames take a list too.
        return Promise.resolve(isReal ? cells.toFrame(rows) : (rows as unknown as DataFrame));
      }

      /** A dry run downloads nothing, so at any profile generated data stands in for what is missing. */
      protected override takesStandIns(): boolean {
        return true;
      }

      protected override credit<T extends { standIn?: string }>(data: T, name: string): T {
        if (data.standIn) standIns.add(name);
        return data;
      }
    };
  }
}
