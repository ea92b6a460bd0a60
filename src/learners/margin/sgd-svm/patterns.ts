import type { Dataset } from "../../../data/dataset";
import { OneHotMemory, OneHotRows, ROWS_A_CALL } from "../../../math/one-hot-rows";
import { Row } from "../../../math/row";
import type { SparseRows } from "../../../math/sparse-rows";
import type { PrimalWeights } from "../../weights/primal-weights";

/**
 * Solvers go through an order this many examples to a call. One long loop would be compiled while it
 * runs, before V8 has seen the code after it, and fall back to the interpreter at the end of every pass.
 */
export const BLOCK = 128;

/** Fewer examples gain less than an instance of the compiled routines costs. */
const FEWEST_TO_PACK = 256;

/** One-hot rows as the compiled routines take them, with the address of their table. */
interface Packed {
  readonly rows: OneHotRows;
  readonly table: number;
}

/**
 * A data set as the linear solvers read it: the patterns yₖ = labelₖ·xₖ, by row number. It shares the
 * data's arrays. Rows are visited at random, so fetching them is most of the cost; where every value is
 * 1, as in one-hot data, the values are never fetched.
 */
export class Patterns {
  readonly count: number;
  /** ‖yₖ‖² */
  readonly squaredNorms: Float64Array;
  /** R² = max ‖yₖ‖² */
  readonly squaredRadius: number;
  readonly packed?: Packed;
  private readonly offsets: Int32Array;
  private readonly indices: Int32Array;
  private readonly values: Float64Array;
  private readonly signs: Int8Array;
  private readonly isBinary: boolean;
  /** What `prefetch` reads goes here, or the compiler would drop the reads. */
  private readonly sink = new Float64Array(1);

  constructor(readonly data: Dataset) {
    const { rows, labels } = data;
    const { count, offsets, values } = rows;
    const isBinary = rows.isOneHot();
    this.count = count;
    this.squaredNorms = new Float64Array(count);
    this.squaredRadius = measureRows(rows, isBinary, this.squaredNorms);
    this.offsets = offsets;
    this.indices = rows.indices;
    this.values = values;
    this.signs = new Int8Array(labels);
    this.isBinary = isBinary;
    if (isBinary) this.packed = pack(data);
  }

  /** Draws a block's rows into the cache. These reads overlap, where a step's would each wait for memory. */
  prefetch(order: Int32Array, from: number, to: number): void {
    const { offsets, indices, values, isBinary } = this;
    let sum = 0;
    for (let k = from; k < to; k++) {
      const start = offsets[order[k]];
      const last = offsets[order[k] + 1] - 1;
      if (last < start) continue;
      sum += indices[start] ^ indices[last];
      if (!isBinary) sum += values[start] + values[last];
    }
    this.sink[0] = sum;
  }

  /** w·yᵢ */
  dot(i: number, w: Float64Array): number {
    const { indices, values } = this;
    const end = this.offsets[i + 1];
    let k = this.offsets[i];
    let sum = 0;
    if (this.isBinary) for (; k < end; k++) sum += w[indices[k]];
    else for (; k < end; k++) sum += w[indices[k]] * values[k];
    return this.signs[i] * sum;
  }

  /** w ← w + amount·yᵢ */
  add(i: number, w: Float64Array, amount: number): void {
    const { indices, values } = this;
    const factor = this.signs[i] * amount;
    const end = this.offsets[i + 1];
    let k = this.offsets[i];
    if (this.isBinary) for (; k < end; k++) w[indices[k]] += factor;
    else for (; k < end; k++) w[indices[k]] += factor * values[k];
  }

  /** J(w) = ½‖w‖² + C Σ max(0, 1 − w·yₖ) */
  objective(weights: PrimalWeights, C: number): number {
    return weights.squaredNorm / 2 + C * (this.packed ? this.packedLoss(weights, this.packed) : this.plainLoss(weights));
  }

  private packedLoss({ stored, factor }: PrimalWeights, { rows: { memory }, table }: Packed): number {
    memory.doubles(0, stored.length).set(stored);
    let loss = 0;
    for (let from = 0; from < this.count; from += ROWS_A_CALL) {
      const to = Math.min(from + ROWS_A_CALL, this.count);
      loss = memory.routines.hingeLoss(from, to, table, OneHotMemory.COLUMNS, factor, loss);
    }
    return loss;
  }

  private plainLoss(weights: PrimalWeights): number {
    let loss = 0;
    for (let from = 0; from < this.count; from += BLOCK) {
      loss += this.hingeLoss(weights, from, Math.min(from + BLOCK, this.count));
    }
    return loss;
  }

  private hingeLoss({ stored, factor }: PrimalWeights, from: number, to: number): number {
    let loss = 0;
    for (let i = from; i < to; i++) {
      const shortfall = 1 - factor * this.dot(i, stored);
      // max(0, shortfall), without a branch that would often be mispredicted
      loss += (shortfall + Math.abs(shortfall)) / 2;
    }
    return loss;
  }
}

/** Writes each row's ‖x‖², and gives the largest. */
function measureRows(rows: SparseRows, isBinary: boolean, squaredNorms: Float64Array): number {
  const { offsets } = rows;
  const row = new Row();
  let largest = 0;
  for (let i = 0; i < squaredNorms.length; i++) {
    squaredNorms[i] = isBinary ? offsets[i + 1] - offsets[i] : rows.row(i, row).squaredNorm();
    if (squaredNorms[i] > largest) largest = squaredNorms[i];
  }
  return largest;
}

function pack({ rows, labels }: Dataset): Packed | undefined {
  // Each use copies the weights.
  if (rows.count < Math.max(FEWEST_TO_PACK, rows.dimension / 4)) return undefined;
  const packed = OneHotRows.pack(rows);
  const table = packed?.memory.allocate(4 * (rows.count + 1));
  if (!packed || table === undefined) return undefined;
  packed.writeTable(table, labels);
  return { rows: packed, table };
}
