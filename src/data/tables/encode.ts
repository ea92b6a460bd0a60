import { InputError, quoted } from "../../errors";
import { ONE_HOT, PackedRows } from "../../math/one-hot-rows";
import { SparseRows, SparseRowsBuilder } from "../../math/sparse-rows";
import { counted } from "../../text";
import type { Dataset } from "../dataset";
import type { DecimalMark } from "../formats/decimal";
import { isMissing, nameKey, type Column } from "./column";
import { widthOf, type ColumnEncoding, type Encoding } from "./encoding";
import { rowError, type Examples, type Table } from "./examples";
import { encodeClasses, encodeTargets } from "./labels";
import { decimalMarkOf, numbersOf } from "./numbers";
import { weighWords, wordsOf } from "./words";

/** What the rule for unseen features and missing values has met. */
interface Tallies {
  unseen: number;
  missing: number;
}

type CellWriter = (row: number, push: (place: number, value: number) => void) => void;

function writerOf(
  examples: Examples,
  column: Column,
  encoding: ColumnEncoding,
  mark: DecimalMark,
  tallies: Tallies,
): CellWriter {
  if (encoding.kind === "number") {
    const { fill, centre, spread } = encoding;
    const numberAt = numbersOf(examples, column, mark, fill !== undefined);
    return (row, push) => {
      const value = numberAt(row);
      if (Number.isNaN(value)) tallies.missing++;
      push(0, (Number.isNaN(value) ? (fill as number) : value) / spread - centre / spread);
    };
  }
  const places = new Map(encoding.values.map((value, place) => [value, place]));
  return (row, push) => {
    const text = column.textAt(row);
    if (isMissing(text)) return void tallies.missing++;
    const parts = encoding.kind === "text" ? wordsOf(text) : [text];
    const known = parts.flatMap((part) => places.get(part) ?? []);
    tallies.unseen += parts.length - known.length;
    for (const [place, weight] of weighWords(known, encoding.kind === "text" ? encoding.idf : undefined))
      push(place, weight);
  };
}

function encodeTable(
  examples: Examples,
  table: Table,
  encoding: Encoding,
  tallies: Tallies,
): { rows: SparseRows; mark: DecimalMark } {
  const { columns: wanted, names } = encoding.table as NonNullable<Encoding["table"]>;
  const byName = new Map(table.columns.map((column) => [nameKey(column.name), column]));
  const columns = wanted.map(({ name }) => {
    const column = byName.get(nameKey(name));
    if (column) return column;
    throw new InputError(
      `${examples.name} lacks the column ${quoted(name)}, which the model uses. Add it; its cells may be empty.`,
    );
  });
  const known = new Set(names.map(nameKey));
  const extra = table.columns.filter(({ name }) => name !== "" && !known.has(nameKey(name)));
  if (extra.length > 0)
    examples.notes.push(
      `${examples.name}: columns unseen in training were ignored: ${extra.map(({ name }) => name).join(", ")}.`,
    );
  const mark = decimalMarkOf(
    examples,
    table,
    columns.filter((_, c) => wanted[c].kind === "number"),
  );
  const writers = columns.map((column, c) => writerOf(examples, column, wanted[c], mark, tallies));
  const builder = new SparseRowsBuilder();
  let [row, first] = [0, 0];
  const push = (place: number, value: number): void =>
    builder.push(first + place, checked(examples, row, value));
  for (; row < examples.count; row++, first = 0) {
    for (let c = 0; c < writers.length; first += widthOf(wanted[c++])) writers[c](row, push);
    if (encoding.bias) builder.push(encoding.width, 1);
    builder.endRow();
  }
  return { rows: builder.build(dimensionOf(encoding)), mark };
}

function encodeIndexed(
  examples: Examples,
  source: SparseRows,
  encoding: Encoding,
  tallies: Tallies,
  keepPacked: boolean,
): SparseRows {
  const { width, bias, spreads } = encoding;
  if (source instanceof PackedRows && !spreads && source.dimension <= width) {
    const packed = source.packed.widened(width, bias);
    return keepPacked && packed.dimension <= ONE_HOT.dimension ? new PackedRows(packed) : packed.unpack();
  }
  const { offsets: from, indices: sourceIndices, values: sourceValues, count } = source;
  if (!bias && !spreads && source.dimension <= width)
    return new SparseRows(width, from, sourceIndices, sourceValues);
  const offsets = new Int32Array(count + 1);
  const indices = new Int32Array(from[count] + count);
  const values = new Float64Array(indices.length);
  let at = 0;
  for (let row = 0; row < count; row++) {
    for (let k = from[row], end = from[row + 1]; k < end; k++) {
      const index = (indices[at] = sourceIndices[k]);
      if (index >= width) tallies.unseen++;
      else if (
        (values[at] = spreads
          ? checked(examples, row, sourceValues[k] / spreads[index])
          : sourceValues[k]) !== 0
      )
        at++;
    }
    if (bias) {
      indices[at] = width;
      values[at++] = 1;
    }
    offsets[row + 1] = at;
  }
  return new SparseRows(dimensionOf(encoding), offsets, indices.subarray(0, at), values.subarray(0, at));
}

function checked(examples: Examples, row: number, value: number): number {
  if (Number.isFinite(value)) return value;
  throw rowError(examples, row, "a value overflows when it is scaled as in training. Check its size.");
}

export function dimensionOf({ width, bias }: Encoding): number {
  return width + Number(bias);
}

/**
 * A feature unseen in training is ignored. A label that is absent, or of an unseen class, becomes NaN.
 * `keepPacked` is for a learner that can train on `PackedRows` as they are.
 */
export function encode(examples: Examples, encoding: Encoding, { keepPacked = false } = {}): Dataset {
  const { name, features, notes } = examples;
  const { classes } = encoding;
  if (features instanceof SparseRows === (encoding.table !== undefined)) {
    const [is, was] = encoding.table ? ["indexed features", "a table"] : ["a table", "indexed features"];
    throw new InputError(
      `${name} holds ${is}, but the model was trained on ${was}. Use the same format for both.`,
    );
  }
  const tallies = { unseen: 0, missing: 0 };
  const { rows, mark } =
    features instanceof SparseRows
      ? { rows: encodeIndexed(examples, features, encoding, tallies, keepPacked), mark: "." as const }
      : encodeTable(examples, features, encoding, tallies);
  if (tallies.unseen > 0)
    notes.push(
      `${name}: values of features, categories or words unseen in training were ignored: ${tallies.unseen}.`,
    );
  if (tallies.missing > 0)
    notes.push(
      `${name} has ${counted(tallies.missing, "missing value")}. A number is filled in, as --missing says; anything else gives no feature.`,
    );
  const labels = classes ? encodeClasses(examples, classes) : encodeTargets(examples, mark);
  return { rows, labels, classes: classes && classes.length > 2 ? classes : undefined };
}
