import type { DataSpec } from "../data/load";
import { InputError } from "../errors";
import { canonicalJson } from "../hash";
import { familyOf } from "../learners/families";
import { checkOption, numberOption, resolveOptions, type OptionValues } from "../learners/options";
import { findLearner } from "../learners/registry";
import { deriveSeed } from "../math/random";
import type { AttachedData } from "./attached-data";
import { findProtocol, type ProtocolName } from "./protocols";
import type { Measurement } from "./protocols/protocol";
import type { Attachments, LearnerFactory, Trial } from "./trial";

export interface Contender {
  /** Its name in tables and figures. */
  readonly label: string;
  /** A registered name, or a factory for a learner of one's own. */
  readonly learner: string | LearnerFactory;
  readonly options?: OptionValues;
  /** Extra columns for its results. */
  readonly tags?: Measurement;
}

export interface Grid {
  readonly protocol: ProtocolName;
  readonly settings?: OptionValues;
  /** A catalogue data set, or any name together with the `data`, `corpus` or `images` themselves. */
  readonly dataset: DataSpec & AttachedData;
  readonly learners: readonly Contender[];
  readonly repeats?: number;
}

/** A trial, and the columns that identify its rows in the results. */
export interface Job extends Attachments {
  readonly trial: Trial;
  readonly columns: Measurement;
}

const repeatsOption = numberOption(1, "", { atLeast: 1, atMost: 100_000, whole: true });

/**
 * Every learner at every repeat. A trial's seed comes from `seed`, the protocol, the data set and the
 * repeat, and not from the learner: all learners of one repeat see the same permutation, and adding
 * learners or repeats leaves the existing trials as they were.
 */
export function planGrid(grid: Grid, seed: number): Job[] {
  const { protocol, repeats = 1 } = grid;
  const { data, corpus, images, ...dataset } = grid.dataset;
  checkOption("repeats", repeatsOption, repeats);
  const settings = resolveOptions(findProtocol(protocol).settings, grid.settings ?? {});
  const seen = new Set<string>();
  return grid.learners.flatMap(({ label, learner, options: given = {}, tags }) => {
    const identity = canonicalJson([label, tags]);
    if (seen.has(identity)) throw new InputError(`Two learners are labelled "${label}". Rename or tag one.`);
    seen.add(identity);
    const isRegistered = typeof learner === "string";
    const entry = isRegistered ? (familyOf(learner)?.find(learner) ?? findLearner(learner)) : undefined;
    const options = resolveOptions(entry?.options ?? {}, given);
    const shared = { protocol, settings, dataset, learner: isRegistered ? learner : label, options };
    return Array.from({ length: repeats }, (_, repeat) => ({
      trial: { ...shared, seed: deriveSeed(seed, protocol, dataset, repeat) },
      columns: { ...tags, learner: label, repeat },
      data,
      corpus,
      images,
      factory: isRegistered ? undefined : learner,
    }));
  });
}
