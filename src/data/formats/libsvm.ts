import { lineError, quoted, type InputError } from "../../errors";
import { LIMITS } from "../../limits";
import { withCapacity } from "../../math/arrays";
import { SparseRows } from "../../math/sparse-rows";
import { isNotFinite, parseDecimal } from "./decimal";

const [NEWLINE, SPACE, HASH, MINUS, POINT, ZERO, COLON] = [...Buffer.from("\n #-.0:")];
/** Digits and powers of ten up to these are exact doubles, so their quotient is correctly rounded. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, k) => Number(`1e${k}`));
const MOST_RESERVED = 2 ** 28;

export interface LibsvmContent {
  /** Column i is the file's index i, so the columns of two files always agree. */
  readonly rows: SparseRows;
  /** The different labels as spelt, and each row's place among them. "" stands for a row without one. */
  readonly labelTexts: string[];
  readonly labelCodes: Int32Array;
  readonly lines: Int32Array;
}

/** Reads `label [qid:N] index:value … [# comment]` from bytes, making no string for an ordinary line. */
export class LibsvmParser {
  private offsets: Int32Array = new Int32Array(1024);
  private labelCodes: Int32Array = new Int32Array(1024);
  private lines: Int32Array = new Int32Array(1024);
  private indices: Int32Array = new Int32Array(1024);
  private values: Float64Array = new Float64Array(1024);
  private readonly labelTexts: string[] = [];
  /** A label of up to three bytes is keyed by their value. */
  private readonly knownLabels = new Map<string | number, number>();
  private rowCount = 0;
  private entries = 0;
  private largestIndex = 0;
  private line = 0;
  private bytesRead = 0;

  /** `fileBytes` is a guess at all that will be added. */
  constructor(
    private readonly name: string,
    private readonly fileBytes: number = 0,
  ) {}

  /** `bytes` holds whole lines of UTF-8, each ending in a newline. */
  add(bytes: Buffer): void {
    // No feature is shorter than "1:1 ".
    const needed = this.entries + (bytes.length >> 2) + 1;
    if (needed > this.indices.length)
      this.indices = withCapacity(this.indices, needed + this.entriesToCome());
    this.bytesRead += bytes.length;
    this.values = withCapacity(this.values, this.indices.length);
    for (let at = 0; at < bytes.length; at++) {
      this.line++;
      while (bytes[at] <= SPACE && bytes[at] !== NEWLINE) at++;
      if (bytes[at] !== NEWLINE && bytes[at] !== HASH) at = this.readRow(bytes, at);
      if (bytes[at] === HASH) at = bytes.indexOf(NEWLINE, at);
    }
    if (this.entries > LIMITS.entries) {
      throw this.error(
        `there are more than ${LIMITS.entries} values. Split the file, and train with --resume.`,
      );
    }
  }

  finish(): LibsvmContent {
    const { rowCount, entries } = this;
    const arrays = [this.indices.subarray(0, entries), this.values.subarray(0, entries)] as const;
    return {
      rows: new SparseRows(this.largestIndex + 1, this.offsets.subarray(0, rowCount + 1), ...arrays),
      labelTexts: this.labelTexts,
      labelCodes: this.labelCodes.subarray(0, rowCount),
      lines: this.lines.subarray(0, rowCount),
    };
  }

  /** At the rate so far, with a bias for each row. Untouched room costs nothing, where doubling copies. */
  private entriesToCome(): number {
    const { entries, rowCount, bytesRead, fileBytes } = this;
    if (bytesRead === 0 || fileBytes <= bytesRead) return 0;
    return Math.min(MOST_RESERVED, Math.ceil((1.1 * (entries + rowCount) * fileBytes) / bytesRead) - entries);
  }

