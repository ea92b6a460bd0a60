import type { Dataset } from "../../../data/dataset";
import { InputError } from "../../../errors";
import { checkDataset } from "../../../learners/checks";
import type { Learner } from "../../../learners/learner";
import { LinearSvm } from "../../../learners/margin/sgd-svm/linear-svm";
import { Patterns } from "../../../learners/margin/sgd-svm/patterns";
import { Pegasos } from "../../../learners/margin/sgd-svm/pegasos";
import { resample } from "../../../learners/margin/sgd-svm/visiting-order";
import { numberOption } from "../../../learners/options";
import type { FitReport } from "../../../learners/types";
import { PrimalWeights } from "../../../learners/weights/primal-weights";
import type { Random } from "../../../math/random";
import { Row } from "../../../math/row";
import type { Measurement, Protocol } from "../protocol";

const settings = {
  target: numberOption(0, "stop after the first epoch whose objective is at most this; 0 for none", {
    atLeast: 0,
  }),
  maxEpochs: numberOption(1000, "stop after this many epochs, if the learner has not stopped", {
    atLeast: 1,
    whole: true,
  }),
  checkpoints: numberOption(0, "measurements for each tenfold of epochs, besides the last", {
    atLeast: 0,
    whole: true,
  }),
};

interface Run {
  readonly C: number;
  readonly weights: PrimalWeights;
  /** Trains for an epoch, and says why if the learner has stopped by itself. */
  epoch(): FitReport["stop"] | undefined;
}

function startRun(model: Learner, data: Dataset, random: Random): Run {
  const order = random.permutation(data.rows.count);
  if (model instanceof LinearSvm) {
    const { options, weights } = model as LinearSvm;
    const epochs = model.fitByEpoch(data, order);
    const epoch: Run["epoch"] = () => {
      const { done, value } = epochs.next();
      return done ? value.stop : undefined;
    };
    return { C: options.C, weights, epoch };
  }
  if (model instanceof Pegasos && model.weights instanceof PrimalWeights && model.options.diagonal === 0) {
    checkDataset(data, model.dimension);
    const sample = new Int32Array(order.length);
    const row = new Row();
    const epoch = (): undefined => {
      resample(sample, order, random);
      for (const i of sample) model.learnRow(data.rows.row(i, row), data.labels[i], model.output(row), i);
    };
    return { C: 1 / (model.options.lambda * order.length), weights: model.weights, epoch };
  }
  throw new InputError(
    "The protocol svm-objective needs the labels -1 and +1, and one of sgd-r, sgd-s, sgd-m, " +
      "dual-coordinate-descent, proximal-coordinate-descent, or pegasos with no kernel and no diagonal.",
  );
}

/**
 * Follows the linear SVM's objective J, and the solver's lower bound on it, epoch by epoch. Pegasos draws
 * its examples with replacement, at C = 1/(λm). `stop` is "running" in every row but the last.
 * `trainingSeconds` leaves out the time that these measurements take.
 */
export const svmObjective: Protocol<typeof settings> = {
  settings,
  run(model, { train }, { target, maxEpochs, checkpoints }, random) {
    const run = startRun(model, train, random);
    const patterns = new Patterns(train);
    const stretchOf = (epoch: number): number => Math.floor(checkpoints * Math.log10(epoch));
    const measurements: Measurement[] = [];
    let trainingSeconds = 0;
    for (let epoch = 1; ; epoch++) {
      const started = performance.now();
      const ending = run.epoch() ?? (epoch === maxEpochs ? "budget" : undefined);
      trainingSeconds += (performance.now() - started) / 1000;
      const isCheckpoint = checkpoints > 0 && stretchOf(epoch) > stretchOf(epoch - 1);
      if (!ending && !isCheckpoint && target === 0) continue;
      const objective = patterns.objective(run.weights, run.C);
      const stop = objective <= target ? "target" : (ending ?? "running");
      const dualObjective = model instanceof LinearSvm ? model.dualObjective : 0;
      if (stop === "running" && !isCheckpoint) continue;
      measurements.push({ epoch, objective, dualObjective, stop, trainingSeconds });
      if (stop !== "running") return measurements;
    }
  },
};
