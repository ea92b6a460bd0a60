// Does a job of cases/linear-svm.mjs: finds the loosest stops, or times them. linear-svm.py is the other side.
import { createLearner, dot, readDataset, squaredNorm } from "marginlab";
import { cpuSeconds } from "./cpu-clock.mjs";

const { path, C, search, stops, learner } = JSON.parse(process.argv[2]);
const data = await readDataset(path, { bias: false });

function fit(stop) {
  const started = cpuSeconds();
  const svm = createLearner(learner, { dimension: data.rows.dimension }, { C, ...stop });
  svm.fit(data);
  return { seconds: cpuSeconds() - started, weights: svm.weights.toArray() };
}

/** Computed here, so that the solver is not its own judge. */
function objectiveOf({ weights }) {
  const hinge = (y, i) => Math.max(0, 1 - y * dot(weights, data.rows.vector(i)));
  return squaredNorm(weights) / 2 + C * data.labels.reduce((sum, y, i) => sum + hinge(y, i), 0);
}

if (search) {
  const loosest = (seed) => search.tolerances.find((tolerance) => objectiveOf(fit({ seed, tolerance })) <= search.target);
  console.log(JSON.stringify({ stops: search.seeds.map((seed) => ({ seed, tolerance: loosest(seed) })) }));
} else {
  const first = fit(stops[0]).seconds;
  const fits = stops.map(fit);
  console.log(JSON.stringify({ first, times: fits.map(({ seconds }) => seconds), objectives: fits.map(objectiveOf) }));
}
