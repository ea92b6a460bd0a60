// A long weight vector read as a table with one row an attribute, whose rows are summed token by token.
import { instantiateRoutines, type Routines } from "./wasm";

const PAGE = 65_536;
/** A shorter vector gains less than an instance costs, and a longer one outgrows its signed addresses. */
const SIMD_LENGTHS = { from: 2048, to: 250_000_000 };
/** Room for one sequence. Memory cannot grow, as that would detach the vector; untouched pages cost nothing. */
export const SCRATCH_BYTES = 2 ** 23;

export interface SimdHome {
  readonly routines: Routines;
  /** The byte address of `SCRATCH_BYTES` that any call may overwrite. The vector itself starts at 0. */
  readonly scratch: number;
  readonly doubles: Float64Array;
  readonly words: Int32Array;
}

const homes = new WeakMap<Float64Array, SimdHome>();

/** Zeros that SIMD routines can reach without a copy. Otherwise it is an ordinary array. */
export function simdVector(length: number): Float64Array {
  const routines =
    length >= SIMD_LENGTHS.from && length <= SIMD_LENGTHS.to ? instantiateRoutines() : undefined;
  if (!routines) return new Float64Array(length);
  const scratch = 64 * (Math.ceil(length / 8) + 1);
  routines.memory.grow(Math.ceil((scratch + SCRATCH_BYTES) / PAGE));
  const { buffer } = routines.memory;
  const vector = new Float64Array(buffer, 0, length);
  homes.set(vector, { routines, scratch, doubles: new Float64Array(buffer), words: new Int32Array(buffer) });
  return vector;
}

export function simdHomeOf(vector: Float64Array): SimdHome | undefined {
  return homes.get(vector);
}

/** List t is `items[starts[t]]` up to `items[starts[t + 1]]`. */
export interface Lists {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

/** The doubles that a row of `width` takes in the output of `sumRows`. */
export function strideOf(width: number): number {
  return 8 * Math.ceil(width / 8);
}

/** out[t · stride + j] = Σ table[r · width + j] over the r of list t, with zeros from `width` to the stride. */
export function sumRows(
  table: Float64Array,
  width: number,
  lists: Lists,
  out: Float64Array,
  stride = strideOf(width),
): void {
  const { starts, items } = lists;
  const count = starts.length - 1;
  const home = homes.get(table);
  if (home && sumRowsAtHome(home, width, lists, stride))
    return out.set(home.doubles.subarray(home.scratch / 8, home.scratch / 8 + count * stride));
  out.fill(0, 0, count * stride);
  for (let t = 0; t < count; t++) {
    for (let k = starts[t]; k < starts[t + 1]; k++) {
      for (let j = 0, row = items[k] * width; j < width; j++) out[t * stride + j] += table[row + j];
    }
  }
}

/** `sumRows` into the start of the scratch. False if there is no room. */
export function sumRowsAtHome(
  { routines, scratch, words }: SimdHome,
  width: number,
  { starts, items }: Lists,
  stride: number,
): boolean {
  const count = starts.length - 1;
  // The SIMD routine writes whole blocks, even beyond a shorter stride.
  const startsAt = scratch + 8 * (count * stride + 8);
  const itemsAt = startsAt + 4 * starts.length;
  if (itemsAt + 4 * items.length > scratch + SCRATCH_BYTES) return false;
  words.set(starts, startsAt / 4);
  words.set(items, itemsAt / 4);
  routines.sumRows(0, width, startsAt, itemsAt, count, scratch, stride);
  return true;
}
