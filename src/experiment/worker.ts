import { InputError, MarginlabError } from "../errors";
import { revived, type AttachedData } from "./attached-data";
import { runTrial, type Trial, type TrialResult } from "./trial";

export interface Task extends AttachedData {
  readonly trial: Trial;
}

/** An error loses its class between threads, so an expected one travels as a value. */
export type Outcome = { result: TrialResult } | { failure: string; isBadInput: boolean };

export async function outcomeOf(run: Promise<TrialResult>): Promise<Outcome> {
  try {
    return { result: await run };
  } catch (error) {
    if (!(error instanceof MarginlabError)) throw error;
    return { failure: error.message, isBadInput: error instanceof InputError };
  }
}

/** What a pool thread runs. */
export function work(task: Task): Promise<Outcome> {
  return outcomeOf(runTrial(task.trial, revived(task)));
}
