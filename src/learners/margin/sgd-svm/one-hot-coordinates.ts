import { OneHotMemory, OneHotRows } from "../../../math/one-hot-rows";
import type { Problem } from "./linear-svm";
import { BLOCK } from "./patterns";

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
/** Fewer examples gain less than an instance of the routines costs. */
const FEWEST_EXAMPLES = 256;

/** The visits of dual coordinate descent to one-hot rows in one compiled loop, to the same bits as the plain one. */
export class OneHotCoordinates {
  /** The α, at 0, and the problem's order, where the routine can reach them. */
  readonly alphas: Float64Array;
  readonly order: Int32Array;
  private readonly table: number;
  private readonly stored: Float64Array;
  private readonly numbers: Float64Array;

  private constructor(
    private readonly problem: Problem,
    private readonly rows: OneHotRows,
    address: number,
  ) {
    const { memory, count, dimension } = rows;
    this.alphas = memory.doubles(address, count);
    this.order = memory.words(address + 8 * count, count);
    this.table = address + 12 * count;
    this.stored = memory.doubles(0, dimension);
    this.numbers = memory.doubles(PASS, 7);
    this.order.set(problem.order);
    rows.writeTable(this.table, problem.patterns.data.labels);
  }

  static of(problem: Problem): OneHotCoordinates | undefined {
    const { data, isBinary } = problem.patterns;
    const { count, dimension } = data.rows;
    // Each pass copies the weights there and back.
    if (!isBinary || count < Math.max(FEWEST_EXAMPLES, dimension / 4)) return undefined;
    const rows = OneHotRows.pack(data.rows);
    const address = rows?.memory.allocate(16 * count + 4);
    return rows && address !== undefined ? new OneHotCoordinates(problem, rows, address) : undefined;
  }

  /** Visits the first `count` examples of the order. */
  visit(count: number, pass: Pass): void {
    const { alphas, order, table, stored, numbers } = this;
    const { routines } = this.rows.memory;
    const { weights, C } = this.problem;
    stored.set(weights.stored);
    numbers.set([pass.activeCount, pass.highest, pass.lowest, pass.ceiling, pass.floor, weights.squaredNorm, pass.updates]);
    for (let from = 0; from < count; from += BLOCK) {
      const to = Math.min(from + BLOCK, count);
      routines.coordinateSteps(order.byteOffset, from, to, table, OneHotMemory.COLUMNS, alphas.byteOffset, PASS, C);
    }
    weights.stored.set(stored);
    [, pass.highest, pass.lowest, , , weights.squaredNorm, pass.updates] = numbers;
    pass.activeCount = numbers[0] | 0;
  }
}
