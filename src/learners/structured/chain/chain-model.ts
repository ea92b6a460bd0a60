import type { TaggedSentence, Tokens } from "../../../data/corpora/corpus";
import { InputError, quoted } from "../../../errors";
import { LIMITS } from "../../../limits";
import { sumRows, type Lists } from "../../../math/row-sums";
import { choiceOption, numberOption, resolveOptions, textOption, type OptionsOf } from "../../options";
import type { State } from "../../types";
import type { Cliques, MarginalModel, Parts } from "../crf/marginal-model";
import { atExample } from "../oracle";
import type { Cost, FeatureSink, Output, StructuredExample } from "../structured-model";
import { Attributes } from "./attributes";
import { bestPaths } from "./best-paths";
import { ChainCliques, ChainParts } from "./chain-parts";
import { Lattice } from "./lattice";
import { PairFeatures } from "./pair-features";
import { simdViterbi } from "./simd-viterbi";
import { Templates } from "./templates";

export const chainOptions = {
  templates: textOption("bias; x0[0]", "attributes that get a weight for each label"),
  pairTemplates: textOption("", "attributes that get a weight for each pair of labels seen with them"),
  minCount: numberOption(1, "an attribute seen less often is dropped", { atLeast: 1, whole: true }),
  loss: choiceOption(["hamming", "normalised"], "the number of wrong tags, or their share"),
};

export type ChainOptions = Partial<OptionsOf<typeof chainOptions>>;

/** A sentence as one model's attribute numbers. */
export interface ChainInput {
  readonly model: ChainModel;
  readonly length: number;
  readonly attributes: Lists;
  readonly pairAttributes: Lists;
}

/**
 * A first-order linear chain. The weights are a row of labels for each attribute, then the labels × labels
 * transitions, then the pair features. Decoding is O(length · labels²).
 */
export class ChainModel implements MarginalModel<ChainInput> {
  readonly dimension: number;
  /** Label i before label j has the feature `firstTransition` + i · labels + j. */
  readonly firstTransition: number;
  /** The cells that a token must have. */
  readonly columns: number;
  readonly pairFeatures?: PairFeatures;
  readonly cliques: Cliques<ChainInput>;
  readonly pooled: Parts<ChainInput>;
  private readonly lattice: Lattice;
  private readonly places: Map<string, number>;

  private constructor(
    readonly labels: readonly string[],
    readonly attributes: Attributes,
    private readonly pairAttributes: Attributes,
    seenPairs: Lists,
    private readonly lossKind: ChainOptions["loss"],
  ) {
    this.firstTransition = attributes.count * labels.length;
    const firstPairFeature = this.firstTransition + labels.length ** 2;
    this.dimension = firstPairFeature + seenPairs.items.length;
    if (this.dimension > LIMITS.dimension) {
      throw new InputError(
        `${attributes.count} attributes and ${labels.length} labels make ${this.dimension} weights, and the limit is ` +
          `${LIMITS.dimension}. Raise minCount, or use fewer templates or labels.`,
      );
    }
    this.columns = Math.max(attributes.templates.columns, pairAttributes.templates.columns);
    this.lattice = new Lattice(labels.length, seenPairs.items.length > 0);
    if (seenPairs.items.length > 0)
      this.pairFeatures = new PairFeatures(seenPairs, firstPairFeature, this.lattice);
    this.cliques = new ChainCliques(this);
    this.pooled = this.pairFeatures ? this.cliques : new ChainParts(this, true);
    this.places = new Map(labels.map((label, j) => [label, j]));
  }

