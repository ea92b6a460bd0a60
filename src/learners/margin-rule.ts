// The perceptron's and the passive-aggressive step are so cheap that copying an example, or a chain of calls, costs more.
// Their shortcuts, here and in one-hot-steps.ts, give the bits of `plan` and `AdditiveStep`, and leave all refusals to them.
import type { SparseVector, Vector } from "../math/vector";
import type { Counts } from "./types";
import type { PrimalWeights } from "./weights/primal-weights";

/**
 * A learner's whole step, as numbers: w ← w + τ y x. The perceptron has τ = 1 when y w·x ≤ 0. Otherwise,
 * with ℓ = 1 − y w·x > 0, τ = min(cap, ℓ / (‖x‖² + damping)).
 */
export interface MarginRule {
  readonly isPerceptron: boolean;
  readonly cap: number;
  readonly damping: number;
}

/** w·x if `x` is a sparse vector with sound indices and numbers as values, else NaN. */
export function checkedDot(w: Float64Array, x: Vector): number {
  if (typeof x !== "object" || x === null) return NaN;
  const { indices, values } = x as Partial<SparseVector>;
  if (!indices || !values) return NaN;
  const count = indices.length;
  if (typeof count !== "number" || count !== values.length) return NaN;
  const dimension = w.length;
  let sum = 0;
  for (let k = 0, previous = -1; k < count; k++) {
    const index = indices[k];
    const value = values[k];
    if (!Number.isInteger(index) || index <= previous || index >= dimension || typeof value !== "number")
      return NaN;
    sum += w[index] * value;
    previous = index;
  }
  return sum;
}

/** Takes the step on the caller's own arrays. Returns false, with nothing changed, if anything is amiss. */
export function stepInPlace(
  rule: MarginRule,
  weights: PrimalWeights,
  counts: Counts,
  x: Vector,
  y: number,
): boolean {
  const w = weights.stored;
  const p = checkedDot(w, x);
  if (!Number.isFinite(p)) return false;
  const margin = y * p;
  if (rule.isPerceptron ? margin <= 0 : margin < 1) {
    const { indices, values } = x as SparseVector;
    let xx = 0;
    for (let k = 0; k < values.length; k++) xx += values[k] * values[k];
    if (xx > 0) {
      const d = rule.isPerceptron ? y : y * Math.min(rule.cap, (1 - margin) / (xx + rule.damping));
      const squaredNorm = weights.squaredNorm + 2 * d * p + d * d * xx;
      if (!Number.isFinite(squaredNorm)) return false;
      for (let k = 0; k < values.length; k++) if (values[k] !== 0) w[indices[k]] += d * values[k];
      weights.squaredNorm = Math.max(0, squaredNorm);
      counts.updates++;
    }
    if (margin <= 0) counts.mistakes++;
  }
  counts.examples++;
  return true;
}
