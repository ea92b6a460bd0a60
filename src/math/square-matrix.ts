import type { Row } from "./row";
import { instantiateRoutines, type Routines } from "./wasm";

/** Smaller matrices gain less than an instance costs, and larger ones outgrow its signed addresses. */
const SIMD_SIZES = { from: 32, to: 16_000 };
const PAGE = 65_536;
/** The most updates that wait. Their vectors should fit in the processor's cache together. */
const QUEUE = 16;
/** The doubles that describe one update of one row to assembly/matrix.ts. */
const TERM = 3;

const padded = (size: number): number => 8 * Math.ceil(size / 8);

/**
 * A dense square matrix with the two O(size²) steps of second-order learners: a product with a vector, and a
 * rank-one update. They run in SIMD where they can, to the same bits as the plain loops.
 *
 * A large matrix is slower to fetch than to update. So in SIMD updates wait in a queue, and a row takes them,
 * in order, when it is read or the queue is full.
 */
export class SquareMatrix {
  private routines?: Routines;
  private stride = 0;
  /** `stride` rows of the matrix, then one for the product, and `QUEUE` each for the waiting v and u. */
  private cells!: Float64Array;
  private product!: Float64Array;
  /** The rows that a product adds up, and their weights. */
  private rows!: Int32Array;
  private weights!: Float64Array;
  private readonly rates: Float64Array = new Float64Array(QUEUE);
  private queued = 0;
  /** How many of the queued updates each row has taken. */
  private taken!: Uint8Array;
  /** Behind the cells: the updates that a row is about to take, as doubles and as words. */
  private terms!: Float64Array;
  private termWords!: Int32Array;

  /** It starts as `diagonal` times the identity. */
  constructor(
    private side: number,
    diagonal = 0,
    private readonly allowSimd = true,
  ) {
    this.reserve(side, 0);
    for (let i = 0; i < side; i++) this.set(i, i, diagonal);
  }

  get size(): number {
    return this.side;
  }

  get usesSimd(): boolean {
    return this.routines !== undefined;
  }

  get(i: number, j: number): number {
    this.settle(i);
    return this.cells[i * this.stride + j];
  }

  set(i: number, j: number, value: number): void {
    this.settle(i);
    this.cells[i * this.stride + j] = value;
  }

  /** Adds a last row and column of zeros. */
  grow(): void {
    this.flush();
    if (this.side === this.stride) this.reserve(Math.ceil(1.25 * this.side) + 1, this.side);
    this.side++;
    this.viewProduct();
  }

  /** Mᵀx, which is Mx for a symmetric M, in O(size · non-zeros). The next product or `grow` spoils the result. */
  multiply({ indices, values, start, end }: Row): Float64Array {
    for (let k = start; k < end; k++) {
      this.rows[k - start] = indices[k];
      this.weights[k - start] = values[k];
    }
    return this.sumRows(end - start);
  }

  /** `multiply` for the first `size` numbers of an array. */
  multiplyDense(x: ArrayLike<number>): Float64Array {
    let count = 0;
    for (let i = 0; i < this.side; i++) {
      if (x[i] === 0) continue;
      this.rows[count] = i;
      this.weights[count++] = x[i];
    }
    return this.sumRows(count);
  }

  /** M ← M + rate · u vᵀ. With v = u, entries (i, j) and (j, i) round alike, so symmetry is kept exactly. */
  addOuter(rate: number, u: Float64Array, v: Float64Array = u): void {
    const { cells, routines, side, stride } = this;
    if (routines) {
      if (this.queued === QUEUE) this.flush();
      const slot = (stride + 1 + this.queued) * stride;
      for (let j = 0; j < side; j++) {
        cells[slot + j] = v[j];
        cells[slot + QUEUE * stride + j] = u[j];
      }
      this.rates[this.queued++] = rate;
      return;
    }
    for (let i = 0; i < side; i++) {
      const factor = u[i];
      if (factor === 0) continue;
      for (let j = 0, at = i * stride; j < side; j++) cells[at++] += rate * (factor * v[j]);
    }
  }

