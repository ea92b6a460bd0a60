// The CPU time to come within 0.1% of a conditional random field's optimum, against CRFsuite's L-BFGS and SGD.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ChainModel, loadCorpus } from "marginlab";
import { each, median, report, runProgram, scratch, shown } from "../measure.mjs";
import { CHUNKING, crfsuiteSentences } from "../programs/chunking.mjs";
import { race, reportGrowth } from "../race.mjs";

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
    return { ...result, loss: result.objective / examples.length };
  };
}

/** SGD shows its weights only at the end, so it gets enough epochs to fill `seconds`. */
function sgdFor(peer, seconds, epochSeconds) {
  const epochs = Math.ceil((1.1 * seconds) / epochSeconds);
  // With so long a period, its own stopping rule never applies.
  const sgd = peer("l2sgd", { max_iterations: epochs, period: epochs + 1 });
  return sgd.seconds >= seconds ? sgd : sgdFor(peer, seconds, sgd.seconds / epochs);
}

async function raceOn(count, atMost) {
  const { train } = await loadCorpus({ name: "conll2000", train: count });
  const model = ChainModel.from(train, CHUNKING);
  const peer = peerOn(model, model.examples(train));

  const proof = runProgram("crf-fit.mjs", count);
  if (proof.stop !== "converged") throw new Error("SAG did not prove an optimum.");
  // The optimum is between these. We must come close to the lower, and CRFsuite only to the upper.
  const [lower, upper] = [proof.objective - proof.gap, proof.objective];
  const { epoch } = proof.objectives.find(({ objective }) => objective <= CLOSE * lower);
  function lbfgs() {
    const run = peer("lbfgs", { epsilon: 0, delta: 0, max_iterations: 1000 }, CLOSE * upper);
    if (run.loss <= CLOSE * upper && run.loss >= lower) return run;
    throw new Error(`CRFsuite ended at ${run.loss}, but the optimum is from ${lower} to ${upper}.`);
  }
  const runs = race(`within 0.1% of the optimum on ${count} sentences`, {
    ours: () => runProgram("crf-fit.mjs", count, epoch),
    peers: { "CRFsuite L-BFGS": lbfgs },
    rounds: 3,
    atMost,
    loss: { name: "objective", atMost: () => CLOSE * lower },
  });
  console.log(
    `    ${epoch} epochs against ${runs.fastest[0].epochs} iterations; ${model.dimension} features; ` +
      `the optimum is from ${lower.toFixed(5)} to ${upper.toFixed(5)}`,
  );
  return { ...runs, peer, upper };
}

export async function run(count = 8936) {
  const [tenth, whole] = [await raceOn(Math.round(count / 10)), await raceOn(count, SHARE)];
  const {
    ours,
    fastest: [lbfgs],
    peer,
    upper,
  } = whole;
  const sgd = sgdFor(peer, median(each(ours, "seconds")) / SHARE, lbfgs.seconds / lbfgs.epochs);
  report(
    "CRFsuite's SGD after at least twice our time, % above the optimum",
    [100 * (sgd.loss / upper - 1)],
    {
      atLeast: 100 * (CLOSE - 1),
      detail: `${shown(sgd.seconds)} s (${sgd.epochs} epochs)`,
    },
  );
  report("our peak memory, MB", each(ours, "megabytes"), { atMost: 2000 });
  reportGrowth("the random field", tenth, whole);
}
