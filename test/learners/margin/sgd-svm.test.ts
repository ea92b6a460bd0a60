import { describe, expect, it, vi } from "vitest";
import {
  createDataset,
  createLearner,
  DivergenceError,
  dot,
  DualCoordinateDescent,
  parseModel,
  Pegasos,
  planGrid,
  PrimalWeights,
  ProximalCoordinateDescent,
  Random,
  separableData,
  serializeModel,
  SgdM,
  SgdR,
  SgdS,
  squaredNorm,
  trainingOnly,
} from "../../../src";
import { runTrial } from "../../../src/experiment/trial";
import { GrowingThreshold, marginErrors } from "../../../src/learners/margin/sgd-svm/growing-threshold";
import { Patterns } from "../../../src/learners/margin/sgd-svm/patterns";
import { resample, shuffle } from "../../../src/learners/margin/sgd-svm/visiting-order";
import { range } from "../../../src/math/arrays";
import { distance, examplesOf, sparseExamples, weightsOf, withLabelNoise } from "../../support/examples";

function noisy(seed, count = 40, dimension = 2) {
  const random = new Random(seed);
  return withLabelNoise(separableData(random, { count, dimension }), random, 0.15);
}

/** Every value is 0 or 1, some rows are empty, and there are more rows than one block holds. */
function oneHot(seed) {
  const random = new Random(seed);
  const points = Array.from({ length: 300 }, () => Array.from({ length: 5 }, () => random.integer(2)));
  const labels = points.map((x) => (x[0] + x[1] - x[2] - x[3] + random.normal() > 0 ? 1 : -1));
  return createDataset(points, labels);
}

const objectiveOf = (examples, C, w) =>
  examples.reduce((sum, { x, y }) => sum + C * Math.max(0, 1 - y * dot(w, x)), squaredNorm(w) / 2);

function convexMinimum(f) {
  let [low, high] = [-50, 50];
  for (let step = 0; step < 70; step++) {
    const [left, right] = [(2 * low + high) / 3, (low + 2 * high) / 3];
    if (f(left) < f(right)) high = right;
    else low = left;
  }
  return f(low);
}

/** The smallest objective in two dimensions, by a search that knows nothing of duality. */
function optimumOf(data, C) {
  const examples = examplesOf(data);
  return convexMinimum((u) => convexMinimum((v) => objectiveOf(examples, C, [u, v])));
}

const problems = [0.05, 1, 10].map((C, seed) => {
  const data = noisy(seed);
  return { C, data, optimum: optimumOf(data, C) };
});

/** Equations (1) to (3) as printed, on dense weights, and Pegasos's projection if asked for. */
function descend(examples, lambda, project = false) {
  let w = examples[0].x.map(() => 0);
  examples.forEach(({ x, y }, t) => {
    const gain = y * dot(w, x) <= 1 ? y / (lambda * (t + 1)) : 0;
    w = w.map((value, j) => (t / (t + 1)) * value + gain * x[j]);
    const excess = Math.sqrt(lambda * squaredNorm(w));
    if (project && excess > 1) w = w.map((value) => value / excess);
  });
  return w;
}

function perceptronOn(data, C) {
  const weights = new PrimalWeights(data.rows.dimension);
  return { weights, perceptron: new GrowingThreshold({ patterns: new Patterns(data), C, weights }) };
}

