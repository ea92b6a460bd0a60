import type { Row } from "../../math/row";
import type { MarginRule } from "../margin-rule";
import type { Setup } from "../scoring-model";
import { OnlineClassifier } from "../online-classifier";
import type { Label } from "../types";
import { kernelOptions, startOption } from "../weights/kernel-options";
import type { SupportSet } from "../weights/support-set";

const options = { ...kernelOptions, ...startOption };

/**
 * The perceptron (Rosenblatt, 1958): w ← w + y x whenever y w·x ≤ 0.
 * A primal step costs O(non-zeros of x), a kernel step one kernel value for each stored example.
 */
export class Perceptron extends OnlineClassifier<typeof options> {
  static readonly options = options;

  constructor(setup: Setup<typeof options>, shared?: SupportSet) {
    super(options, setup, shared);
  }

  protected plan(x: Row, y: Label, p: number): boolean {
    if (y * p > 0) return false;
    const xx = this.weights.selfProduct(x);
    if (xx === 0) return false;
    this.step.plan(1, y, p, xx);
    return true;
  }

  /** @internal */
  protected override planAsRule(): MarginRule | undefined {
    return this.constructor === Perceptron ? { isPerceptron: true, cap: 1, damping: 0 } : undefined;
  }
}
