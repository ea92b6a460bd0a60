// The shortcuts of margin-rule.ts and one-hot-steps.ts against the learners' own steps, which a subclass always takes.
import { afterEach, describe, expect, it, vi } from "vitest";
import {
  createDataset,
  createLearner,
  PassiveAggressive,
  Perceptron,
  Random,
  SparseRows,
  Trainer,
} from "../../../src";
import { OneHotSteps } from "../../../src/learners/one-hot-steps";
import { denseRow, sparseExamples } from "../../support/examples";

const COUNT = 4500;
const oneHot = sparseExamples(1, { count: COUNT });
const real = sparseExamples(2, { count: 600, draw: (random) => random.normal() });
const compiledRuns = () => vi.spyOn(OneHotSteps.prototype, "run");
afterEach(() => void vi.restoreAllMocks());

function learnInTurn(learner, { rows, labels }, order) {
  for (const i of order) learner.learn(rows.vector(i), labels[i], i);
}

function outcomeOf(action) {
  try {
    return action();
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}

describe.each([
  ["perceptron", Perceptron, {}],
  ["PA-I", PassiveAggressive, { C: 0.1 }],
  ["PA-II", PassiveAggressive, { variant: "PA-II", C: 0.3 }],
  ["PA", PassiveAggressive, { variant: "PA" }],
])("%s", (_, Type, options) => {
  const pair = (more = {}) =>
    [Type, class extends Type {}].map((Kind) => new Kind({ dimension: 40, ...options, ...more }));

  it.each(["1", "0"])(
    "has the bits of single steps after a trainer's epochs, with MARGINLAB_SIMD=%s",
    (simd) => {
      vi.stubEnv("MARGINLAB_SIMD", simd);
      const runs = compiledRuns();
      const [quick, plain] = pair();
      const data = { rows: oneHot.rows, labels: oneHot.labels.slice() };
      const trainer = new Trainer(quick, data);
      const order = new Random(1).permutation(COUNT);
      for (const [from, to] of [
        [0, COUNT],
        [0, 7],
        [7, 1000],
        [0, COUNT],
      ]) {
        trainer.advance(from, to, order);
        learnInTurn(plain, data, order.subarray(from, to));
        // What happens between two calls must count.
        for (const learner of [quick, plain]) learner.learn(denseRow(real, from), 1);
        data.labels[order[500]] *= -1;
        expect(quick.saveState()).toEqual(plain.saveState());
      }
      expect(runs).toHaveBeenCalledTimes(simd === "1" ? 3 : 0);
    },
  );

  it("trains on a slice of larger arrays", () => {
    const { offsets, indices, values } = oneHot.rows;
    const data = {
      rows: new SparseRows(40, offsets.subarray(100, 601), indices, values),
      labels: oneHot.labels.subarray(100, 600),
    };
    const runs = compiledRuns();
    const [quick, plain] = pair();
    new Trainer(quick, data).epoch();
    learnInTurn(plain, data, data.labels.keys());
    expect(quick.saveState()).toEqual(plain.saveState());
    expect(runs).toHaveBeenCalledOnce();
  });

  it.each([
    ["other values", real, {}, 1],
    ["a diagonal term", oneHot, { diagonal: 2 }, 1],
    ["a lazy factor", oneHot, {}, 0.3],
  ])("has the same bits with %s", (_, data, more, factor) => {
    const [trained, plain] = pair(more);
    const [single] = pair(more);
    for (let epoch = 0; epoch < 2; epoch++) {
      for (const learner of [trained, plain, single]) learner.weights.scale(factor);
      new Trainer(trained, data).epoch();
      for (const learner of [plain, single]) learnInTurn(learner, data, data.labels.keys());
    }
    expect(trained.saveState()).toEqual(plain.saveState());
    expect(single.saveState()).toEqual(plain.saveState());
    expect(single.score(real.rows.vector(0))).toBe(plain.score(real.rows.vector(0)));
  });

  it("stops at the step that overflows, with the same message and state", () => {
    const vectors = Array.from({ length: 600 }, (_, i) => ({
      indices: i === 400 ? [38, 39] : [i % 7],
      values: i === 400 ? [1, 1] : [1],
    }));
    const data = createDataset(vectors, oneHot.labels.subarray(0, 600), { dimension: 40 });
    // The first makes the score overflow, and the second the norm, unless C caps the step.
    for (const weight of [1e308, 6e307]) {
      const [quick, plain] = pair().map((learner) => {
        learner.weights.stored.fill(-data.labels[400] * weight, 38);
        return [outcomeOf(() => new Trainer(learner, data).epoch()), learner.saveState()];
      });
      if (weight === 1e308 || options.C !== 0.1)
        expect(quick[0]).toMatch(/^DivergenceError: Diverged at step 401\./);
      expect(quick).toEqual(plain);
    }
  });

  it("scores, learns or refuses each odd example as the plain path does", () => {
    const [quick, plain] = pair();
    const odd = [
      NaN,
      Infinity,
      "1",
      null,
      undefined,
      true,
      1n,
      0,
      -0,
      -1,
      0.5,
      39,
      40,
      2 ** 32,
      1e-200,
      1e200,
    ];
    const examples = [
      ...odd.flatMap((item) => [
        { indices: [item], values: [1] },
        { indices: [1, item], values: [1, 2] },
        { indices: [3], values: [item] },
        { indices: [3, 5], values: [1, item] },
        { indices: item, values: [1] },
        { indices: [1], values: item },
        { indices: item, values: item },
        item,
      ]),
      { indices: [2, 2], values: [1, 1] },
      { indices: [], values: [] },
      { indices: [1], values: [1, 2] },
    ];
    for (const x of examples) {
      const outcomes = (learner) =>
        [() => learner.score(x), () => learner.learn(x, 1), () => learner.learn(x, -1)].map(outcomeOf);
      expect(outcomes(quick)).toEqual(outcomes(plain));
      expect(quick.saveState()).toEqual(plain.saveState());
    }
  });

  it("follows a subclass that overrides the step or the score", () => {
    class Idle extends Type {
      plan() {
        return false;
      }
      scoreRow() {
        return 7;
      }
    }
    const idle = new Idle({ dimension: 40 });
    new Trainer(idle, oneHot).epoch();
    learnInTurn(idle, oneHot, [0, 1, 2]);
    expect(idle.counts).toEqual({ examples: COUNT + 3, mistakes: COUNT + 3, updates: 0 });
    expect(idle.score(oneHot.rows.vector(0))).toBe(7);
  });
});

it.each(["voted-perceptron", "averaged-perceptron"])("%s keeps its own step", (name) => {
  const [trained, dense] = [0, 1].map(() => createLearner(name, { dimension: 40 }));
  new Trainer(trained, oneHot).epoch();
  oneHot.labels.forEach((y, i) => dense.learn(denseRow(oneHot, i), y, i));
  expect(trained.saveState()).toEqual(dense.saveState());
  expect(trained.score(oneHot.rows.vector(1))).toBe(dense.score(denseRow(oneHot, 1)));
});
