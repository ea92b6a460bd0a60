// The reader of one-hot files against the general one, which MARGINLAB_SIMD=0 leaves alone with the file.
import { expect, it, vi } from "vitest";
import { Random, readDataset, serializeModel, train } from "../../src";
import { hashDataset } from "../../src/data/dataset";
import { readOneHotFile } from "../../src/data/formats/one-hot-file";
import { sparseExamples } from "../support/examples";
import { scratchFile } from "../support/files";
import { mutate } from "../support/mutations";

function textOf({ rows, labels }) {
  const featuresOf = (i) => {
    const { indices, values } = rows.vector(i);
    return Array.from(indices, (index, k) => ` ${index}:${values[k]}`).join("");
  };
  return Array.from(labels, (label, i) => `${label}${featuresOf(i)}\n`).join("");
}

async function expectAlike(action) {
  const outcome = () => action().catch((error) => `${error.name}: ${error.message}`);
  const quick = await outcome();
  vi.stubEnv("MARGINLAB_SIMD", "0");
  expect(quick).toEqual(await outcome());
  vi.stubEnv("MARGINLAB_SIMD", "1");
  return quick;
}

const reading =
  (path, options = {}) =>
  async () => {
    const data = await readDataset(path, options);
    return [hashDataset(data), data.encoding, data.notes];
  };

const training = (path, options) => async () => {
  const { model, epochs, notes } = await train(path, options);
  return [serializeModel(model.learner), epochs, notes];
};

/** Only a large file is offered to this reader. */
const LEAD = `1${" ".repeat(2 ** 15)}1:1\n`;

// Several blocks of text, and of steps.
const large = sparseExamples(1, { count: 20_000 });
const largePath = scratchFile("large.svm", textOf(large));

it.each([
  ["+1 1:1 20:1 \n-1 0:1 300:1 \n", true],
  ["1 1:1\r\n0\t2:1.0\t\t003:1.\r\n\r\n\n", true],
  ["1\n-1.0 65534:1", true],
  ["1 1:1\n2 2:1\n1 1:1\n2 1:1\n3 1:1\n", true],
  ["1 1:1\n1 2:1\n", true],
  ["1 65535:1\n-1 1:1\n", false],
  ["1 4294967297:1\n-1 1:1\n", false],
  ["1 2:1 1:1\n-1 1:1\n", false],
  ["1 2:1 2:1\n-1 1:1\n", false],
  ["1 1:10\n-1 1:1\n", false],
  ["1 1:1.01\n-1 1:1\n", false],
  ["1 1:1\n\n-1 1:1\n", false],
  ["1 1:1\r-1 1:1\r", false],
  ["1 1:1 # note\n-1 1:1\n", false],
  ["1 1:1\n1:1\n", false],
  ["1,2 1:1\n-1 1:1\n", false],
  ["yes 1:1\nno 1:1\n", false],
  ["-1.00 1:1\n1 1:1\n", false],
  [Array.from({ length: 101 }, (_, c) => `${c} 1:1\n`).join(""), false],
])("reads %j as the general reader does", async (text, isTaken) => {
  const path = scratchFile("data.svm", LEAD + text);
  expect(readOneHotFile(path) !== undefined).toBe(isTaken);
  await expectAlike(reading(path, { format: "libsvm" }));
});

it("agrees with it on damaged files", async () => {
  const random = new Random(1);
  const text = textOf(sparseExamples(2, { count: 6, longest: 3 }));
  let taken = 0;
  for (let attempt = 0; attempt < 400; attempt++) {
    const path = scratchFile("data.svm", Buffer.concat([Buffer.from(LEAD), mutate(random, text)]));
    if (readOneHotFile(path) === undefined) continue;
    taken++;
    await expectAlike(reading(path, { format: "libsvm" }));
  }
  expect(taken).toBeGreaterThan(10);
});

it("gives back the rows that were written, across blocks", async () => {
  expect(readOneHotFile(largePath).rows.count).toBe(20_000);
  expect(hashDataset(await readDataset(largePath, { bias: false }))).toBe(hashDataset(large));
});

it("leaves a line longer than its block, and a late odd line, to the general reader", async () => {
  const long = Array.from({ length: 60_000 }, (_, j) => ` ${j}:1`).join("");
  for (const text of [`1${long}\n-1 1:1\n`, `${textOf(large)}1 3:x\n`]) {
    const path = scratchFile("data.svm", text);
    expect(readOneHotFile(path)).toBeUndefined();
    await expectAlike(reading(path));
  }
});

it.each([
  { learner: "perceptron", epochs: 2 },
  { learner: "passive-aggressive", bias: false, shuffle: false },
  { learner: "passive-aggressive", scale: "standard" },
  { learner: "arow" },
  { learner: "proximal-coordinate-descent" },
])("trains the same model with %j", async (options) => {
  expect(await expectAlike(training(largePath, options))).toHaveLength(3);
});

it.each([20, 40, 60])("resumes alike on a file of %d features", async (dimension) => {
  const { model } = await train(largePath, { learner: "passive-aggressive" });
  const later = scratchFile("later.svm", LEAD + textOf(sparseExamples(3, { count: 400, dimension })));
  expect(await expectAlike(training(later, { resume: model }))).toHaveLength(3);
});

it("names the line at which training on packed rows diverges", async () => {
  const { model } = await train(largePath, { learner: "perceptron" });
  model.learner.weights.stored.fill(1e308, 1, 3);
  const later = scratchFile("later.svm", `${"1 5:1\n".repeat(6000)}-1 1:1 2:1\n`);
  expect(await expectAlike(training(later, { resume: model, shuffle: false }))).toMatch(
    "line 6001, in epoch 2",
  );
});

it("adds the bias to a file's own arrays as it does to a copy", async () => {
  const real = sparseExamples(4, { count: 20_000, draw: (random) => random.normal() });
  const x = Array.from(real.labels, (_, i) => real.rows.vector(i));
  const copied = await readDataset({ x, y: [...real.labels] });
  expect(hashDataset(await readDataset(scratchFile("real.svm", textOf(real))))).toBe(hashDataset(copied));
});
