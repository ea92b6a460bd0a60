import { closeSync, openSync, readSync, statSync } from "node:fs";
import { withCapacity } from "../../math/arrays";
import { ONE_HOT, OneHotMemory, OneHotRows, PackedRows } from "../../math/one-hot-rows";
import type { LibsvmContent } from "./libsvm";

const [NEWLINE, RETURN] = [10, 13];
const TEXT_BYTES = 2 ** 18;
const MOST_LABELS = 100;

const FOUND = OneHotMemory.WORK;
/** A block of text, and its rows' ends and codes. A line has two bytes or more, and each of those takes four. */
const BLOCK_BYTES = 5 * TEXT_BYTES;

/**
 * Reads a LIBSVM file of one-hot rows straight into their packed form, where row i is line i + 1. It takes only an
 * uncompressed file with short numeric labels, increasing indices and values of 1. For any other, and for one that
 * cannot be read, it gives undefined, and leaves every judgement and message to the general reader.
 */
export function readOneHotFile(path: string): Omit<LibsvmContent, "lines"> | undefined {
  let file: number | undefined;
  try {
    const stats = statSync(path);
    // A pipe can be read only once. No feature is shorter than "1:1 ".
    const memory = stats.isFile() ? OneHotMemory.forEntries(Math.ceil(stats.size / 4), BLOCK_BYTES) : undefined;
    return memory && scan((file = openSync(path, "r")), stats.size, memory);
  } catch (error) {
    if (error instanceof Error && "syscall" in error) return undefined;
    throw error;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function scan(file: number, size: number, memory: OneHotMemory): Omit<LibsvmContent, "lines"> | undefined {
  const { routines } = memory;
  const start = memory.allocate(BLOCK_BYTES);
  if (start === undefined) return undefined;
  const [ends, codes] = [start + TEXT_BYTES, start + 3 * TEXT_BYTES];
  const text = Buffer.from(routines.memory.buffer, start, TEXT_BYTES);
  let offsets: Int32Array = new Int32Array(1);
  let labelCodes: Int32Array = new Int32Array(0);
  let count = 0;
  for (let position = 0; position < size;) {
    const length = readSync(file, text, 0, Math.min(TEXT_BYTES - 1, size - position), position);
    const isLast = position + length === size;
    const end = isLast ? endLastLine(text, length) : text.subarray(0, length).lastIndexOf(NEWLINE) + 1;
    if (end === 0 && !isLast) return undefined;
    // One more place is kept for the bias.
    const rows = routines.scanOneHot(start, start + end, OneHotMemory.COLUMNS, ends, codes, FOUND, ONE_HOT.dimension - 1, MOST_LABELS);
    if (rows < 0) return undefined;
    position += isLast ? length : end;
    if (count + rows > labelCodes.length) {
      // Room for the whole file at this rate, since growing by doubling would touch twice the memory.
      labelCodes = withCapacity(labelCodes, Math.ceil((1.05 * (count + rows) * size) / position));
      offsets = withCapacity(offsets, labelCodes.length + 1);
    }
    labelCodes.set(memory.words(codes, rows), count);
    offsets.set(memory.words(ends, rows), count + 1);
    count += rows;
  }
  const [, largestIndex, labelCount] = memory.words(FOUND, 3);
  const labelAt = (_: unknown, code: number): string =>
    Buffer.from(routines.memory.buffer, FOUND + 12 + 4 * code, 4).toString("latin1").replaceAll("\0", "");
  return {
    rows: new PackedRows(new OneHotRows(memory, largestIndex + 1, offsets.subarray(0, count + 1))),
    labelTexts: Array.from({ length: labelCount }, labelAt),
    labelCodes: labelCodes.subarray(0, count),
  };
}

/** Ends the text with one newline, whether it had none or several, and gives its length. */
function endLastLine(text: Buffer, length: number): number {
  while (length > 0 && (text[length - 1] === NEWLINE || text[length - 1] === RETURN)) length--;
  if (length > 0) text[length++] = NEWLINE;
  return length;
}