describe("the perceptron with a growing threshold", () => {
  it.each([
    ["real", 1, noisy(1, 300, 5)],
    ["real", 5, noisy(2, 300, 5)],
    ["one-hot", 1, oneHot(3)],
    ["one-hot", 5, oneHot(4)],
  ])("is gradient descent, with w = a/(λt), on %s data presented %i times", (_, multiplicity, data) => {
    const C = Math.PI / 10;
    const examples = examplesOf(data);
    const random = new Random(1);
    const sequence = Int32Array.from({ length: 700 }, () => random.integer(300));
    const { weights, perceptron } = perceptronOn(data, C);
    perceptron.present(sequence, multiplicity);
    const steps = [...sequence].flatMap((i) => new Array(multiplicity).fill(examples[i]));
    const w = descend(steps, 1 / (C * 300));
    expect(distance(weights.toArray(), w)).toBeLessThan(1e-11);
    expect(weights.squaredNorm).toBeCloseTo(squaredNorm(w), 9);
  });

  it("counts a margin of exactly 1 as an error, and only shrinks above it", () => {
    // λ = 1: the second example meets w = 1, and the third w = 1 again.
    const { weights, perceptron } = perceptronOn(createDataset([[1], [1], [2], [0]], [1, 1, 1, 1]), 0.25);
    perceptron.present(range(3), 1);
    expect([perceptron.errors, weights.toArray()[0]]).toEqual([2, 2 / 3]);
  });

  it("takes the running loss of a repeated example once, on arrival", () => {
    // λ = 1: after five steps on the first example w = 1, so the second arrives with a margin of −2.
    const { perceptron } = perceptronOn(createDataset([[1], [2]], [1, -1]), 0.5);
    expect(perceptron.present(range(2), 5)).toBe(1 + 3);
  });

  it.each([0.01, 1, 100])("keeps ‖w‖ within Proposition 1's bound and R/λ at C = %d", (C) => {
    const data = noisy(5, 40, 4);
    const lambda = 1 / (C * 40);
    const R2 = Math.max(...examplesOf(data).map(({ x }) => squaredNorm(x)));
    const { weights, perceptron } = perceptronOn(data, C);
    const random = new Random(2);
    for (let t = 1; t <= 500; t++) {
      perceptron.present(Int32Array.of(random.integer(40)), 1);
      const bound = Math.min((1 + (R2 / lambda - 1) / t) / lambda, R2 / lambda ** 2);
      expect(squaredNorm(weights.toArray())).toBeLessThanOrEqual(bound * (1 + 1e-12));
    }
  });

  it("counts the errors of a multiple update as single steps do (Proposition 3)", () => {
    // Whole numbers are exact, and land on every boundary of the formula.
    const random = new Random(3);
    const cases = Array.from({ length: 5000 }, () => [
      random.integer(81) - 50,
      random.integer(9),
      1 + random.integer(5),
      1 + random.integer(7),
    ]);
    const stepped = cases.map(([excess, q, lambda, multiplicity]) => {
      let errors = 0;
      for (let k = 0; k < multiplicity; k++) if (excess + errors * q - k * lambda <= 0) errors++;
      return errors;
    });
    expect(cases.map((values) => marginErrors(...values))).toEqual(stepped);
  });
});

describe.each([
  ["SGD-s", SgdS],
  ["SGD-m", SgdM],
])("%s", (_, Solver) => {
  it.each(problems)("stays below the optimum with its bound at C = $C (Proposition 2)", (problem) => {
    const svm = new Solver({ dimension: 2, C: problem.C, tolerance: 1e-12, maxEpochs: 300 });
    const bounds = [];
    svm.fit(problem.data, { onProgress: () => bounds.push(svm.dualObjective) });
    expect(Math.max(...bounds)).toBeLessThanOrEqual(problem.optimum * (1 + 1e-9));
    expect(bounds.at(-1)).toBeGreaterThan(0.9 * problem.optimum);
  });

  it.each(problems)("stops only within its tolerance of the optimum at C = $C", ({ C, data, optimum }) => {
    // A huge comparison coefficient lets every epoch through to the exact test.
    for (const options of [{ tolerance: 0.1 }, { tolerance: 1e-3 }, { tolerance: 0.01, comparison: 1e9 }]) {
      const svm = new Solver({ dimension: 2, C, maxEpochs: 100_000, ...options });
      const { stop, violation } = svm.fit(data);
      const objective = objectiveOf(examplesOf(data), C, weightsOf(svm));
      expect(stop).toBe("converged");
      expect(svm.objective / objective).toBeCloseTo(1, 12);
      expect(objective / svm.dualObjective - 1).toBeLessThanOrEqual(options.tolerance);
      expect(objective / optimum - 1).toBeLessThanOrEqual(options.tolerance);
      expect(violation).toBeCloseTo(1 - svm.dualObjective / objective, 9);
    }
  });

  it("has dual variables in [0, C] after every epoch, and their Lagrangian as its bound", () => {
    // With orthogonal examples, weight k is α_k times the example's one value.
    const lengths = [0.2, 1, 3, 7];
    const points = lengths.map((length, k) => lengths.map((_, j) => (j === k ? length : 0)));
    const svm = new Solver({ dimension: 4, C: 0.7, tolerance: 1e-12, maxEpochs: 30 });
    const onProgress = () => {
      const w = weightsOf(svm);
      const alphas = w.map((value, k) => value / lengths[k]);
      expect(Math.min(...alphas)).toBeGreaterThanOrEqual(0);
      expect(Math.max(...alphas)).toBeCloseTo(0.7, 12);
      const lagrangian = alphas.reduce((sum, alpha) => sum + alpha, -squaredNorm(w) / 2);
      expect(svm.dualObjective).toBeCloseTo(Math.max(0, lagrangian), 12);
    };
    expect(svm.fit(createDataset(points, [1, 1, 1, 1]), { onProgress }).stop).toBe("budget");
  });

  it("reports the exact gap when its budget ends the run", () => {
    const { C, data } = problems[1];
    const svm = new Solver({ dimension: 2, C, tolerance: 1e-9, maxEpochs: 20 });
    const { stop, violation } = svm.fit(data);
    expect([stop, svm.epochs]).toEqual(["budget", 20]);
    expect(violation).toBeCloseTo(
      1 - svm.dualObjective / objectiveOf(examplesOf(data), C, weightsOf(svm)),
      12,
    );
  });
});

