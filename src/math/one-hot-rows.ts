import { SparseRows } from "./sparse-rows";
import { instantiateRoutines, type Routines } from "./wasm";

const PAGE = 65_536;

/** What rows must stay within to be packed. Column numbers have 16 bits, and addresses 31. */
export const ONE_HOT = { dimension: 2 ** 16, bytes: 2 ** 31 - PAGE } as const;

/**
 * Rows go to a routine this many to a call: a whole number of its blocks. A call is dear, but V8 swaps in its
 * optimised code only between calls.
 */
export const ROWS_A_CALL = 4096;

/**
 * The memory of the routines in assembly/one-hot.ts: the weights, their padding, a work area that any call may overwrite, the
 * rows' columns, and then whatever is allocated. Untouched pages cost nothing.
 */
export class OneHotMemory {
  static readonly WORK: number = 8 * ONE_HOT.dimension + 64;
  static readonly COLUMNS: number = OneHotMemory.WORK + 2 ** 15;
  private used: number = OneHotMemory.COLUMNS;

  private constructor(readonly routines: Routines) {}

  /** Undefined where the routines are missing, or there is no room. `spareBytes` are for `allocate`. */
  static forEntries(count: number, spareBytes: number): OneHotMemory | undefined {
    const routines = instantiateRoutines();
    const memory = routines && new OneHotMemory(routines);
    // V8 counts the whole memory anew each time it grows, and collects garbage the sooner.
    return memory?.growTo(OneHotMemory.COLUMNS + 2 * count + spareBytes + 1024) && memory.allocate(2 * count) ? memory : undefined;
  }

  /** The address of so many zero bytes, if there is room. Beyond the spare bytes, earlier views become empty. */
  allocate(bytes: number): number | undefined {
    const address = this.used;
    // With a little more, since the routines read just beyond a row's end.
    const end = address + 64 * Math.ceil(bytes / 64 + 1);
    if (!this.growTo(end)) return undefined;
    this.used = end;
    return address;
  }

  private growTo(bytes: number): boolean {
    const { memory } = this.routines;
    const missing = bytes - memory.buffer.byteLength;
    if (bytes > ONE_HOT.bytes) return false;
    try {
      if (missing > 0) memory.grow(Math.ceil(missing / PAGE));
      return true;
    } catch (error) {
      if (error instanceof RangeError) return false;
      throw error;
    }
  }

  doubles(address: number, count: number): Float64Array {
    return new Float64Array(this.routines.memory.buffer, address, count);
  }

  words(address: number, count: number): Int32Array {
    return new Int32Array(this.routines.memory.buffer, address, count);
  }

  columnNumbers(count: number): Uint16Array {
    return new Uint16Array(this.routines.memory.buffer, OneHotMemory.COLUMNS, count);
  }
}

/** Rows whose values are all 1, at two bytes an entry instead of twelve. */
export class OneHotRows {
  /** With `hasBias`, every row also has the last feature, which is not stored. */
  constructor(
    readonly memory: OneHotMemory,
    readonly dimension: number,
    readonly offsets: Int32Array,
    readonly hasBias: boolean = false,
  ) {}

  /** A copy of rows that are known to be one-hot, if they fit. */
  static pack(rows: SparseRows): OneHotRows | undefined {
    const { dimension, count, offsets } = rows;
    const [first, end] = [offsets[0], offsets[count]];
    if (dimension > ONE_HOT.dimension) return undefined;
    // Room for the table, and for a solver's α and order.
    const memory = OneHotMemory.forEntries(end, 16 * count);
    memory?.columnNumbers(end).set(rows.indices.subarray(first, end), first);
    return memory && new OneHotRows(memory, dimension, offsets);
  }

  get count(): number {
    return this.offsets.length - 1;
  }

  /** Writes the count + 1 words by which the routines find a row: twice its start, plus 1 for the label −1. */
  writeTable(address: number, labels: Float64Array): void {
    const { offsets, count } = this;
    const table = this.memory.words(address, count + 1);
    for (let i = 0; i < count; i++) table[i] = (offsets[i] << 1) | (labels[i] >>> 31);
    table[count] = offsets[count] << 1;
  }

  /** The same rows among `width` features, and with `bias` a last one. */
  widened(width: number, bias: boolean): OneHotRows {
    return new OneHotRows(this.memory, width + Number(bias), this.offsets, bias);
  }

  unpack(): SparseRows {
    const { dimension, count, hasBias, offsets: from } = this;
    const columns = this.memory.columnNumbers(from[count]);
    const offsets = new Int32Array(count + 1);
    const indices = new Int32Array(from[count] - from[0] + (hasBias ? count : 0));
    for (let row = 0, at = 0; row < count; row++) {
      for (let k = from[row], end = from[row + 1]; k < end; k++) indices[at++] = columns[k];
      if (hasBias) indices[at++] = dimension - 1;
      offsets[row + 1] = at;
    }
    return new SparseRows(dimension, offsets, indices, new Float64Array(indices.length).fill(1));
  }
}

/**
 * Packed rows in the place of `SparseRows`, whose arrays are made only if something reads them. They are slower to
 * read row by row, so they stay between a file and its trainer, and users never get them.
 */
export class PackedRows extends SparseRows {
  constructor(readonly packed: OneHotRows) {
    super(packed.dimension, new Int32Array(0), new Int32Array(0), new Float64Array(0));
    let unpacked: SparseRows | undefined;
    for (const key of ["offsets", "indices", "values"] as const)
      Object.defineProperty(this, key, { get: () => (unpacked ??= packed.unpack())[key] });
  }

  override get count(): number {
    return this.packed.count;
  }
}
