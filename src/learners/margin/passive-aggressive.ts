import type { Row } from "../../math/row";
import type { MarginRule } from "../margin-rule";
import { OnlineClassifier } from "../online-classifier";
import { choiceOption, numberOption, type OptionsOf } from "../options";
import type { Setup } from "../scoring-model";
import type { Label } from "../types";
import { kernelOptions } from "../weights/kernel-options";
import type { SupportSet } from "../weights/support-set";

export const passiveAggressiveOptions = {
  variant: choiceOption(["PA-I", "PA-II", "PA"], "C caps the step, damps it, or is not used"),
  C: numberOption(1, "aggressiveness: the price of a unit of loss", { above: 0 }),
  ...kernelOptions,
};
type Options = typeof passiveAggressiveOptions;

/** τ, for a positive loss and xx = ‖x‖² > 0. */
export function stepLength({ variant, C }: OptionsOf<Options>, loss: number, xx: number): number {
  if (variant === "PA-II") return loss / (xx + 1 / (2 * C));
  return variant === "PA-I" ? Math.min(C, loss / xx) : loss / xx;
}

/**
 * The passive-aggressive classifier (Crammer, Dekel, Keshet, Shalev-Shwartz and Singer, JMLR 7, 2006).
 * With ℓ = max(0, 1 − y w·x): w ← w + τ y x, where τ is ℓ/‖x‖² for PA, min(C, ℓ/‖x‖²) for PA-I and
 * ℓ/(‖x‖² + 1/(2C)) for PA-II. A primal step costs O(non-zeros of x).
 */
export class PassiveAggressive extends OnlineClassifier<Options> {
  static readonly options = passiveAggressiveOptions;

  constructor(setup: Setup<Options>, shared?: SupportSet) {
    super(passiveAggressiveOptions, setup, shared);
  }

  protected plan(x: Row, y: Label, p: number): boolean {
    const loss = 1 - y * p;
    if (loss <= 0) return false;
    const xx = this.weights.selfProduct(x);
    if (xx === 0) return false;
    this.step.plan(1, y * stepLength(this.options, loss, xx), p, xx);
    return true;
  }

  /** @internal */
  protected override planAsRule(): MarginRule | undefined {
    if (this.constructor !== PassiveAggressive) return undefined;
    const { variant, C } = this.options;
    return { isPerceptron: false, cap: variant === "PA-I" ? C : Infinity, damping: variant === "PA-II" ? 1 / (2 * C) : 0 };
  }
}
