import { flagOption, numberOption, type OptionsOf } from "../../options";
import type { Setup } from "../../scoring-model";
import { LinearSvm, linearSvmOptions, type Descent, type Problem } from "./linear-svm";
import { OneHotCoordinates, type Pass } from "./one-hot-coordinates";
import { BLOCK } from "./patterns";
import { shuffle } from "./visiting-order";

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

class CoordinateRun implements Descent, Pass {
  updates = 0;
  violation = 1;
  activeCount: number;
  ceiling = Infinity;
  floor = -Infinity;
  highest = 0;
  lowest = 0;
  private readonly alphas: Float64Array;
  /** Where the rows allow it, this does what `visit` does. It holds the order and the α. */
  private readonly compiled?: OneHotCoordinates;
  private visitsDue = 0;

  constructor(
    private readonly problem: Problem,
    private readonly settings: OptionsOf<typeof options>,
  ) {
    this.activeCount = problem.patterns.count;
    this.compiled = OneHotCoordinates.of(problem);
    this.alphas = this.compiled?.alphas ?? new Float64Array(this.activeCount);
  }

  get dualObjective(): number {
    return sumOf(this.alphas) - this.problem.weights.squaredNorm / 2;
  }

  epoch(): boolean {
    const { count } = this.problem.patterns;
    for (this.visitsDue += count; this.visitsDue > 0;) {
      this.visitsDue -= this.activeCount;
      this.pass();
      if (this.violation > this.settings.tolerance) continue;
      if (this.activeCount === count) return true;
      // Only a pass over all the examples can end the run.
      this.activeCount = count;
      this.ceiling = Infinity;
      this.floor = -Infinity;
    }
    return false;
  }

  /** Over all the examples, since those set aside may have come to violate their conditions. */
  finalViolation(): number {
    const { patterns, C, weights } = this.problem;
    let highest = 0;
    let lowest = 0;
    this.alphas.forEach((alpha, i) => {
      const gradient = patterns.dot(i, weights.stored) - 1;
      if (alpha > 0) highest = Math.max(highest, gradient);
      if (alpha < C) lowest = Math.min(lowest, gradient);
    });
    return highest - lowest;
  }

  private pass(): void {
    const { order, random } = this.problem;
    const count = this.activeCount;
    shuffle(this.compiled?.order ?? order, count, random);
    this.activeCount = this.highest = this.lowest = 0;
    if (this.compiled) this.compiled.visit(count, this);
    else for (let from = 0; from < count; from += BLOCK) this.visit(from, Math.min(from + BLOCK, count));
    this.violation = this.highest - this.lowest;
    if (!this.settings.shrinking) return;
    this.ceiling = this.highest > 0 ? this.highest : Infinity;
    this.floor = this.lowest < 0 ? this.lowest : -Infinity;
  }

  /** Optimises the α at these places of the order, and moves those that stay active to its front. */
  private visit(from: number, to: number): void {
    const { patterns, C, weights, order } = this.problem;
    const { squaredNorms } = patterns;
    const { alphas, ceiling, floor } = this;
    const w = weights.stored;
    let { activeCount, highest, lowest } = this;
    let growth = 0;
    let updates = 0;
    patterns.prefetch(order, from, to);
    for (let k = from; k < to; k++) {
      const i = order[k];
      const alpha = alphas[i];
      const p = patterns.dot(i, w);
      const gradient = p - 1;
      const isBlocked = gradient > 0 ? alpha === 0 : alpha === C;
      if (isBlocked && (gradient > ceiling || gradient < floor)) continue;
      order[k] = order[activeCount];
      order[activeCount++] = i;
      if (isBlocked) continue;
      if (gradient > highest) highest = gradient;
      if (gradient < lowest) lowest = gradient;
      // For a zero vector this is +∞, and its α goes to C, as it should.
      const best = alpha - gradient / squaredNorms[i];
      const next = best > C ? C : best > 0 ? best : 0;
      const change = next - alpha;
      if (change === 0) continue;
      alphas[i] = next;
      patterns.add(i, w, change);
      growth += change * (2 * p + change * squaredNorms[i]);
      updates++;
    }
    weights.squaredNorm = Math.max(0, weights.squaredNorm + growth);
    this.updates += updates;
    this.activeCount = activeCount;
    this.highest = highest;
    this.lowest = lowest;
  }
}

function sumOf(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}