  /** The model of the labels and attributes that occur in `sentences`. Labels are in the order of their text. */
  static from(sentences: readonly TaggedSentence[], options: ChainOptions = {}): ChainModel {
    const { templates, pairTemplates, minCount, loss } = resolveOptions(chainOptions, options);
    const rules = [new Templates(templates), new Templates(pairTemplates)];
    if (sentences.length === 0) throw new InputError("There are no sentences.");
    const columns = Math.max(...rules.map((rule) => rule.columns));
    sentences.forEach(({ tokens, tags }, i) => atExample(i, () => checkSentence(tokens, columns, tags)));
    const labels = [...new Set(sentences.flatMap(({ tags }) => tags))].sort();
    const places = new Map(labels.map((label, j) => [label, j]));
    const [attributes, pairAttributes] = rules.map((rule) => Attributes.gather(rule, sentences, minCount));
    const examples = (pairAttributes.count > 0 ? sentences : []).map(
      ({ tokens, tags }): [Lists, Int32Array] => [
        pairAttributes.compile(tokens),
        Int32Array.from(tags, (tag) => places.get(tag) as number),
      ],
    );
    const seenPairs = PairFeatures.gather(pairAttributes.count, labels.length, examples);
    return new ChainModel(labels, attributes, pairAttributes, seenPairs, loss);
  }

  static fromState({ labels, attributes, pairAttributes, seenPairs, loss }: State): ChainModel {
    return new ChainModel(
      JSON.parse(labels as string) as string[],
      Attributes.fromState(attributes as State),
      Attributes.fromState(pairAttributes as State),
      seenPairs as unknown as Lists,
      loss as ChainOptions["loss"],
    );
  }

  compile(tokens: Tokens): ChainInput {
    checkSentence(tokens, this.columns);
    const attributes = this.attributes.compile(tokens);
    const pairAttributes = this.pairFeatures ? this.pairAttributes.compile(tokens) : NO_LISTS;
    return { model: this, length: tokens.length, attributes, pairAttributes };
  }

  examples(sentences: readonly TaggedSentence[]): StructuredExample<ChainInput>[] {
    return sentences.map(({ tokens, tags }, i) =>
      atExample(i, () => ({ x: this.compile(tokens), y: this.encode(tags) })),
    );
  }

  encode(tags: readonly string[]): Output {
    const unseen = tags.find((tag) => !this.places.has(tag));
    if (unseen !== undefined)
      throw new InputError(`The tag ${quoted(unseen)} is not among the model's labels.`);
    return Int32Array.from(tags, (tag) => this.places.get(tag) as number);
  }

  tagsOf(y: Output): string[] {
    const tags: string[] = [];
    for (let t = 0; t < y.length; t++) tags.push(this.labels[y[t]]);
    return tags;
  }

  checkExample(x: ChainInput, y: Output): void {
    this.checkInput(x);
    if (y.length === x.length && y.every((label) => label >= 0 && label < this.labels.length)) return;
    throw new InputError(`The output must be ${x.length} labels from 0 to ${this.labels.length - 1}.`);
  }

  addFeatures(x: ChainInput, y: Output, amount: number, sink: FeatureSink, other?: Output): void {
    const { starts, items } = x.attributes;
    const labels = this.labels.length;
    for (let t = 0; t < y.length; t++) {
      const isShared = other !== undefined && other[t] === y[t];
      if (!isShared)
        for (let k = starts[t]; k < starts[t + 1]; k++) sink.add(items[k] * labels + y[t], amount);
      if (t === 0 || (isShared && other[t - 1] === y[t - 1])) continue;
      const pair = y[t - 1] * labels + y[t];
      sink.add(this.firstTransition + pair, amount);
      this.pairFeatures?.add(x.pairAttributes, t, pair, amount, sink);
    }
  }

  loss(x: ChainInput, truth: Output, y: Output): number {
    let wrong = 0;
    for (let t = 0; t < y.length; t++) if (y[t] !== truth[t]) wrong++;
    return wrong / this.lossDivisor(x);
  }

  decode(x: ChainInput, weights: Float64Array, cost?: Cost): Output {
    this.checkScoring(x, weights);
    const path = this.pairFeatures
      ? undefined
      : simdViterbi(this, x.attributes, weights, cost?.truth, this.reward(x, cost));
    return path ?? this.decodeBest(x, weights, 1, cost)[0];
  }

