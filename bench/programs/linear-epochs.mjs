// Times FITS fits of a learner, each with its own seed. linear-epochs.py is the other side.
import { writeFileSync } from "node:fs";
import { createLearner, Random, readDataset, Scorer, Trainer } from "marginlab";
import { cpuSeconds } from "./cpu-clock.mjs";

const [path, name, epochs, fits, ordersPath] = process.argv.slice(2);
const data = await readDataset(path);
const { count, dimension } = data.rows;

function fit(seed) {
  const learner = createLearner(name, { dimension });
  const [trainer, random] = [new Trainer(learner, data), new Random(seed)];
  for (let epoch = 0; epoch < Number(epochs); epoch++) trainer.epoch(random.permutation(count));
  return learner;
}

const times = [];
let learner;
for (let seed = 1; seed <= Number(fits); seed++) {
  const started = cpuSeconds();
  learner = fit(seed);
  times.push(cpuSeconds() - started);
}

const random = new Random(Number(fits));
for (let epoch = 0; epoch < Number(epochs); epoch++)
  writeFileSync(ordersPath, random.permutation(count), { flag: epoch === 0 ? "w" : "a" });
const loss = new Scorer(learner, data.rows).errorPercent(data.labels);
console.log(JSON.stringify({ times, loss, weights: [...learner.weights.toArray()] }));
