import type { Problem } from "./linear-svm";
import { OneHotCoordinates, type Pass } from "./one-hot-coordinates";
import { BLOCK } from "./patterns";
import { shuffle } from "./visiting-order";

/** The dual variables of a linear SVM, and passes that optimise them one at a time: α ← clip(α − (y w·x − 1)/‖x‖²). */
export class CoordinatePass implements Pass {
  activeCount: number;
  highest = 0;
  lowest = 0;
  ceiling = Infinity;
  floor = -Infinity;
  updates = 0;
  readonly alphas: Float64Array;
  private readonly order: Int32Array;
  /** Where the rows allow it, this does what `visitBlock` does. */
  private readonly compiled?: OneHotCoordinates;

  constructor(private readonly problem: Problem) {
    this.activeCount = problem.patterns.count;
    this.compiled = OneHotCoordinates.of(problem);
    this.alphas = this.compiled?.alphas ?? new Float64Array(this.activeCount);
    this.order = this.compiled?.order ?? problem.order;
  }

  /** Shuffles the active examples, and says how many there are to visit. */
  begin(): number {
    const count = this.activeCount;
    shuffle(this.order, count, this.problem.random);
    this.activeCount = this.highest = this.lowest = 0;
    return count;
  }

  /** Optimises the α at the next places of the order, and moves those that stay active to its front. */
  visit(from: number, to: number): void {
    if (this.compiled) return this.compiled.visit(from, to, this);
    for (; from < to; from += BLOCK) this.visitBlock(from, Math.min(from + BLOCK, to));
  }

  private visitBlock(from: number, to: number): void {
    const { patterns, C, weights } = this.problem;
    const { squaredNorms } = patterns;
    const { alphas, order, ceiling, floor } = this;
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
