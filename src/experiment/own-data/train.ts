import { selectExamples, type Dataset } from "../../data/dataset";
import { readExamplesLike } from "../../data/read-dataset";
import { dimensionOf, encode } from "../../data/tables/encode";
import { fitEncoding, type Encoding, type EncodingOptions } from "../../data/tables/encoding";
import { placeOf, type Examples } from "../../data/tables/examples";
import { requireLabels } from "../../data/tables/labels";
import { readExamples, type DataSource, type ReadOptions } from "../../data/tables/read-examples";
import { DivergenceError, InputError } from "../../errors";
import { canonicalJson } from "../../hash";
import { marginRuleOf, membersOf, type Learner } from "../../learners/learner";
import { parseModel, serializeModel } from "../../learners/model-file";
import { OnlineRegressor } from "../../learners/online-regressor";
import { checkOption, numberOption, resolveOptions, type OptionValues } from "../../learners/options";
import { createLearner, findLearner } from "../../learners/registry";
import { takesClasses } from "../../learners/registry-entry";
import { Scorer } from "../../learners/scorer";
import { Trainer } from "../../learners/trainer";
import type { FitOptions, FitReport } from "../../learners/types";
import { range } from "../../math/arrays";
import { deriveSeed, Random } from "../../math/random";
import { standardDeviation } from "../../math/statistics";
import { datasetFor, Predictor, type Schedule } from "./predictor";

export interface TrainOptions extends ReadOptions, Omit<EncodingOptions, "regression"> {
  /** A registered name. With `resume` it may be left out. */
  learner?: string;
  options?: OptionValues;
  /** Passes of an online learner; by default 1. With `resume`, so many more. */
  epochs?: number;
  /** False keeps the file's order. Otherwise each epoch has its own order, from `seed`. */
  shuffle?: boolean;
  seed?: number;
  /** Goes on from a copy of this model, with its encoding, options and seed. */
  resume?: Predictor;
  onEpoch?: (report: EpochReport) => void;
  onProgress?: FitOptions["onProgress"];
}

export interface EpochReport {
  readonly epoch: number;
  readonly examples: number;
  readonly mistakes: number;
  readonly updates: number;
  /** Of the predictions made before learning from each example: percent, or a regressor's root mean square. */
  readonly progressiveError: number;
}

export interface Training {
  readonly model: Predictor;
  readonly examples: number;
  /** Of an online learner. */
  readonly epochs: readonly EpochReport[];
  /** Of a batch solver. */
  readonly fit?: FitReport & { readonly trainingError: number };
  readonly notes: readonly string[];
}

export const epochsOption = numberOption(1, "", { atLeast: 1, whole: true });
export const seedOption = numberOption(1, "", { atLeast: 0, atMost: Number.MAX_SAFE_INTEGER, whole: true });

/** Values beyond this are far from the unit size that default options and tuning grids assume. */
const LARGE_VALUE = 20;

export function noteLargeValues({ name, notes }: Examples, { rows }: Dataset, { scale }: Encoding): void {
  if (!scale && rows.values.some((value) => Math.abs(value) > LARGE_VALUE))
    notes.push(`${name} has values beyond ±${LARGE_VALUE}. Most learners do better with --scale.`);
}

/** A regressor whose options do not suit the data's units fails quietly, by predicting too little. */
function noteWeakFit(
  { name, notes }: Examples,
  { labels }: Dataset,
  { progressiveError }: EpochReport,
): void {
  const spread = standardDeviation(Array.from(labels));
  if (spread === 0 || progressiveError <= spread) return;
  notes.push(
    `${name}: the error exceeds the labels' standard deviation, ${Number(spread.toPrecision(3))}. ` +
      "Try --scale or more --epochs, or let `marginlab compare` tune the options.",
  );
}

function orderOf({ seed, shuffle }: Schedule, epoch: number, count: number): Int32Array {
  return shuffle ? new Random(deriveSeed(seed, "epoch", epoch)).permutation(count) : range(count);
}

/** The model fixes these. Repeating them is harmless, but changing one would be ignored, so it is refused. */
function checkResumable({ name, learner, encoding }: Predictor, given: TrainOptions): void {
  if (!learner.isOnline)
    throw new InputError(
      `${name} is a batch solver, which starts afresh each time. Train it without --resume.`,
    );
  const kept = {
    ...membersOf(learner)[0].options,
    learner: name,
    bias: encoding.bias,
    scale: encoding.scale ?? "none",
  };
  const clash = (key: string, value: unknown, old: unknown): void => {
    if (value === undefined || canonicalJson(value) === canonicalJson(old)) return;
    throw new InputError(
      `The resumed model has ${key} ${canonicalJson(old)}, not ${canonicalJson(value)}. Leave that option out, or train afresh.`,
    );
  };
  for (const key of ["learner", "bias", "scale"] as const) clash(key, given[key], kept[key]);
  resolveOptions(findLearner(name).options, given.options ?? {});
  for (const [key, value] of Object.entries(given.options ?? {}))
    clash(key, value, membersOf(learner)[0].options[key]);
}

