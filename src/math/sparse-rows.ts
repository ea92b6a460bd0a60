import { InputError, messageOf } from "../errors";
import { withCapacity } from "./arrays";
import { Row } from "./row";
import { isSparse, type SparseVector, type Vector } from "./vector";

/** What `prefetch` reads goes here, or the compiler would drop the reads. */
const sink = new Float64Array(1);

/** Checked examples in compressed sparse row (CSR) form. Treat the arrays as read-only. */
export class SparseRows {
  /** Trusts its arrays. `SparseRows.from` is the checked way in. */
  constructor(
    readonly dimension: number,
    readonly offsets: Int32Array,
    readonly indices: Int32Array,
    readonly values: Float64Array,
  ) {}

  /** `dimension` defaults to the first vector's length; sparse vectors need it given. */
  static from(vectors: readonly Vector[], dimension?: number): SparseRows {
    const first: Vector | undefined = vectors[0];
    dimension ??= typeof first === "object" && !isSparse(first) ? first.length : undefined;
    if (dimension === undefined) {
      throw new InputError("Give the dimension: it can only be read off a dense first example.");
    }
    const builder = new SparseRowsBuilder();
    const row = new Row();
    for (const [i, vector] of vectors.entries()) {
      try {
        builder.append(row.read(vector, dimension));
      } catch (error) {
        throw new InputError(`Example ${i}: ${messageOf(error)}`);
      }
    }
    return builder.build(dimension);
  }

  get count(): number {
    return this.offsets.length - 1;
  }

  /** Points `cursor` at row `i` without copying. */
  row(i: number, cursor: Row = new Row(this.indices, this.values)): Row {
    cursor.indices = this.indices;
    cursor.values = this.values;
    cursor.start = this.offsets[i];
    cursor.end = this.offsets[i + 1];
    return cursor;
  }

  /** Row `i`, in the form that `learn`, `score` and `predict` take. */
  vector(i: number): SparseVector {
    if (!Number.isInteger(i) || i < 0 || i >= this.count) {
      throw new InputError(`There is no row ${i}; rows are numbered 0 to ${this.count - 1}.`);
    }
    return this.row(i).toVector();
  }

  /** Whether every stored value is 1. */
  isOneHot(): boolean {
    const { offsets, values } = this;
    for (let k = offsets[0], end = offsets[this.count]; k < end; k++) if (values[k] !== 1) return false;
    return true;
  }

  /** Draws the rows at these places of `order` into the cache. The reads overlap, where a step's would each wait. */
  prefetch(order: Int32Array, from: number, to: number): void {
    const { offsets, indices, values } = this;
    let sum = 0;
    for (let k = from; k < to; k++) {
      const start = offsets[order[k]];
      const last = offsets[order[k] + 1] - 1;
      if (last >= start) sum += (indices[start] ^ indices[last]) + values[start] + values[(start + last) >>> 1] + values[last];
    }
    sink[0] = sum;
  }

  /** The first `count` rows, sharing this memory. */
  head(count: number): SparseRows {
    return new SparseRows(this.dimension, this.offsets.subarray(0, count + 1), this.indices, this.values);
  }

  /** A copy of the rows at `positions`, in that order. */
  select(positions: ArrayLike<number>): SparseRows {
    let entries = 0;
    for (let k = 0; k < positions.length; k++) {
      entries += this.offsets[positions[k] + 1] - this.offsets[positions[k]];
    }
    const builder = new SparseRowsBuilder(entries);
    const cursor = new Row();
    for (let k = 0; k < positions.length; k++) builder.append(this.row(positions[k], cursor));
    return builder.build(this.dimension);
  }
}

/** Collects entries that the caller has already checked. */
export class SparseRowsBuilder {
  private offsets: Int32Array = new Int32Array(16);
  private indices: Int32Array;
  private values: Float64Array;
  private rows = 0;
  private entries = 0;

  constructor(expectedEntries = 16) {
    this.indices = new Int32Array(expectedEntries);
    this.values = new Float64Array(expectedEntries);
  }

  /** Adds one feature to the current row. Indices must increase; a zero is dropped. */
  push(index: number, value: number): void {
    if (value === 0) return;
    if (this.entries === this.indices.length) {
      this.indices = withCapacity(this.indices, this.entries + 1);
      this.values = withCapacity(this.values, this.entries + 1);
    }
    this.indices[this.entries] = index;
    this.values[this.entries++] = value;
  }

  endRow(): void {
    this.offsets = withCapacity(this.offsets, this.rows + 2);
    this.offsets[++this.rows] = this.entries;
  }

  append(row: Row): void {
    for (let k = row.start; k < row.end; k++) this.push(row.indices[k], row.values[k]);
    this.endRow();
  }

  build(dimension: number): SparseRows {
    const { offsets, indices, values, rows, entries } = this;
    return new SparseRows(
      dimension,
      offsets.subarray(0, rows + 1),
      indices.subarray(0, entries),
      values.subarray(0, entries),
    );
  }
}
