import seedrandom from "seedrandom";
import { canonicalJson, sha256 } from "../hash";
import { range } from "./arrays";

const MULTIPLIER = 2091639;
const CARRY_UNIT = 2 ** -32;
/** One long loop would be compiled while it runs, with its doubles boxed. */
const SHUFFLE_BLOCK = 512;

export interface RandomState {
  c: number;
  s0: number;
  s1: number;
  s2: number;
}

/** A seed for one named purpose, unrelated to the seeds of other purposes. */
export function deriveSeed(seed: number, ...purpose: unknown[]): number {
  return parseInt(sha256(canonicalJson([seed, ...purpose])).slice(0, 12), 16);
}

/**
 * A seeded stream of random numbers: seedrandom's Alea, whose step is taken here, where it can be inlined.
 * Nothing in the library uses `Math.random`.
 */
export class Random {
  /** c, s0, s1 and s2. */
  private readonly numbers: Float64Array = new Float64Array(4);

  /** Starts from a seed, or goes on from a saved `state()`. */
  constructor(seed: number | RandomState) {
    const generator: { state(): RandomState } =
      typeof seed === "number"
        ? seedrandom.alea(String(seed), { state: true })
        : seedrandom.alea("", { state: seed });
    const { c, s0, s1, s2 } = generator.state();
    this.numbers.set([c, s0, s1, s2]);
  }

  state(): RandomState {
    const [c, s0, s1, s2] = this.numbers;
    return { c, s0, s1, s2 };
  }

  private next(): number {
    const { numbers } = this;
    const t = MULTIPLIER * numbers[1] + numbers[0] * CARRY_UNIT;
    numbers[1] = numbers[2];
    numbers[2] = numbers[3];
    return (numbers[3] = t - (numbers[0] = Math.floor(t)));
  }

  /** Uniform on [low, high). */
  uniform(low = 0, high = 1): number {
    return low + (high - low) * this.next();
  }

  /** Uniform on 0 … count − 1. */
  integer(count: number): number {
    return Math.floor(this.next() * count);
  }

  /** Standard normal, by Box–Muller. The second variate is dropped, so the generator is the only state. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.next())) * Math.cos(2 * Math.PI * this.next());
  }

  permutation(count: number): Int32Array {
    const order = range(count);
    for (let top = count - 1; top > 0; top -= SHUFFLE_BLOCK) this.shuffleDown(order, top, Math.max(0, top - SHUFFLE_BLOCK));
    return order;
  }

  /** Swaps each place i with `integer(i + 1)`. The state stays in registers, or this would rival a linear epoch. */
  private shuffleDown(order: Int32Array, top: number, bottom: number): void {
    const { numbers } = this;
    let c = numbers[0];
    let s0 = numbers[1];
    let s1 = numbers[2];
    let s2 = numbers[3];
    for (let i = top; i > bottom; i--) {
      const t = MULTIPLIER * s0 + c * CARRY_UNIT;
      s0 = s1;
      s1 = s2;
      s2 = t - (c = Math.floor(t));
      const j = (s2 * (i + 1)) | 0;
      const item = order[i];
      order[i] = order[j];
      order[j] = item;
    }
    numbers[0] = c;
    numbers[1] = s0;
    numbers[2] = s1;
    numbers[3] = s2;
  }
}