  /** A copy, row by row. */
  toArray(): Float64Array {
    this.flush();
    const { cells, side, stride } = this;
    const array = new Float64Array(side * side);
    for (let i = 0; i < side; i++) array.set(cells.subarray(i * stride, i * stride + side), i * side);
    return array;
  }

  /** Becomes the matrix that `toArray` gave, whatever its size. */
  load(array: Float64Array): void {
    this.flush();
    const side = Math.round(Math.sqrt(array.length));
    if (side !== this.side) this.reserve((this.side = side), 0);
    for (let i = 0; i < side; i++) this.cells.set(array.subarray(i * side, (i + 1) * side), i * this.stride);
  }

  /** Brings one row up to date. */
  private settle(i: number): void {
    const { cells, queued, rates, side, stride, taken, terms, termWords } = this;
    if (taken[i] === queued) return;
    let count = 0;
    for (let k = taken[i]; k < queued; k++) {
      const slot = (stride + 1 + k) * stride;
      const factor = cells[slot + QUEUE * stride + i];
      if (factor === 0) continue;
      terms[TERM * count] = rates[k];
      terms[TERM * count + 1] = factor;
      termWords[2 * (TERM * count++ + 2)] = 8 * slot;
    }
    taken[i] = queued;
    if (count > 0) this.routines?.addOuterRows(8 * i * stride, padded(side), 8 * cells.length, count);
  }

  private flush(): void {
    if (this.queued === 0) return;
    for (let i = 0; i < this.side; i++) this.settle(i);
    this.taken.fill(0);
    this.queued = 0;
  }

  private sumRows(count: number): Float64Array {
    const { cells, product, routines, rows, weights, side, stride } = this;
    product.fill(0);
    let k = 0;
    if (routines) {
      const [sums, length, bytes] = [8 * stride * stride, padded(side), 8 * stride];
      for (; k + 4 <= count; k += 4) {
        for (let next = k; next < k + 4; next++) this.settle(rows[next]);
        // prettier-ignore
        routines.addFourRows(
          sums, length,
          rows[k] * bytes, weights[k], rows[k + 1] * bytes, weights[k + 1],
          rows[k + 2] * bytes, weights[k + 2], rows[k + 3] * bytes, weights[k + 3],
        );
      }
      for (; k < count; k++) {
        this.settle(rows[k]);
        routines.addRow(sums, length, rows[k] * bytes, weights[k]);
      }
    }
    for (; k < count; k++) {
      const weight = weights[k];
      for (let j = 0, at = rows[k] * stride; j < side; j++) product[j] += weight * cells[at++];
    }
    return product;
  }

  /** Moves to new storage, taking the first `kept` rows and columns along. */
  private reserve(capacity: number, kept: number): void {
    const { cells: old, stride: oldStride } = this;
    const stride = (this.stride = padded(capacity));
    const suitsSimd = this.allowSimd && stride >= SIMD_SIZES.from && stride <= SIMD_SIZES.to;
    this.routines = suitsSimd ? instantiateRoutines() : undefined;
    const memory = this.routines?.memory;
    const length = (stride + 1 + (memory ? 2 * QUEUE : 0)) * stride;
    memory?.grow(Math.ceil((8 * (length + TERM * QUEUE)) / PAGE));
    this.cells = memory ? new Float64Array(memory.buffer, 0, length) : new Float64Array(length);
    if (memory) {
      this.terms = new Float64Array(memory.buffer, 8 * length, TERM * QUEUE);
      this.termWords = new Int32Array(memory.buffer, 8 * length, 2 * TERM * QUEUE);
    }
    for (let i = 0; i < kept; i++)
      this.cells.set(old.subarray(i * oldStride, i * oldStride + kept), i * stride);
    this.rows = new Int32Array(stride);
    this.weights = new Float64Array(stride);
    this.taken = new Uint8Array(stride);
    this.viewProduct();
  }

  private viewProduct(): void {
    this.product = this.cells.subarray(this.stride ** 2, this.stride ** 2 + this.side);
  }
}
