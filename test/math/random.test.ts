import seedrandom from "seedrandom";
import { expect, it } from "vitest";
import { deriveSeed, mean, Random, standardDeviation, studentQuantile } from "../../src";

const draws = (random, count) => Array.from({ length: count }, () => random.normal());

it("repeats from a seed, and goes on from a saved state", () => {
  const random = new Random(7);
  const start = draws(random, 5);
  const resumed = new Random(JSON.parse(JSON.stringify(random.state())));
  expect([...start, ...draws(resumed, 5)]).toEqual(draws(new Random(7), 10));
  expect(draws(new Random(8), 5)).not.toEqual(start);
});

it("derives a seed from the purpose's content, whatever the order of its keys", () => {
  expect(deriveSeed(1, { a: 1, b: 2 })).toBe(deriveSeed(1, { b: 2, a: 1 }));
  expect(new Set([deriveSeed(1, "a"), deriveSeed(1, "b"), deriveSeed(2, "a")]).size).toBe(3);
});

it("draws normals with the right moments", () => {
  const values = draws(new Random(1), 40_000);
  // Four standard errors of each estimate.
  expect(Math.abs(mean(values))).toBeLessThan(4 / 200);
  expect(Math.abs(standardDeviation(values) - 1)).toBeLessThan(4 / 283);
});

it("draws every permutation equally often", () => {
  const random = new Random(1);
  const counts = {};
  for (let i = 0; i < 6000; i++) {
    const key = random.permutation(3).join("");
    counts[key] = (counts[key] ?? 0) + 1;
  }
  const chiSquared = Object.values(counts).reduce((sum, count) => sum + (count - 1000) ** 2 / 1000, 0);
  expect(Object.keys(counts)).toHaveLength(6);
  expect(chiSquared).toBeLessThan(20.5); // the 99.9% point at five degrees of freedom
});

it.each([1, 2, 5, 9, 10, 30])(
  "gives Student's 97.5%% point at %i degrees, as integration does",
  (degrees) => {
    // With t = √ν tan θ, the density is proportional to cos^(ν−1) θ.
    const area = (end) =>
      mean(Array.from({ length: 5000 }, (_, i) => Math.cos(((i + 0.5) * end) / 5000) ** (degrees - 1))) * end;
    expect(area(Math.atan(studentQuantile(degrees) / Math.sqrt(degrees))) / area(Math.PI / 2)).toBeCloseTo(
      0.95,
      3,
    );
  },
);

it.each([0, 1, 2, 513, 514, 3000])("draws and shuffles %d items as seedrandom's own Alea does", (count) => {
  const [random, alea] = [new Random(count), seedrandom.alea(String(count), { state: true })];
  expect(Array.from({ length: 50 }, () => random.uniform())).toEqual(
    Array.from({ length: 50 }, () => alea()),
  );
  const order = Array.from({ length: count }, (_, i) => i);
  for (let i = count - 1; i > 0; i--) {
    const j = Math.floor(alea() * (i + 1));
    [order[i], order[j]] = [order[j], order[i]];
  }
  expect([...random.permutation(count)]).toEqual(order);
  expect(random.state()).toEqual({ ...alea.state() });
});
