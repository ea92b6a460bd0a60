// Times `predict` and then `learn` on each example of a file, for each of STREAMS new learners.
import { PassiveAggressive, readDataset } from "marginlab";
import { cpuSeconds } from "./cpu-clock.mjs";

const [path, streams] = process.argv.slice(2);
const { rows, labels } = await readDataset(path);
// Plain arrays, as a user's own stream would give them.
const examples = Array.from(labels, (_, i) => {
  const { indices, values } = rows.vector(i);
  return { indices: Array.from(indices), values: Array.from(values) };
});

function countMistakes(learner) {
  let mistakes = 0;
  for (let i = 0; i < examples.length; i++) {
    if (learner.predict(examples[i]) !== labels[i]) mistakes++;
    learner.learn(examples[i], labels[i]);
  }
  return mistakes;
}

let mistakes;
const times = Array.from({ length: Number(streams) }, () => {
  const started = cpuSeconds();
  mistakes = countMistakes(new PassiveAggressive({ dimension: rows.dimension }));
  return cpuSeconds() - started;
});
console.log(JSON.stringify({ times, loss: (100 * mistakes) / examples.length }));
