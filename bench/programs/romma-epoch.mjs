// One epoch of aggressive ROMMA on MNIST, as in the paper's Table I. A process of its own, for its peak memory.
import { createLearner, loadDataset, Random, Scorer, Trainer } from "marginlab";
import { cpuSeconds } from "./cpu-clock.mjs";

const { data, options } = JSON.parse(process.argv[2]);
const { train, test } = await loadDataset(data);
const started = cpuSeconds();
const shape = { dimension: 784, classes: 10 };
const model = createLearner("aggressive-romma", shape, { ...options, start: "origin" });
new Trainer(model, train, new Random(1).permutation(train.rows.count)).epoch();
const seconds = cpuSeconds() - started;
console.log(JSON.stringify({ seconds, loss: new Scorer(model, test.rows).errorPercent(test.labels) }));
