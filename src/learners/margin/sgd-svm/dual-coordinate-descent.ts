import { sumOf } from "../../../math/arrays";
import { flagOption, numberOption, type OptionsOf } from "../../options";
import type { Setup } from "../../scoring-model";
import { CoordinatePass } from "./coordinate-pass";
import { LinearSvm, linearSvmOptions, type Descent, type Problem } from "./linear-svm";

const options = {
  ...linearSvmOptions,
  tolerance: numberOption(0.1, "stop when a pass's projected gradients span no more than this", { above: 0 }),
  shrinking: flagOption(true, "set aside the examples whose α looks settled at 0 or C"),
};

/**
 * Dual coordinate descent (Hsieh, Chang, Lin, Keerthi and Sundararajan, ICML 2008), which is LIBLINEAR's
 * solver 3. It maximises Σα − ½‖w‖² over 0 ≤ α ≤ C, where w = Σ α y x, one α at a time in random order:
 * α ← clip(α − (y w·x − 1)/‖x‖²). A step costs O(non-zeros of x).
 *
 * `tolerance` is LIBLINEAR's -e, with two departures. The span of the gradients includes 0, so equal
 * ones cannot pass for small ones. And an epoch is as many visits as there are examples, so short passes
 * over a shrunken set use up little of the budget.
 */
export class DualCoordinateDescent extends LinearSvm<typeof options> {
  static readonly options = options;

  constructor(setup: Setup<typeof options>) {
    super(options, setup);
  }

  protected start(problem: Problem): Descent {
    return new CoordinateRun(problem, this.options);
  }
}

class CoordinateRun implements Descent {
  violation = 1;
  private readonly pass: CoordinatePass;
  private visitsDue = 0;

  constructor(
    private readonly problem: Problem,
    private readonly settings: OptionsOf<typeof options>,
  ) {
    this.pass = new CoordinatePass(problem);
  }

  get updates(): number {
    return this.pass.updates;
  }

  get dualObjective(): number {
    return sumOf(this.pass.alphas) - this.problem.weights.squaredNorm / 2;
  }

  epoch(): boolean {
    const { pass } = this;
    const { count } = this.problem.patterns;
    for (this.visitsDue += count; this.visitsDue > 0;) {
      this.visitsDue -= pass.activeCount;
      this.passOverActive();
      if (this.violation > this.settings.tolerance) continue;
      if (pass.activeCount === count) return true;
      // Only a pass over all the examples can end the run.
      pass.activeCount = count;
      pass.ceiling = Infinity;
      pass.floor = -Infinity;
    }
    return false;
  }

  /** Over all the examples, since those set aside may have come to violate their conditions. */
  finalViolation(): number {
    const { patterns, C, weights } = this.problem;
    let highest = 0;
    let lowest = 0;
    this.pass.alphas.forEach((alpha, i) => {
      const gradient = patterns.dot(i, weights.stored) - 1;
      if (alpha > 0) highest = Math.max(highest, gradient);
      if (alpha < C) lowest = Math.min(lowest, gradient);
    });
    return highest - lowest;
  }

  private passOverActive(): void {
    const { pass } = this;
    pass.visit(0, pass.begin());
    this.violation = pass.highest - pass.lowest;
    if (!this.settings.shrinking) return;
    pass.ceiling = pass.highest > 0 ? pass.highest : Infinity;
    pass.floor = pass.lowest < 0 ? pass.lowest : -Infinity;
  }
}
