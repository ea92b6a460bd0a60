import { OneHotMemory, OneHotRows, PackedRows, ROWS_A_CALL } from "../math/one-hot-rows";
import type { SparseRows } from "../math/sparse-rows";
import type { MarginRule } from "./margin-rule";
import type { Counts } from "./types";
import type { PrimalWeights } from "./weights/primal-weights";

const FEWEST_STEPS = 256;
const TOTALS = OneHotMemory.WORK;
const ORDER = TOTALS + 64;

/** Follows a `MarginRule` over one-hot rows in one compiled loop, to the same bits as the learner's own steps. */
export class OneHotSteps {
  private constructor(
    private readonly rows: OneHotRows,
    private readonly table: number,
  ) {}

  static over(rows: SparseRows): OneHotSteps | undefined {
    const packed = rows instanceof PackedRows ? rows.packed : rows.isOneHot() ? OneHotRows.pack(rows) : undefined;
    const table = packed?.memory.allocate(4 * (rows.count + 1));
    return packed && table !== undefined ? new OneHotSteps(packed, table) : undefined;
  }

  /** Whether so many steps repay the copying of the weights and the labels. */
  static areWorthwhile(steps: number, { dimension, count }: SparseRows): boolean {
    return steps >= Math.max(FEWEST_STEPS, (dimension + count) / 32);
  }

  /** Returns how many steps it took. It stops before one that would overflow, for the learner to refuse. */
  run(
    rule: MarginRule,
    { weights, counts }: { weights: PrimalWeights; counts: Counts },
    labels: Float64Array,
    rowNumbers: Int32Array,
  ): number {
    const { memory, dimension } = this.rows;
    const [stored, totals] = [memory.doubles(0, dimension), memory.doubles(TOTALS, 3)];
    stored.set(weights.stored);
    totals.set([weights.squaredNorm, 0, 0]);
    this.rows.writeTable(this.table, labels);
    const taken = this.takeSteps(rule, rowNumbers);
    weights.stored.set(stored);
    weights.squaredNorm = totals[0];
    counts.examples += taken;
    counts.mistakes += totals[1];
    counts.updates += totals[2];
    return taken;
  }

  private takeSteps({ isPerceptron, cap, damping }: MarginRule, rowNumbers: Int32Array): number {
    const { memory, hasBias, dimension } = this.rows;
    const order = memory.words(ORDER, ROWS_A_CALL);
    const bias = hasBias ? dimension - 1 : -1;
    for (let from = 0; from < rowNumbers.length; from += ROWS_A_CALL) {
      const count = Math.min(ROWS_A_CALL, rowNumbers.length - from);
      order.set(rowNumbers.subarray(from, from + count));
      const taken = memory.routines.marginSteps(ORDER, count, this.table, OneHotMemory.COLUMNS, bias, TOTALS, Number(isPerceptron), cap, damping);
      if (taken < count) return from + taken;
    }
    return rowNumbers.length;
  }
}
