import { InputError } from "../../../errors";
import { strideOf } from "../../../math/row-sums";
import { instantiateRoutines } from "../../../math/wasm";
import { overflowError } from "../../weights/additive-step";

const PAGE = 65_536;
const MOST_BYTES = 2 ** 30;

/** The scores of one sequence's labels and label pairs. Its memory is reused from sequence to sequence. */
export class Lattice {
  readonly stride: number;
  length = 0;
  /** Label j at position t is at t · stride + j. */
  scores: Float64Array = new Float64Array(0);
  /** Label i before label j at position t ≥ 1 is at t · pairStep + i · stride + j. */
  pairs: Float64Array = new Float64Array(0);
  /** 0 if all positions share one table. */
  readonly pairStep: number;
  private readonly routines = instantiateRoutines();
  private capacity = 0;

  constructor(
    readonly labels: number,
    pairsVary: boolean,
  ) {
    this.stride = strideOf(labels);
    this.pairStep = pairsVary ? labels * this.stride : 0;
  }

  /** Makes room for a sequence. The arrays may be replaced, and their content is left to the caller. */
  resize(length: number): void {
    const { labels, stride, pairStep, routines } = this;
    if (length > this.capacity) {
      const pairCount = (tokens: number): number => labels * stride + (tokens - 1) * pairStep;
      const bytes = (tokens: number): number => 8 * (tokens * stride + pairCount(tokens));
      if (bytes(length) > MOST_BYTES) {
        throw new InputError(
          `A sequence of ${length} tokens and ${labels} labels needs ${(bytes(length) / 2 ** 30).toFixed(1)} GiB, ` +
            "and the limit is 1. Split it into sentences.",
        );
      }
      const capacity = (this.capacity = bytes(2 * length) > MOST_BYTES ? length : 2 * length);
      const memory = routines?.memory;
      // Behind the pairs there is room for `bestPath`.
      memory?.grow(Math.ceil((bytes(capacity) + 4 * capacity - memory.buffer.byteLength) / PAGE));
      const buffer = memory?.buffer ?? new ArrayBuffer(bytes(capacity));
      this.scores = new Float64Array(buffer, 0, capacity * stride);
      this.pairs = new Float64Array(buffer, 8 * capacity * stride, pairCount(capacity));
    }
    this.length = length;
  }

  /** Viterbi's forward pass: each score becomes that of the best path which ends there. */
  maximise(): void {
    const { routines, scores, pairs, length, labels, stride, pairStep } = this;
    if (routines)
      return routines.maxForward(0, length, labels, stride, pairs.byteOffset, 8 * pairStep, 8 * stride);
    for (let t = 1; t < length; t++) {
      for (let j = 0; j < labels; j++) {
        let best = -Infinity;
        for (let i = 0; i < labels; i++) {
          const score = scores[(t - 1) * stride + i] + pairs[t * pairStep + i * stride + j];
          if (score > best) best = score;
        }
        scores[t * stride + j] += best;
      }
    }
  }

  /** After `maximise`, the first of `bestPaths`. Undefined without SIMD. */
  bestPath(): Int32Array | undefined {
    const { routines, pairs, length, labels, stride, pairStep } = this;
    if (!routines) return undefined;
    const path = pairs.byteOffset + pairs.byteLength;
    if (!routines.traceBack(0, length, labels, stride, pairs.byteOffset, 8 * pairStep, 8 * stride, path))
      throw overflowError();
    return new Int32Array(pairs.buffer, path, length).slice();
  }
}
