// SAG-NUS* on the first so many sentences of CoNLL-2000. A process of its own, for its peak memory.
// Given a number of epochs, it times them. Otherwise it proves the optimum, and lists the objectives on the way.
import { ChainModel, crfObjective, CrfSag, loadCorpus } from "marginlab";
import { CHUNKING } from "./chunking.mjs";
import { cpuSeconds } from "./cpu-clock.mjs";

const [count, epochs] = process.argv.slice(2).map(Number);
const { train } = await loadCorpus({ name: "conll2000", train: count });
const model = ChainModel.from(train, CHUNKING);
const examples = model.examples(train);

const objectives = [];
const started = cpuSeconds();
const learner = new CrfSag({ model, epochs: 200, tolerance: 1e-4 });
const objective = () => crfObjective(model, examples, learner.weights);
const { stop, measures } = learner.fit(examples, {
  onEpoch({ epoch, measures: { objectiveEstimate, gapEstimate } }) {
    // Watching costs half an epoch, so it is left out while the solver is far off. That can only delay its finish.
    if (!epochs && gapEstimate < 0.01 * objectiveEstimate) objectives.push({ epoch, objective: objective() });
    return epoch === epochs;
  },
});
const seconds = cpuSeconds() - started;
console.log(JSON.stringify({ ...measures, objectives, stop, seconds, loss: objective() }));