describe("SGD-m", () => {
  it("makes the first four of every nine passes multiple", () => {
    // So short an example is an error at every presentation. Its two labels keep the gap open.
    const data = createDataset([[1e-3], [1e-3]], [1, -1]);
    const totals = [0];
    new SgdM({ dimension: 1, tolerance: 1e-300, comparison: 1e-9, maxEpochs: 11 }).fit(data, {
      onProgress: ({ updates }) => totals.push(updates),
    });
    expect(totals.slice(1).map((total, T) => (total - totals[T]) / 2)).toEqual([
      5, 5, 5, 5, 1, 1, 1, 1, 1, 5, 5,
    ]);
  });

  it("would overshoot the optimum if its bound counted passes", () => {
    const { C, data, optimum } = problems[1];
    const svm = new SgdM({ dimension: 2, C, tolerance: 1e-9, maxEpochs: 90 });
    const { updates } = svm.fit(data);
    const boundAt = (T) => (C * updates) / T - svm.weights.squaredNorm / 2;
    expect(boundAt(90)).toBeGreaterThan(2 * optimum);
    expect(svm.dualObjective).toBeCloseTo(boundAt(10 * (4 * 5 + 5)), 9);
  });

  it("is SGD-s at multiplicity 1", () => {
    const [single, multiple] = [new SgdS({ dimension: 2 }), new SgdM({ dimension: 2, multiplicity: 1 })];
    expect(multiple.fit(problems[1].data)).toEqual(single.fit(problems[1].data));
    expect(weightsOf(multiple)).toEqual(weightsOf(single));
  });
});

it.each(problems)("SGD-r nears the optimum at C = $C, and certifies nothing", ({ C, data, optimum }) => {
  const svm = new SgdR({ dimension: 2, C, maxEpochs: 3000 });
  expect(svm.fit(data)).toMatchObject({ stop: "budget", violation: 1 });
  expect(svm.dualObjective).toBe(0);
  expect(objectiveOf(examplesOf(data), C, weightsOf(svm)) / optimum).toBeLessThan(1.01);
});

describe("Pegasos", () => {
  const examples = [{ x: [0, 0, 0, 0], y: 1 }, ...examplesOf(noisy(6, 200, 4))];

  it.each([{ project: false }, { project: true }, { project: true, kernel: "linear" }])(
    "follows the printed recurrence with %j",
    (options) => {
      const pegasos = new Pegasos({ dimension: 4, lambda: 0.003, ...options });
      for (const { x, y } of examples) pegasos.learn(x, y);
      const w = descend(examples, 0.003, options.project);
      expect(distance(weightsOf(pegasos), w)).toBeLessThan(1e-10);
      expect(pegasos.weights.squaredNorm).toBeCloseTo(squaredNorm(w), 8);
    },
  );

  it("stays in its ball when every projection is drastic", () => {
    const pegasos = new Pegasos({ dimension: 4, lambda: 1e-12 });
    for (const { x, y } of examples) {
      pegasos.learn(x, y);
      expect(1e-12 * squaredNorm(weightsOf(pegasos))).toBeLessThan(1 + 1e-9);
    }
    expect(distance(weightsOf(pegasos), descend(examples, 1e-12, true))).toBeLessThan(1e-6);
  });

  it("refuses a step that would overflow, and stays as it was", () => {
    const pegasos = new Pegasos({ dimension: 1 });
    pegasos.learn([1], 1);
    const before = serializeModel(pegasos);
    expect(() => pegasos.learn([1e200], -1)).toThrow(DivergenceError);
    expect(serializeModel(pegasos)).toBe(before);
  });
});

