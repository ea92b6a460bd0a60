import type { Row } from "../math/row";
import type { Vector } from "../math/vector";
import { BinaryClassifier } from "./binary-classifier";
import { checkId, checkLabel } from "./checks";
import { checkedDot, stepInPlace, type MarginRule } from "./margin-rule";
import type { OptionSpecs } from "./options";
import type { BinaryLearner, Counts, Label, State } from "./types";
import { AdditiveStep, overflowError } from "./weights/additive-step";
import { PrimalWeights } from "./weights/primal-weights";

/**
 * The base of every online binary learner. A step has two halves: `prepare` may refuse and changes
 * nothing, `commit` cannot fail. So a refusal leaves a learner, or all ten classes of one, as it was.
 */
export abstract class OnlineClassifier<Specs extends OptionSpecs = OptionSpecs>
  extends BinaryClassifier<Specs>
  implements BinaryLearner
{
  override readonly isOnline = true;
  readonly counts: Counts = { examples: 0, mistakes: 0, updates: 0 };
  protected readonly step: AdditiveStep = new AdditiveStep(this.weights);
  private isMistake = false;
  private willUpdate = false;
  private keptMarginRule: MarginRule | undefined = undefined;

  /** The learner's rule: given the output p = w·Φ(x), plan `step` and return true, or return false. */
  protected abstract plan(x: Row, y: Label, p: number, id: number | undefined): boolean;

  /**
   * `plan` as numbers, which opens the shortcuts of margin-rule.ts. A learner gives it only for its own class, since
   * a subclass may change the step.
   * @internal
   */
  protected planAsRule(): MarginRule | undefined {
    return undefined;
  }

  /**
   * The learner's rule, if it has one and its weights are plain: no kernel, lazy factor or diagonal term.
   * @internal
   */
  marginRule(): MarginRule | undefined {
    const { weights } = this;
    const isPlain = weights instanceof PrimalWeights && weights.factor === 1 && weights.diagonal === 0;
    return isPlain ? (this.keptMarginRule ??= this.planAsRule()) : undefined;
  }

  override score(x: Vector): number {
    const p = this.marginRule() ? checkedDot((this.weights as PrimalWeights).stored, x) : NaN;
    return Number.isFinite(p) ? p : super.score(x);
  }

  override learn(x: Vector, y: number, id?: number): void {
    checkLabel(y);
    checkId(id);
    const rule = this.marginRule();
    if (rule && stepInPlace(rule, this.weights as PrimalWeights, this.counts, x, y)) return;
    const row = this.input.read(x, this.dimension);
    this.learnRow(row, y, this.output(row), id);
  }

  /** `learn` for a checked example whose output is known. */
  learnRow(x: Row, y: number, output: number, id: number | undefined): void {
    this.prepare(x, y as Label, output, id);
    this.commit(x, y as Label, id);
  }

  prepare(x: Row, y: Label, output: number, id: number | undefined): void {
    const p = output + this.weights.diagonalOutput(x, id);
    if (!Number.isFinite(p)) throw overflowError();
    this.isMistake = y * p <= 0;
    this.willUpdate = this.plan(x, y, p, id);
  }

  /** Carries out what `prepare` planned, and says whether that was an update. */
  commit(x: Row, y: Label, id: number | undefined): boolean {
    this.counts.examples++;
    if (this.isMistake) this.counts.mistakes++;
    if (!this.willUpdate) return false;
    this.counts.updates++;
    this.update(x, y, id);
    return true;
  }

  /** Override this for an update that is not an additive step. */
  protected update(x: Row, _y: Label, id: number | undefined): void {
    this.step.apply(x, id);
  }

  override saveState(): State {
    return { ...super.saveState(), counts: { ...this.counts } };
  }

  override loadState(state: State): void {
    super.loadState(state);
    Object.assign(this.counts, state.counts);
  }
}
