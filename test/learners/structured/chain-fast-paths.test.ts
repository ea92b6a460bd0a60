import { describe, expect, it } from "vitest";
import { ChainModel, Random } from "../../../src";
import { Attributes } from "../../../src/learners/structured/chain/attributes";
import { simdViterbi } from "../../../src/learners/structured/chain/simd-viterbi";
import { Templates } from "../../../src/learners/structured/chain/templates";
import { simdVector } from "../../../src/math/row-sums";
import { tinyChain } from "../../support/chains";

describe("attributes found in the trie", () => {
  const templates =
    new Templates(`bias; first; last; x0[0]; x0[0]; x0[2]; x0[-1] x0[0]; x0[0] x0[1]; x0[1] x0[0]
    x0[-2] x1[0] x0[1]; lower(x0[-1]); suffix1(x0[0]) shape(x1[1]); items(x1[0]); items(x1[-1]); x1[0]; x0[40]`);
  // With tabs, different cells can join into the same attribute.
  const cells = ["", "\t", "a", "A", "b", "a\tb", "b\ta", "a b a", " a\tb c", "É"];
  const random = new Random(1);
  const cell = () =>
    random.uniform() < 0.7 ? cells[random.integer(cells.length)] : `w${random.integer(200)}`;
  const draw = (count) =>
    Array.from({ length: count }, (_, i) => ({
      tokens: Array.from({ length: 1 + (i % 9) }, () => [cell(), cell()]),
      tags: [],
    }));
  const [train, test] = [draw(90), draw(90)];

  it.each([1, 3])("are those of the joined texts, in the same order, at minCount %i", (minCount) => {
    const counts = Array.from({ length: templates.count }, () => new Map());
    for (const { tokens } of train)
      templates.forEach(tokens, (_, rule, text) => counts[rule].set(text, (counts[rule].get(text) ?? 0) + 1));
    const kept = counts.map((seen) => [...seen.keys()].filter((text) => seen.get(text) >= minCount));
    const names = kept.flatMap((texts, rule) => texts.map((text) => `${rule}=${text}`));

    const gathered = Attributes.gather(templates, train, minCount);
    expect(JSON.parse(gathered.saveState().values as string)).toEqual(kept);
    const restored = Attributes.fromState(gathered.saveState());
    for (const { tokens } of [...train, ...test]) {
      const expected = tokens.map(() => []);
      templates.forEach(tokens, (t, rule, text) => expected[t].push(names.indexOf(`${rule}=${text}`)));
      for (const attributes of [gathered, restored]) {
        const { starts, items } = attributes.compile(tokens);
        const found = tokens.map((_, t) => [...items.subarray(starts[t], starts[t + 1])]);
        expect(found).toEqual(expected.map((numbers) => numbers.filter((number) => number >= 0)));
      }
    }
    expect(restored.saveState()).toEqual(gathered.saveState());
  });
});

describe.each([2, 8, 9, 22])("Viterbi in the weights' own memory, with %i labels", (labels) => {
  const { model, examples } = tinyChain(labels, {
    count: 300,
    longest: 12,
    words: 3000,
    labels,
    loss: "normalised",
  });
  const random = new Random(2);
  const weightsOf = (draw) => {
    const weights = simdVector(model.dimension);
    weights.forEach((_, j) => (weights[j] = draw()));
    return weights;
  };

  it.each([
    ["real weights", () => random.normal()],
    ["many ties", () => random.integer(2)],
  ])("gives the plain decoder's path, for %s", (_, draw) => {
    const weights = weightsOf(draw);
    const plain = weights.slice();
    expect(simdViterbi(model, examples[0].x.attributes, weights, undefined, 0)).toBeDefined();
    expect(simdViterbi(model, examples[0].x.attributes, plain, undefined, 0)).toBeUndefined();
    for (const { x, y } of examples.slice(0, 60)) {
      for (const cost of [undefined, { truth: y, weight: 4 }, { truth: y, weight: -4 }])
        expect(model.decode(x, weights, cost)).toEqual(model.decodeBest(x, plain, 2, cost)[0]);
    }
  });

  it.each([NaN, 1e308, -Infinity])("refuses weights of %d as the plain decoder does", (value) => {
    const weights = weightsOf(() => value);
    for (const vector of [weights, weights.slice()])
      expect(() => model.decode(examples[5].x, vector)).toThrow(/outgrow/);
    expect(() => model.decodeBest(examples[5].x, weights, 2)).toThrow(/outgrow/);
  });
});

it("traces the path that the k-best search finds first, with pair features and ties", () => {
  const { model, examples } = tinyChain(1, { count: 80, longest: 40, labels: 9, pairTemplates: "x0[0]" });
  const random = new Random(3);
  const weights = Float64Array.from({ length: model.dimension }, () => random.integer(3));
  for (const { x, y } of examples) {
    const cost = { truth: y, weight: 1 };
    expect(model.decode(x, weights, cost)).toEqual(model.decodeBest(x, weights, 2, cost)[0]);
  }
});

it("decodes a sentence that is too long for the SIMD scratch", () => {
  const { sentences } = tinyChain(1, { count: 100, words: 300, labels: 22 });
  const model = ChainModel.from(sentences);
  const weights = simdVector(model.dimension);
  weights[model.firstTransition + 3 * 22 + 3] = 1;
  const x = model.compile(Array.from({ length: 45_000 }, () => ["w1"]));
  expect(simdViterbi(model, x.attributes, weights, undefined, 0)).toBeUndefined();
  expect(new Set(model.decode(x, weights))).toEqual(new Set([3]));
});
