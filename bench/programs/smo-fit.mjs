// One fit of the kernel SVM. A process of its own, for its peak memory.
import { loadDataset, Smo } from "marginlab";
import { cpuSeconds } from "./cpu-clock.mjs";

const { data, options } = JSON.parse(process.argv[2]);
const { train } = await loadDataset(data);
const started = cpuSeconds();
const svm = new Smo({ dimension: train.rows.dimension, ...options });
if (svm.fit(train).stop !== "converged") throw new Error("SMO did not converge.");
console.log(JSON.stringify({ seconds: cpuSeconds() - started, loss: -svm.dualObjective }));