  /** Returns the position of the newline or comment that ends the row. */
  private readRow(bytes: Buffer, from: number): number {
    const { indices, values } = this;
    let at = this.readLabel(bytes, from);
    let count = this.entries;
    let previous = -1;
    let isTidy = true;
    for (;;) {
      let byte = bytes[at];
      while (byte <= SPACE && byte !== NEWLINE) byte = bytes[++at];
      if (byte === NEWLINE || byte === HASH) break;

      // The common case, digits:[-]digits[.digits], is read here; anything else goes through a string.
      const start = at;
      let index = 0;
      for (; (byte - ZERO) >>> 0 < 10; byte = bytes[++at]) index = 10 * index + (byte - ZERO);
      let value = NaN;
      if (byte === COLON && at > start && index < LIMITS.dimension - 1) {
        const isNegative = bytes[++at] === MINUS;
        const first = isNegative ? ++at : at;
        let digits = 0;
        for (byte = bytes[at]; (byte - ZERO) >>> 0 < 10; byte = bytes[++at])
          digits = 10 * digits + (byte - ZERO);
        const point = at;
        if (byte === POINT) {
          for (byte = bytes[++at]; (byte - ZERO) >>> 0 < 10; byte = bytes[++at])
            digits = 10 * digits + (byte - ZERO);
        }
        if (byte <= SPACE && point > first && at - first <= EXACT_DIGITS) {
          value = at > point ? digits / POWERS_OF_TEN[at - point - 1] : digits;
          if (isNegative) value = -value;
        }
      }
      if (Number.isNaN(value)) {
        at = endOfToken(bytes, at);
        const token = bytes.toString("utf8", start, at);
        if (count === this.entries && /^qid:\d+$/.test(token)) continue;
        value = this.readUnusualValue(token);
      }
      if (index <= previous || value === 0) isTidy = false;
      indices[count] = previous = index;
      values[count++] = value;
    }
    this.endRow(isTidy ? count : this.tidy(count), previous);
    return at;
  }

  private readLabel(bytes: Buffer, from: number): number {
    let end = endOfToken(bytes, from);
    for (let at = from; at < end; at++) if (bytes[at] === COLON) end = from;
    let key: string | number = 0;
    if (end - from > 3) key = bytes.toString("utf8", from, end);
    else for (let at = from; at < end; at++) key = 256 * key + bytes[at];
    let code = this.knownLabels.get(key);
    if (code === undefined) {
      const text = bytes.toString("utf8", from, end);
      if (/[,;]/.test(text)) {
        throw this.error(
          `the label ${quoted(text)} has a comma or semicolon. Give each row one label, with a decimal point; for a table, set the format to csv.`,
        );
      }
      code = this.labelTexts.push(text) - 1;
      // Real-valued labels may all differ, and a Map holds only so many.
      if (this.knownLabels.size < LIMITS.classes * 100) this.knownLabels.set(key, code);
    }
    if (this.rowCount + 2 > this.offsets.length) {
      this.offsets = withCapacity(this.offsets, this.rowCount + 2);
      this.labelCodes = withCapacity(this.labelCodes, this.offsets.length);
      this.lines = withCapacity(this.lines, this.offsets.length);
    }
    this.labelCodes[this.rowCount] = code;
    return end;
  }

  private readUnusualValue(token: string): number {
    const [, index, text] = /^(\d+):(.*)$/s.exec(token) ?? [];
    if (index === undefined) {
      throw this.error(
        `${quoted(token)} is not index:value. Write a whole index of 0 or more, a colon and a number, as in 3:0.5.`,
      );
    }
    // One more place is kept for the bias.
    if (Number(index) >= LIMITS.dimension - 1) {
      throw this.error(
        `the index ${quoted(index)} is beyond the limit of ${LIMITS.dimension} features. Renumber the features from 1, or hash them into a smaller range.`,
      );
    }
    const value = parseDecimal(text);
    if (Number.isFinite(value)) return value;
    if (isNotFinite(text))
      throw this.error(`${quoted(token)} is not a finite number. Correct it, or leave the feature out.`);
    throw this.error(
      `${quoted(token)} has no number after its colon. Write one with a decimal point, as in 3:0.5.`,
    );
  }

  /** Sorts the row that ends at `end`, refuses a repeated index and drops zeros. Returns its new end. */
  private tidy(end: number): number {
    const [indices, values] = [this.indices.slice(this.entries, end), this.values.slice(this.entries, end)];
    const order = Array.from(indices.keys()).sort((a, b) => indices[a] - indices[b]);
    let count = this.entries;
    order.forEach((k, place) => {
      if (place > 0 && indices[k] === indices[order[place - 1]]) {
        throw this.error(`duplicate index ${indices[k]}. Keep one value for it.`);
      }
      this.largestIndex = Math.max(this.largestIndex, indices[k]);
      if (values[k] === 0) return;
      this.indices[count] = indices[k];
      this.values[count++] = values[k];
    });
    return count;
  }

  private endRow(end: number, lastIndex: number): void {
    if (lastIndex > this.largestIndex) this.largestIndex = lastIndex;
    this.lines[this.rowCount] = this.line;
    this.offsets[++this.rowCount] = this.entries = end;
  }

  private error(problem: string): InputError {
    return lineError(this.name, this.line, problem);
  }
}

function endOfToken(bytes: Buffer, at: number): number {
  while (bytes[at] > SPACE && bytes[at] !== HASH) at++;
  return at;
}