describe.each([true, false])("dual coordinate descent with shrinking %s", (shrinking) => {
  const exact = { tolerance: 1e-9, maxEpochs: 100_000, shrinking };

  it.each(problems)("finds the optimum that a direct search finds at C = $C", ({ C, data, optimum }) => {
    const svm = new DualCoordinateDescent({ dimension: 2, C, ...exact });
    expect(svm.fit(data).stop).toBe("converged");
    expect(objectiveOf(examplesOf(data), C, weightsOf(svm)) / optimum).toBeCloseTo(1, 7);
    expect(svm.dualObjective / optimum).toBeCloseTo(1, 7);
  });

  it.each([
    ["real", noisy(7, 300, 5)],
    ["one-hot", oneHot(8)],
  ])("closes the duality gap on %s data", (_, data) => {
    const svm = new DualCoordinateDescent({ dimension: 5, ...exact });
    svm.fit(data);
    expect(objectiveOf(examplesOf(data), 1, weightsOf(svm)) / svm.dualObjective).toBeCloseTo(1, 8);
  });

  it("does not mistake equal gradients for small ones", () => {
    // The examples are orthogonal, so the first pass sees the gradient −1 twice.
    const data = createDataset(
      [
        [1, 0],
        [0, 1],
      ],
      [1, 1],
    );
    const progress = [];
    new DualCoordinateDescent({ dimension: 2, C: 5, shrinking }).fit(data, {
      onProgress: (p) => progress.push(p),
    });
    expect(progress.map(({ violation }) => violation)).toEqual([1, 0]);
  });

  it("stops at its budget, and says how far it is from the optimality conditions", () => {
    const svm = new DualCoordinateDescent({ dimension: 2, C: 10, ...exact, maxEpochs: 2 });
    const { stop, violation } = svm.fit(problems[2].data);
    expect([stop, svm.epochs]).toEqual(["budget", 2]);
    expect(violation).toBeGreaterThan(0.1);
    expect(svm.dualObjective).toBeLessThan(problems[2].optimum);
  });
});

describe("proximal coordinate descent", () => {
  it.each(problems)(
    "brackets the optimum of a direct search after every epoch at C = $C",
    ({ C, data, optimum }) => {
      const svm = new ProximalCoordinateDescent({
        dimension: data.rows.dimension,
        C,
        tolerance: 1e-6,
        maxEpochs: 100_000,
      });
      const objective = () => objectiveOf(examplesOf(data), C, svm.weights.toArray());
      let previous = Infinity;
      for (const run = svm.fitByEpoch(data); !run.next().done;) {
        expect(svm.dualObjective).toBeLessThanOrEqual(optimum * (1 + 1e-9));
        expect(objective()).toBeLessThanOrEqual(previous * (1 + 1e-12));
        previous = objective();
      }
      expect(svm.objective / objective()).toBeCloseTo(1, 10);
      expect(svm.objective).toBeLessThanOrEqual((1 + 1e-6) * svm.dualObjective);
      expect(svm.objective / optimum).toBeCloseTo(1, 5);
    },
  );

  it("proves 1% sooner than the plain solver's own bound gets there, where many α must reach C", () => {
    const data = sparseExamples(1, { count: 2000 });
    const svm = new ProximalCoordinateDescent({ dimension: 40, C: 10 });
    expect(svm.fit(data).stop).toBe("converged");
    const plain = new DualCoordinateDescent({ dimension: 40, C: 10, maxEpochs: svm.epochs });
    plain.fit(data);
    expect(plain.dualObjective).toBeLessThan(0.9 * svm.dualObjective);
  });

  it("reports its gap when its budget ends the run", () => {
    const svm = new ProximalCoordinateDescent({ dimension: 40, tolerance: 1e-9, maxEpochs: 3 });
    const { stop, violation } = svm.fit(sparseExamples(1, { count: 300 }));
    expect([stop, violation]).toEqual(["budget", 1 - svm.dualObjective / svm.objective]);
  });
});

it.each([
  ["dual-coordinate-descent", { C: 0.5 }],
  ["dual-coordinate-descent", { shrinking: false, maxEpochs: 5 }],
  ["proximal-coordinate-descent", {}],
  ["sgd-m", { maxEpochs: 5 }],
])("%s %j gives the same bits on one-hot rows with and without its compiled loops", (name, options) => {
  const data = sparseExamples(2, { count: 9001 });
  const fit = () => {
    const svm = createLearner(name, { dimension: 40 }, options);
    return [svm.fit(data, { order: new Random(3).permutation(9001) }), serializeModel(svm)];
  };
  expect(new Patterns(data).packed).toBeDefined();
  const compiled = fit();
  vi.stubEnv("MARGINLAB_SIMD", "0");
  expect(new Patterns(data).packed).toBeUndefined();
  expect(fit()).toEqual(compiled);
});

it("saves visits by shrinking", () => {
  const [shrunk, full] = [true, false].map((shrinking) => {
    const svm = new DualCoordinateDescent({ dimension: 5, tolerance: 1e-6, maxEpochs: 100_000, shrinking });
    svm.fit(noisy(7, 300, 5));
    return svm.epochs;
  });
  expect(shrunk).toBeLessThan(full / 3);
});

