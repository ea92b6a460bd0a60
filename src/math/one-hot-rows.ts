import { SparseRows } from "./sparse-rows";
import { instantiateRoutines, type Routines } from "./wasm";

const PAGE = 65_536;

/** What rows must stay within to be packed. Column numbers have 16 bits, and addresses 31. */
export const ONE_HOT = { dimension: 2 ** 16, bytes: 2 ** 31 - PAGE } as const;

/**
 * The memory of the routines in assembly/one-hot.ts: the weights, a work area that any call may overwrite, the
 * rows' columns, and then whatever is allocated. Untouched pages cost nothing.
 */
export class OneHotMemory {
  static readonly WORK: number = 8 * ONE_HOT.dimension;
  static readonly COLUMNS: number = OneHotMemory.WORK + 2 ** 21;
  private used: number = OneHotMemory.COLUMNS;

  private constructor(readonly routines: Routines) {}

  /** Undefined where the routines are missing, or there is no room. */
  static forEntries(count: number): OneHotMemory | undefined {
    const routines = instantiateRoutines();
    const memory = routines && new OneHotMemory(routines);
    return memory?.allocate(2 * count) === undefined ? undefined : memory;
  }

  /** The address of so many zero bytes, if there is room. Earlier views of the memory become empty. */
  allocate(bytes: number): number | undefined {
    const { memory } = this.routines;
    const address = this.used;
    // With a little to spare, since the routines read just beyond a row's end.
    const end = address + 64 * Math.ceil(bytes / 64 + 1);
    if (end > ONE_HOT.bytes) return undefined;
    try {
      memory.grow(Math.max(0, Math.ceil((end - memory.buffer.byteLength) / PAGE)));
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
    this.used = end;
    return address;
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
    const memory = OneHotMemory.forEntries(end);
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
    for (let i = 0; i < count; i++) table[i] = (offsets[i] << 1) | Number(labels[i] < 0);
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
