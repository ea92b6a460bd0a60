// Attached data as bytes: the length of a JSON header, the header, and then the content of each typed array,
// for which the header holds its type and length. Nothing in it can name code or a path.
import type { Dataset } from "../../data/dataset";
import { InputError, messageOf } from "../../errors";
import { attachedTo, hashAttached, revived, type AttachedData } from "../attached-data";
import { isRecord, mapParts, markSpecial, restoreSpecial } from "../exact-json";
import { checkAttached } from "./data-checks";

const ARRAY_TYPES = { Float64Array, Int32Array, Uint8Array };
const LENGTH_BYTES = 4;

/** Only what a trial reads: no notes on a file, and no rows beyond the last, which `head` shares. */
function essentials({ data, corpus, images }: AttachedData): object {
  const part = ({ rows, labels, classes }: Dataset): object => {
    const { dimension, offsets, indices, values } = rows;
    const end = offsets[rows.count];
    return {
      rows: { dimension, offsets, indices: indices.subarray(0, end), values: values.subarray(0, end) },
      labels,
      classes,
    };
  };
  if (data) return { data: { train: part(data.train), test: part(data.test), graph: data.graph } };
  return corpus ? { corpus } : { images };
}

function piecesOf(attached: AttachedData): Uint8Array[] {
  const arrays: Uint8Array[] = [];
  const header = mapParts(essentials(attached), (part) => {
    if (!ArrayBuffer.isView(part)) return markSpecial(part);
    arrays.push(new Uint8Array(part.buffer, part.byteOffset, part.byteLength));
    // A Buffer's tag is Uint8Array, and pixels may be a Uint8ClampedArray.
    const type = (part as Uint8Array)[Symbol.toStringTag].replace("Clamped", "");
    return [{ $: type, bytes: part.byteLength }];
  });
  const text = Buffer.from(JSON.stringify(header));
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32LE(text.length);
  return [length, text, ...arrays];
}

export function encodeData(attached: AttachedData): Buffer {
  return Buffer.concat(piecesOf(attached));
}

const sizes = new WeakMap<object, number>();

/** Remembered, since many trials share one data set. */
export function encodedSize(attached: AttachedData): number {
  const source = attachedTo(attached);
  if (!source) return 0;
  const size = sizes.get(source) ?? piecesOf(attached).reduce((sum, piece) => sum + piece.length, 0);
  sizes.set(source, size);
  return size;
}

function unpack(bytes: Buffer): unknown {
  let at = LENGTH_BYTES + bytes.readUInt32LE();
  const value = mapParts(JSON.parse(bytes.toString("utf8", LENGTH_BYTES, at)), (part) => {
    if (!isRecord(part) || !Object.hasOwn(ARRAY_TYPES, String(part.$))) return restoreSpecial(part);
    const size = Number(part.bytes);
    if (!Number.isInteger(size) || size < 0 || at + size > bytes.length) throw new Error("it is cut short");
    const copy = new Uint8Array(bytes.subarray(at, (at += size)));
    return [new ARRAY_TYPES[part.$ as keyof typeof ARRAY_TYPES](copy.buffer)];
  });
  if (at !== bytes.length) throw new Error("it has bytes to spare");
  return value;
}

/** The data, if it is well formed and has this hash. */
export function decodeData(bytes: Uint8Array, hash: string): AttachedData {
  try {
    const value = unpack(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    const attached = revived(checkAttached(value));
    if (hashAttached(attached) !== hash) throw new Error("it does not match its hash");
    return attached;
  } catch (error) {
    throw new InputError(`The data from the queue was refused: ${messageOf(error)}.`);
  }
}
