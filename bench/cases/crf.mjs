// The CPU time to come within 0.1% of a conditional random field's optimum, against CRFsuite's L-BFGS and SGD.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ChainModel, loadCorpus } from "marginlab";
import { report, runProgram, scratch, shown } from "../measure.mjs";
import { CHUNKING, crfsuiteSentences } from "../programs/chunking.mjs";

const CLOSE = 1.001;
const SHARE = 0.5;

/** A trainer of CRFsuite's on the model's features, at λ = 1/n. Its objectives are n times ours. */
function peerOn(model, examples) {
  const sentences = crfsuiteSentences(examples);
  return (algorithm, parameters, target = 0) => {
    const path = join(scratch, "job.json");
    const job = {
      algorithm,
      parameters: { c2: 0.5, ...parameters },
      target: target * examples.length,
      sentences,
    };
    writeFileSync(path, JSON.stringify(job));
    const result = runProgram("crfsuite.py", path);
    if (result.features !== model.dimension)
      throw new Error(`CRFsuite has ${result.features} features, and the chain ${model.dimension}.`);
    return { ...result, objective: result.objective / examples.length };
  };
}

/** SGD shows its weights only at the end, so it gets enough epochs to fill `seconds`. */
function sgdFor(peer, seconds, epochSeconds) {
  const epochs = Math.ceil((1.1 * seconds) / epochSeconds);
  // With so long a period, its own stopping rule never applies.
  const sgd = peer("l2sgd", { max_iterations: epochs, period: epochs + 1 });
  return sgd.seconds >= seconds ? sgd : sgdFor(peer, seconds, sgd.seconds / epochs);
}

export async function run(sentenceCount) {
  const { train } = await loadCorpus({ name: "conll2000", train: sentenceCount });
  const model = ChainModel.from(train, CHUNKING);
  const peer = peerOn(model, model.examples(train));

  const sag = runProgram("crf-fit.mjs", train.length);
  if (sag.stop !== "converged") throw new Error("SAG did not prove an optimum.");
  // The optimum is between these. We must come close to the lower, and CRFsuite only to the upper.
  const [lower, upper] = [sag.objective - sag.gap, sag.objective];
  const ours = sag.epochs.find(({ objective }) => objective <= CLOSE * lower);
  const lbfgs = peer("lbfgs", { epsilon: 0, delta: 0, max_iterations: 1000 }, CLOSE * upper);
  if (lbfgs.objective > CLOSE * upper || lbfgs.objective < lower)
    throw new Error(`CRFsuite ended at ${lbfgs.objective}, but the optimum is from ${lower} to ${upper}.`);
  const sgd = sgdFor(peer, ours.seconds / SHARE, lbfgs.seconds / lbfgs.epochs);

  report(
    "time to within 0.1% of the optimum, as a share of CRFsuite's L-BFGS",
    [ours.seconds / lbfgs.seconds],
    {
      atMost: SHARE,
      detail:
        `${shown(ours.seconds)} s (${ours.epoch} epochs) against ${shown(lbfgs.seconds)} s (${lbfgs.epochs} iterations); ` +
        `${model.dimension} features; the optimum is from ${lower.toFixed(5)} to ${upper.toFixed(5)}, proved in ${shown(sag.seconds)} s`,
    },
  );
  report(
    "CRFsuite's SGD after at least twice our time, % above the optimum",
    [100 * (sgd.objective / upper - 1)],
    {
      atLeast: 100 * (CLOSE - 1),
      detail: `${shown(sgd.seconds)} s (${sgd.epochs} epochs)`,
    },
  );
  report("peak memory, MB", [sag.megabytes], {
    atMost: 2000,
    detail: `CRFsuite's L-BFGS: ${shown(lbfgs.megabytes)} MB`,
  });
}
