import { createDataset, Random } from "../../src";

export function denseRow({ rows }, i) {
  const { indices, values } = rows.vector(i);
  const x = new Array(rows.dimension).fill(0);
  for (let k = 0; k < indices.length; k++) x[indices[k]] = values[k];
  return x;
}

export const examplesOf = (data) => Array.from(data.labels, (y, i) => ({ x: denseRow(data, i), y }));

/** A linear learner's weights, read through its public scores. */
export function weightsOf(learner) {
  const unit = (i) => Array.from({ length: learner.dimension }, (_, j) => Number(i === j));
  const bias = learner.score(unit(-1));
  return Array.from({ length: learner.dimension }, (_, i) => learner.score(unit(i)) - bias);
}

/** Class c lies along axis c, so each is separable from the rest by a plane through the origin. */
export function clusters(seed, { count, dimension = 6, classes = 3 }) {
  const random = new Random(seed);
  const labels = Array.from({ length: count }, (_, i) => i % classes);
  const noise = () => (random.uniform() < 0.3 ? 0 : random.uniform(-0.3, 0.3));
  const points = labels.map((c) =>
    Array.from({ length: dimension }, (_, j) => noise() + (j === c ? 2 : j < classes ? -1 : 0)),
  );
  return createDataset(points, labels, { classes: Array.from({ length: classes }, (_, c) => `c${c}`) });
}

/** `data` with about `rate` of its −1/+1 labels flipped. */
export function withLabelNoise(data, random, rate) {
  return { rows: data.rows, labels: data.labels.map((y) => (random.uniform() < rate ? -y : y)) };
}

export const distance = (a, b) => Math.hypot(...Array.from(a, (value, i) => value - b[i]));

/** Noisy labels on rows of 0 to `longest` entries, each of which is `draw(random)`. */
export function sparseExamples(seed, { count, dimension = 40, longest = 13, draw = (_) => 1 }) {
  const random = new Random(seed);
  const vectors = Array.from({ length: count }, () => {
    const indices = [
      ...random
        .permutation(dimension)
        .subarray(0, random.integer(longest + 1))
        .sort(),
    ];
    return { indices, values: indices.map(() => draw(random)) };
  });
  const labels = vectors.map(({ indices }) =>
    indices.reduce((sum, j) => sum + (j % 2) - 0.5, random.normal()) > 0 ? 1 : -1,
  );
  return createDataset(vectors, labels, { dimension });
}