export function createLearnerFor(name: string, encoding: Encoding, options?: OptionValues): Learner {
  const count = encoding.classes?.length ?? 0;
  const classes = count > 2 || takesClasses(findLearner(name).setting) ? count : undefined;
  return createLearner(name, { dimension: dimensionOf(encoding), classes }, options);
}

function runEpochs(
  learner: Learner,
  examples: Examples,
  all: Dataset,
  schedule: Schedule,
  given: TrainOptions,
): EpochReport[] {
  // Only a resumed model can meet a class that it does not know.
  const known = given.resume && range(examples.count).filter((row) => !Number.isNaN(all.labels[row]));
  const count = known?.length ?? examples.count;
  const unseen = examples.count - count;
  if (count === 0)
    throw new InputError(`${examples.name} has none of the model's classes. Train afresh on it.`);
  const trainer = new Trainer(learner, known && unseen > 0 ? selectExamples(all, known) : all);
  const totals = (): number[] => {
    const { examples: steps, mistakes, updates } = trainer.counts;
    return [steps, mistakes, updates, learner instanceof OnlineRegressor ? learner.counts.squaredError : 0];
  };
  const reports: EpochReport[] = [];
  for (let epoch = schedule.epochs - (given.epochs ?? 1) + 1; epoch <= schedule.epochs; epoch++) {
    const order = orderOf(schedule, epoch, count);
    const before = totals();
    try {
      trainer.epoch(order);
    } catch (error) {
      if (!(error instanceof DivergenceError)) throw error;
      const row = order[totals()[0] - before[0]];
      const place = placeOf(examples, known?.[row] ?? row);
      throw new DivergenceError(`${examples.name}, ${place}, in epoch ${epoch}: ${error.message}`);
    }
    const [, wrong, updates, squaredError] = totals().map((total, k) => total - before[k]);
    const mistakes = wrong + unseen;
    const progressiveError =
      learner instanceof OnlineRegressor
        ? Math.sqrt(squaredError / count)
        : (100 * mistakes) / examples.count;
    reports.push({ epoch, examples: examples.count, mistakes, updates, progressiveError });
    given.onEpoch?.(reports[reports.length - 1]);
  }
  return reports;
}

function runFit(
  learner: Learner,
  name: string,
  data: Dataset,
  schedule: Schedule,
  { onProgress }: TrainOptions,
): Training["fit"] {
  const report = learner.fit(data, { order: orderOf(schedule, 1, data.rows.count), onProgress });
  if (report.stop === "diverged") {
    throw new DivergenceError(
      `${name}: Diverged at step ${report.updates + 1}. The data may be inseparable (use a soft margin) or its values too large (scale them).`,
    );
  }
  return { ...report, trainingError: new Scorer(learner, data.rows).errorPercent(data.labels) };
}

/** Reads a file or data in memory, and trains a registered learner on it. */
export async function train(source: DataSource, given: TrainOptions): Promise<Training> {
  const {
    resume,
    epochs = 1,
    seed = resume?.schedule.seed ?? 1,
    shuffle = resume?.schedule.shuffle ?? true,
  } = given;
  const name = resume?.name ?? given.learner;
  if (name === undefined) throw new InputError("Name a learner with --learner; `marginlab list` shows them.");
  const entry = findLearner(name);
  checkOption("epochs", epochsOption, epochs);
  checkOption("seed", seedOption, seed);
  if (resume) checkResumable(resume, given);
  resolveOptions(entry.options, given.options ?? {});
  if (entry.mode === "batch" && epochs > 1)
    throw new InputError(`${name} is a batch solver, with its own rule for stopping. Leave --epochs out.`);

  const examples = await (resume
    ? readExamplesLike(source, resume.encoding, given)
    : readExamples(source, given));
  requireLabels(examples);
  const encoding =
    resume?.encoding ?? fitEncoding(examples, { ...given, regression: entry.setting === "regression" });
  const learner = resume
    ? parseModel(serializeModel(resume.learner))
    : createLearnerFor(name, encoding, given.options);
  const data = datasetFor(learner, encode(examples, encoding, { keepPacked: marginRuleOf(learner) !== undefined }));
  const schedule = { epochs: (resume?.schedule.epochs ?? 0) + epochs, seed, shuffle };
  const reports = learner.isOnline ? runEpochs(learner, examples, data, schedule, given) : [];
  if (learner instanceof OnlineRegressor) {
    if (!resume) noteLargeValues(examples, data, encoding);
    noteWeakFit(examples, data, reports[reports.length - 1]);
  }
  return {
    model: new Predictor(name, learner, encoding, schedule),
    examples: examples.count,
    epochs: reports,
    fit: learner.isOnline ? undefined : runFit(learner, examples.name, data, schedule, given),
    notes: examples.notes,
  };
}
