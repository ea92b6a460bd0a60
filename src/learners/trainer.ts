import type { Dataset } from "../data/dataset";
import { DivergenceError } from "../errors";
import { range } from "../math/arrays";
import { Row } from "../math/row";
import { checkDataset, checkOrder, wrongMode } from "./checks";
import { labelKindOf, marginRuleOf, membersOf, type Learner } from "./learner";
import { MulticlassClassifier } from "./multiclass-classifier";
import { OneHotSteps } from "./one-hot-steps";
import type { OnlineClassifier } from "./online-classifier";
import type { OnlineRegressor } from "./online-regressor";
import type { ScoringModel } from "./scoring-model";
import type { Counts } from "./types";
import { trackOutputs, type Outputs } from "./weights/output-cache";
import type { PrimalWeights } from "./weights/primal-weights";

/** Rows are fetched ahead this many at a time. */
const BLOCK = 64;

/**
 * Runs an online learner over a data set. The result equals `learn(x, y, rowNumber)` on each example
 * in turn, to the last bit, but rows are not checked again and kernel outputs are cached.
 */
export class Trainer {
  private readonly model: OnlineClassifier | OnlineRegressor | MulticlassClassifier;
  private readonly members: readonly ScoringModel[];
  private readonly cache?: Outputs;
  private readonly row: Row = new Row();
  private readonly outputs: Float64Array;
  private checkedOrder?: Int32Array;
  /** Made when first needed; null where the rows do not allow it. */
  private oneHotSteps?: OneHotSteps | null;

  /** `order` is the default for every epoch, and the one in which kernel learners are fastest. */
  constructor(
    model: Learner,
    private readonly data: Dataset,
    private order?: Int32Array,
  ) {
    if (!model.isOnline) throw wrongMode("learn");
    checkDataset(data, model.dimension, labelKindOf(model));
    if (order !== undefined) checkOrder(order, data.rows.count);
    this.model = model as Trainer["model"];
    this.members = membersOf(model);
    this.outputs = new Float64Array(this.members.length);
    const weights = this.members.map((member) => member.weights);
    if (weights[0] === this.members[0].expansion) this.cache = trackOutputs(weights, data.rows, this.defaultOrder);
  }

  get counts(): Counts {
    return this.model.counts;
  }

  private get defaultOrder(): Int32Array {
    return (this.order ??= range(this.data.rows.count));
  }

  epoch(order: Int32Array = this.defaultOrder): void {
    this.advance(0, order.length, order);
  }

  /** Part of an epoch: places `from` up to, but not including, `to` of the order. */
  advance(from: number, to: number, order: Int32Array = this.defaultOrder): void {
    if (order !== this.checkedOrder) checkOrder(order, this.data.rows.count);
    this.checkedOrder = order;
    this.visit(order.subarray(from, to));
  }

  private visit(rowNumbers: Int32Array): void {
    try {
      for (let from = this.visitOneHot(rowNumbers); from < rowNumbers.length; from += BLOCK)
        this.visitBlock(rowNumbers, from, Math.min(from + BLOCK, rowNumbers.length));
    } catch (error) {
      if (!(error instanceof DivergenceError)) throw error;
      throw new DivergenceError(`Diverged at step ${this.counts.examples + 1}. ${error.message}`);
    }
  }

  /** Takes as many of the steps as the compiled loop can, and says how many. */
  private visitOneHot(rowNumbers: Int32Array): number {
    const { rows, labels } = this.data;
    const rule = OneHotSteps.areWorthwhile(rowNumbers.length, rows) && marginRuleOf(this.model);
    if (!rule) return 0;
    if (this.oneHotSteps === undefined) this.oneHotSteps = OneHotSteps.over(rows) ?? null;
    const learner = { weights: this.members[0].weights as PrimalWeights, counts: this.counts };
    return this.oneHotSteps?.run(rule, learner, labels, rowNumbers) ?? 0;
  }

  private visitBlock(rowNumbers: Int32Array, from: number, to: number): void {
    const { model, members, cache, row, outputs } = this;
    const { rows, labels } = this.data;
    const isMulticlass = model instanceof MulticlassClassifier;
    if (!cache) rows.prefetch(rowNumbers, from, to);
    for (let k = from; k < to; k++) {
      const i = rowNumbers[k];
      rows.row(i, row);
      for (let c = 0; c < members.length; c++) outputs[c] = cache ? cache.at(i, c) : members[c].output(row);
      if (isMulticlass) model.learnRow(row, labels[i], outputs, i);
      else model.learnRow(row, labels[i], outputs[0], i);
    }
  }
}
