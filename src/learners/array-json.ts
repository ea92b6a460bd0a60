// Typed arrays inside JSON, as base64 of their little-endian bytes: exact, and smaller than decimal text.
import { range } from "../math/arrays";

interface StoredArray {
  $float64?: string;
  $int32?: string;
  /** A Float64Array that is mostly `fill`, as the weights of sparse data are. */
  $sparse?: { length: number; fill: number; indices: Int32Array; values: Float64Array };
}

const SHORTEST_SPARSE = 1024;

function sparseForm(array: Float64Array): StoredArray["$sparse"] {
  if (array.length < SHORTEST_SPARSE) return undefined;
  for (const fill of [0, 1]) {
    let others = 0;
    for (let i = 0; i < array.length; i++) if (!Object.is(array[i], fill)) others++;
    if (others > array.length / 2) continue;
    const indices = range(others);
    for (let i = 0, k = 0; k < others; i++) if (!Object.is(array[i], fill)) indices[k++] = i;
    return { length: array.length, fill, indices, values: Float64Array.from(indices, (i) => array[i]) };
  }
  return undefined;
}

export function encodeArrays(value: unknown): unknown {
  if (!(value instanceof Float64Array || value instanceof Int32Array))
    return mapChildren(value, encodeArrays);
  const $sparse = value instanceof Float64Array && sparseForm(value);
  if ($sparse) return { $sparse: encodeArrays($sparse) };
  const text = Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString("base64");
  return value instanceof Float64Array ? { $float64: text } : { $int32: text };
}

export function decodeArrays(value: unknown): unknown {
  const { $float64, $int32, $sparse } = (value ?? {}) as StoredArray;
  // Copied, because a Buffer's bytes need not be aligned.
  const bytes = (text: string): ArrayBuffer => new Uint8Array(Buffer.from(text, "base64")).buffer;
  if ($float64 !== undefined) return new Float64Array(bytes($float64));
  if ($int32 !== undefined) return new Int32Array(bytes($int32));
  if ($sparse === undefined) return mapChildren(value, decodeArrays);
  const { length, fill, indices, values } = decodeArrays($sparse) as typeof $sparse;
  const array = new Float64Array(length);
  // Pages of zeros that are never written take no memory.
  if (fill !== 0) array.fill(fill);
  indices.forEach((index, k) => (array[index] = values[k]));
  return array;
}

function mapChildren(value: unknown, convert: (child: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map(convert);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, convert(child)]));
}
