import { expect, it } from "vitest";
import {
  DualCoordinateDescent,
  loadDataset,
  ProximalCoordinateDescent,
  SgdM,
  SgdS,
  squaredNorm,
} from "../../src";
import { runPeer } from "../support/peers";

function solve(data, C) {
  const svm = new DualCoordinateDescent({
    dimension: data.rows.dimension,
    C,
    tolerance: 1e-6,
    maxEpochs: 10_000,
  });
  expect(svm.fit(data).stop).toBe("converged");
  return svm;
}

// LIBLINEAR stops after 1000 passes, so these are problems that it finishes.
it.each([
  ["a9a", 0.01],
  ["w8a", 0.05],
  ["rcv1-small", 1],
])("both dual solvers reach the objective of liblinear-train on %s at C = %d", async (name, C) => {
  const { train } = await loadDataset(name);
  const svm = solve(train, C);
  const printed = runPeer("liblinear-train", `-s 3 -c ${C} -e 0.001`, train);
  const objective = -Number(/Objective value = (\S+)/.exec(printed)[1]);
  expect(printed).not.toContain("WARNING");
  expect(svm.dualObjective / objective).toBeCloseTo(1, 6);
  expect(svm.objective / objective).toBeCloseTo(1, 6);

  const proximal = new ProximalCoordinateDescent({ dimension: train.rows.dimension, C, tolerance: 1e-5 });
  expect(proximal.fit(train).stop).toBe("converged");
  expect(proximal.dualObjective).toBeLessThanOrEqual(svm.objective);
  expect(proximal.objective / objective).toBeCloseTo(1, 4);
});

it.each([
  ["a9a", 1149.893, 1149.904, 3],
  ["w8a", 755.1064, 755.1139, 4],
])(
  "the optimum of %s at C = 0.1 lies in Table 1's bracket, and in SGD's own",
  async (name, low, high, decimals) => {
    const { train } = await loadDataset(name);
    const { objective, dualObjective } = solve(train, 0.1);
    expect(Number(dualObjective.toFixed(decimals))).toBeGreaterThanOrEqual(low);
    expect(Number(objective.toFixed(decimals))).toBeLessThanOrEqual(high);
    for (const Solver of [SgdS, SgdM]) {
      const sgd = new Solver({ dimension: train.rows.dimension, C: 0.1, tolerance: 0.02 });
      expect(sgd.fit(train).stop).toBe("converged");
      expect(sgd.dualObjective).toBeLessThan(dualObjective);
      expect(sgd.objective).toBeLessThan(1.02 * dualObjective);
    }
  },
);

it("loads the small RCV1 sample as stories of unit length", async () => {
  const parts = Object.values(await loadDataset("rcv1-small"));
  const counts = parts.map(({ labels }) => [1, -1].map((y) => labels.filter((label) => label === y).length));
  expect(counts).toEqual([
    [459, 541],
    [245, 255],
  ]);
  for (const { rows } of parts) {
    for (let i = 0; i < rows.count; i++) expect(squaredNorm(rows.vector(i))).toBeCloseTo(1, 5);
    expect(rows.indices.every((index) => index < rows.dimension)).toBe(true);
  }
});