  decodeBest(x: ChainInput, weights: Float64Array, count: number, cost?: Cost): Output[] {
    if (!Number.isInteger(count) || count < 1)
      throw new InputError(`count must be a whole number ≥ 1, not ${count}.`);
    const lattice = this.score(x, weights);
    if (cost) {
      const { scores, stride } = lattice;
      const reward = this.reward(x, cost);
      for (let t = 0; t < x.length; t++) scores[t * stride + cost.truth[t]] += reward;
    }
    lattice.maximise();
    const path = count === 1 ? lattice.bestPath() : undefined;
    return path ? [path] : bestPaths(lattice, count);
  }

  scoreOutputs(x: ChainInput, weights: Float64Array, outputs: readonly Output[]): number[] {
    const { scores, pairs, stride, pairStep } = this.score(x, weights);
    return outputs.map((y) => {
      let sum = scores[y[0]];
      for (let t = 1; t < y.length; t++)
        sum += scores[t * stride + y[t]] + pairs[t * pairStep + y[t - 1] * stride + y[t]];
      return sum;
    });
  }

  /** The scores of every label and pair of labels. They hold until the model's next call. */
  score(x: ChainInput, weights: Float64Array): Lattice {
    this.checkScoring(x, weights);
    this.lattice.resize(x.length);
    const { scores, pairs, labels, stride } = this.lattice;
    sumRows(weights, labels, x.attributes, scores);
    for (let i = 0, from = this.firstTransition; i < labels; i++) {
      for (let j = 0; j < stride; j++) pairs[i * stride + j] = j < labels ? weights[from++] : 0;
    }
    this.pairFeatures?.score(x.pairAttributes, weights);
    return this.lattice;
  }

  /** @internal */
  checkScoring(x: ChainInput, weights: Float64Array): void {
    this.checkInput(x);
    if (weights.length !== this.dimension) {
      throw new InputError(
        `The model has ${this.dimension} features, but there are ${weights.length} weights.`,
      );
    }
  }

  saveState(): State & { kind: string } {
    return {
      kind: "chain",
      labels: JSON.stringify(this.labels),
      attributes: this.attributes.saveState(),
      pairAttributes: this.pairAttributes.saveState(),
      seenPairs: { ...(this.pairFeatures?.seen ?? NO_LISTS) },
      loss: this.lossKind,
    };
  }

  /** A reward for the right label ranks the paths as a cost for every wrong one does. */
  private reward(x: ChainInput, cost?: Cost): number {
    return cost ? -cost.weight / this.lossDivisor(x) : 0;
  }

  private lossDivisor(x: ChainInput): number {
    return this.lossKind === "normalised" ? x.length : 1;
  }

  private checkInput(x: ChainInput): void {
    if (x?.model !== this) throw new InputError("The input must come from this model's compile or examples.");
  }
}

const NO_LISTS: Lists = { starts: new Int32Array(1), items: new Int32Array(0) };

function checkSentence(tokens: Tokens, columns: number, tags?: readonly string[]): void {
  if (!(tokens?.length > 0)) throw new InputError("A sentence needs at least one token.");
  if (tags && (tags.length !== tokens.length || tags.some((tag) => typeof tag !== "string"))) {
    throw new InputError(`There are ${tokens.length} tokens, and each needs one tag as text.`);
  }
  for (let t = 0; t < tokens.length; t++) {
    if (!isWhole(tokens[t], columns))
      throw new InputError(
        `Token ${t} must be a list of at least ${columns} cells of text, as the templates read.`,
      );
  }
}

function isWhole(cells: readonly string[], columns: number): boolean {
  if (!Array.isArray(cells) || cells.length < columns) return false;
  for (let c = 0; c < cells.length; c++) if (typeof cells[c] !== "string") return false;
  return true;
}
