import { OneHotMemory, ROWS_A_CALL } from "../../../math/one-hot-rows";
import type { Problem } from "./linear-svm";

/** Where a pass of dual coordinate descent stands. */
export interface Pass {
  /** The active examples are this many at the front of the order. */
  activeCount: number;
  /** The extremes of this pass's projected gradients. */
  highest: number;
  lowest: number;
  /** A gradient beyond these, which pushes its α against a bound, sets the example aside. */
  ceiling: number;
  floor: number;
  updates: number;
}

const PASS = OneHotMemory.WORK;

/** The visits of dual coordinate descent to one-hot rows in one compiled loop, to the same bits as the plain one. */
export class OneHotCoordinates {
  /** The α, at 0, and the problem's order, where the routine can reach them. */
  readonly alphas: Float64Array;
  readonly order: Int32Array;
  private readonly stored: Float64Array;
  private readonly numbers: Float64Array;

  private constructor(
    private readonly problem: Problem,
    private readonly memory: OneHotMemory,
    private readonly table: number,
    address: number,
  ) {
    const { count } = problem.patterns;
    this.alphas = memory.doubles(address, count);
    this.order = memory.words(address + 8 * count, count);
    this.stored = memory.doubles(0, problem.weights.stored.length);
    this.numbers = memory.doubles(PASS, 7);
    this.order.set(problem.order);
  }

  /** At most once for each `Patterns`, whose memory has room for one. */
  static of(problem: Problem): OneHotCoordinates | undefined {
    const { packed, count } = problem.patterns;
    const address = packed?.rows.memory.allocate(12 * count);
    if (!packed || address === undefined) return undefined;
    return new OneHotCoordinates(problem, packed.rows.memory, packed.table, address);
  }

  visit(from: number, to: number, pass: Pass): void {
    const { alphas, order, table, stored, numbers } = this;
    const { routines } = this.memory;
    const { weights, C } = this.problem;
    stored.set(weights.stored);
    numbers.set([pass.activeCount, pass.highest, pass.lowest, pass.ceiling, pass.floor, weights.squaredNorm, pass.updates]);
    for (; from < to; from += ROWS_A_CALL) {
      const end = Math.min(from + ROWS_A_CALL, to);
      routines.coordinateSteps(order.byteOffset, from, end, table, OneHotMemory.COLUMNS, alphas.byteOffset, PASS, C);
    }
    weights.stored.set(stored);
    [, pass.highest, pass.lowest, , , weights.squaredNorm, pass.updates] = numbers;
    pass.activeCount = numbers[0] | 0;
  }
}