describe.each(["sgd-r", "sgd-s", "sgd-m", "dual-coordinate-descent", "proximal-coordinate-descent"])(
  "%s",
  (name) => {
    const { data } = problems[1];
    const create = (options) => createLearner(name, { dimension: 2 }, options);

    it("reports values too large for doubles, and leaves a model that can be saved", () => {
      const svm = create();
      expect(
        svm.fit(
          createDataset(
            [
              [1e200, 0],
              [0, 1],
            ],
            [1, -1],
          ),
        ).stop,
      ).toBe("diverged");
      expect(parseModel(serializeModel(svm)).score([1, 1])).toBe(0);
    });

    it("depends on its seed and the given order, and leaves that order as it was", () => {
      const order = range(40).reverse();
      const runs = [[1], [2], [1, order]].map(([seed, order]) => {
        const svm = create({ seed, maxEpochs: 2 });
        svm.fit(data, { order });
        return String(weightsOf(svm));
      });
      expect(new Set(runs).size).toBe(3);
      expect(order).toEqual(range(40).reverse());
    });

    it("pauses between epochs with the model that a shorter fit gives", () => {
      const [paused, short] = [create(), create({ maxEpochs: 2 })];
      paused.fit(problems[0].data);
      const epochs = paused.fitByEpoch(data);
      expect([epochs.next().done, epochs.next().done]).toEqual([false, false]);
      short.fit(data);
      expect(distance(weightsOf(paused), weightsOf(short))).toBeLessThan(1e-12);
      expect(() => paused.fitByEpoch(data, range(3))).toThrow("order must hold");
    });
  },
);

describe("the visiting order", () => {
  function chiSquare(cells, outcome) {
    const counts = new Map();
    for (let k = 0; k < 500 * cells; k++) {
      const key = outcome();
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    expect(counts.size).toBe(cells);
    return [...counts.values()].reduce((sum, count) => sum + (count - 500) ** 2 / 500, 0);
  }

  // The limits are the 99.9% quantiles for 23 and 26 degrees of freedom.
  it("gives every permutation of the front equally often", () => {
    const random = new Random(1);
    const statistic = chiSquare(24, () => {
      const items = range(6);
      shuffle(items, 4, random);
      return String(items);
    });
    expect(statistic).toBeLessThan(49.7);
  });

  it("gives every sample equally often", () => {
    const random = new Random(1);
    const statistic = chiSquare(27, () => {
      const sample = new Int32Array(3);
      resample(sample, range(3), random);
      return String(sample);
    });
    expect(statistic).toBeLessThan(54.1);
  });
});

describe("the protocol svm-objective", () => {
  const { C, data, optimum } = problems[1];

  async function measure(learner, options, settings) {
    const dataset = { name: "noisy", data: trainingOnly(data) };
    const learners = [{ label: learner, learner, options }];
    const [job] = planGrid({ protocol: "svm-objective", dataset, learners, settings }, 1);
    return (await runTrial(job.trial, job)).measurements;
  }

  it.each([
    ["pegasos", { lambda: 1 / (C * 40) }],
    ["sgd-s", { C, tolerance: 1e-9 }],
  ])("ends %s at the first epoch that meets the target", async (learner, options) => {
    const target = 1.001 * optimum;
    const rows = await measure(learner, options, { target, checkpoints: 10_000 });
    expect(rows.map(({ epoch }) => epoch - 1)).toEqual([...rows.keys()]);
    expect(rows.findIndex(({ objective }) => objective <= target)).toBe(rows.length - 1);
    expect(rows.at(-1).objective).toBeGreaterThanOrEqual(optimum);
    expect(await measure(learner, options, { target })).toMatchObject([
      { epoch: rows.length, stop: "target" },
    ]);
  });

  it("spaces its checkpoints evenly on a log scale, and says why the run ended", async () => {
    const rows = await measure("sgd-r", {}, { checkpoints: 2, maxEpochs: 50 });
    expect(rows.map(({ epoch }) => epoch)).toEqual([1, 4, 10, 32, 50]);
    expect(rows.map(({ stop }) => stop).slice(-2)).toEqual(["running", "budget"]);
    expect(await measure("sgd-m", {}, {})).toMatchObject([{ stop: "converged" }]);
  });

  it("refuses a learner that does not minimise this objective", async () => {
    await expect(measure("perceptron")).rejects.toThrow("svm-objective needs");
    await expect(measure("pegasos", { kernel: "gaussian" })).rejects.toThrow("svm-objective needs");
  });
});
