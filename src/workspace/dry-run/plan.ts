import type { Job } from "../../experiment/grid";
import type { Notebook } from "../notebook-file";
import type { TrialCount } from "./count";
import { Rehearsal, type PlannedSweep, type Step } from "./rehearsal";
import { statementsOf } from "./statements";

export interface Plan {
  readonly count: TrialCount;
  /** The trials of each sweep, in order. Where they depend on results to come, they follow from guesses. */
  readonly sweeps: (readonly Job[])[];
}

/** For each trial of a step, whether it is cached; undefined if the other guess gave another trial in its place. */
function statesOf(step: Step, other: Step): (boolean | undefined)[] {
  const shared = new Set(other.sweeps.flatMap(({ identities }) => identities));
  shared.delete(undefined);
  return step.sweeps.flatMap(({ identities, cached }) =>
    identities.map((identity, i) => (shared.has(identity) ? cached[i] : undefined)),
  );
}

const sizesOf = (sweeps: readonly PlannedSweep[]): string => sweeps.map(({ jobs }) => jobs.length).join();

/**
 * Counts a notebook's trials without running one. What follows the first sweep with missing results is planned
 * twice, on opposite guesses: a trial that both plans have does not depend on those results, and nor does a
 * number of trials on which they agree. The cells run in this process, and leave their names in it as globals.
 */
export async function planNotebook(
  notebook: Notebook,
  path: string,
  onCell: (cell: number) => void = () => undefined,
): Promise<Plan> {
  const statements = statementsOf(notebook);
  const rehearsal = new Rehearsal(path);
  const steps: Step[] = [];
  let firstGuess = statements.length;
  for (const [i, statement] of statements.entries()) {
    onCell(statement.cell);
    steps.push(await rehearsal.run(statement));
    if (rehearsal.guessed > 0) firstGuess = Math.min(firstGuess, i);
  }
  const others = [...steps];
  if (steps.slice(firstGuess).flatMap(({ sweeps }) => sweeps).length > 1) {
    rehearsal.trend = "falling";
    for (let i = firstGuess; i < statements.length; i++) {
      onCell(statements[i].cell);
      others[i] = await rehearsal.run(statements[i]);
    }
  }

  const notes = new Set<string>();
  const states = steps.flatMap((step, i) => {
    const isSettled = sizesOf(step.sweeps) === sizesOf(others[i].sweeps);
    const obstacle =
      step.obstacle ??
      others[i].obstacle ??
      (isSettled ? undefined : "how many trials it has depends on results that are not cached yet");
    if (obstacle) notes.add(`cell ${statements[i].cell} is not counted in full: ${obstacle}`);
    return statesOf(step, others[i]).filter((state) => isSettled || state !== undefined);
  });
  const isLowerBound = notes.size > 0;
  if (rehearsal.standIns.size > 0) {
    const names = [...rehearsal.standIns].join(", ");
    notes.add(`counted on generated data in place of ${names}, which a dry run does not download`);
  }
  const count: TrialCount = {
    trials: states.length,
    isLowerBound,
    cached: states.filter((state) => state === true).length,
    undecided: states.filter((state) => state === undefined).length,
    notes: [...notes],
  };
  return { count, sweeps: steps.flatMap(({ sweeps }) => sweeps.map(({ jobs }) => jobs)) };
}
