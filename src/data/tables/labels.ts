import { InputError, quoted } from "../../errors";
import { LIMITS } from "../../limits";
import { SparseRows } from "../../math/sparse-rows";
import { isNotFinite, looksNumeric, parseLocalNumber, type DecimalMark } from "../formats/decimal";
import { isMissing } from "./column";
import { placeOf, rowError, type Examples } from "./examples";

/** So many different labels, some with a fraction, are a quantity and not classes. */
const MOST_FRACTIONAL_CLASSES = 12;

const FULL_WIDTH = /[\uff01-\uff5e]/g;

type LabelColumn = Omit<Examples, "features">;

const spellingOf = (text: string): string => text.trim().replace(/\s+/g, " ").normalize();

function numberOf(text: string): number {
  const value = parseLocalNumber(text, ".");
  return Number.isNaN(value) ? parseLocalNumber(text, ",") : value;
}

/** "+1", "1" and "1.0" are one class. Long codes stay text, since doubles would merge them. */
function keyOf(text: string): string | number {
  const spelling = spellingOf(text.replace(FULL_WIDTH, (letter) => letter.normalize("NFKC")));
  return spelling.length <= 15 && Number.isFinite(numberOf(spelling)) ? numberOf(spelling) : spelling;
}

/** A class may be called NA or null, but not "" or "?". */
const isAbsent = (text: string): boolean => /^\??$/.test(text);

function refuseLabel(examples: LabelColumn, code: number, problem: string): InputError {
  return rowError(examples, examples.labelCodes.indexOf(code), problem);
}

export function requireLabels(examples: Examples): void {
  const code = examples.labelTexts.findIndex(isAbsent);
  if (code >= 0)
    throw refuseLabel(
      examples,
      code,
      "the example has no label. Give it one, remove it, or name the label's column with --label.",
    );
}

/** A class of one example is often a slip of the keyboard. */
function noteLoneClass(examples: LabelColumn): void {
  const { name, labelTexts, labelCodes, notes } = examples;
  if (labelTexts.length < 3) return;
  const byCode = new Int32Array(labelTexts.length);
  for (let row = 0; row < labelCodes.length; row++) byCode[labelCodes[row]]++;
  const counts = new Map<string | number, number>();
  labelTexts.forEach((text, code) => counts.set(keyOf(text), (counts.get(keyOf(text)) ?? 0) + byCode[code]));
  const lone = labelTexts.findIndex((text) => counts.get(keyOf(text)) === 1);
  if (lone < 0 || counts.size < 3) return;
  const place = placeOf(examples, labelCodes.indexOf(lone));
  notes.push(
    `${name}, ${place}: no other example has the class ${quoted(labelTexts[lone])}. Is it misspelt?`,
  );
}

/** The classes as first spelt: in numeric order if all are numbers, else in that of their text. */
export function findClasses(examples: LabelColumn): string[] {
  const { name, labelTexts, count, notes } = examples;
  const spellings = new Map<string | number, string>();
  labelTexts.forEach((text) => spellings.has(keyOf(text)) || spellings.set(keyOf(text), spellingOf(text)));
  const keys = [...spellings.keys()];
  const numbers = keys.filter((key) => typeof key === "number");
  const isVoid = (text: string): boolean =>
    numbers.length > 0 ? isMissing(text) || isNotFinite(text) : /^nan$/i.test(text);
  const voided = labelTexts.findIndex(isVoid);
  if (voided >= 0)
    throw refuseLabel(
      examples,
      voided,
      `the label ${quoted(labelTexts[voided])} is missing or not finite. Correct it, or remove the example.`,
    );
  if (numbers.length > 1 && numbers.length === keys.length - 1) {
    const stray = labelTexts.findIndex((text) => !looksNumeric(spellingOf(text)));
    if (stray >= 0 && examples.labelCodes.indexOf(stray) === examples.labelCodes.lastIndexOf(stray)) {
      throw refuseLabel(
        examples,
        stray,
        `the label ${quoted(labelTexts[stray])} is the only one that is not a number. Correct it, or remove the line.`,
      );
    }
  }
  if (keys.length === 1) {
    throw new InputError(
      `${name} has only one class, ${quoted(labelTexts[0])}. Add examples of another, or name the label's column with --label.`,
    );
  }
  const otherColumn = "Name the label's column with --label, or use a regressor.";
  if (keys.length > LIMITS.classes)
    throw new InputError(
      `${name} has ${keys.length} classes, and the limit is ${LIMITS.classes}. ${otherColumn}`,
    );
  if (keys.length > MOST_FRACTIONAL_CLASSES && !numbers.every(Number.isInteger)) {
    throw new InputError(
      `${name} has ${keys.length} different labels with fractions, which do not look like classes. ${otherColumn}`,
    );
  }
  if (keys.length > 2 && keys.length > count / 2)
    notes.push(`${name}: most classes have one example. Is the label's column right?`);
  else noteLoneClass(examples);
  if (new Set(keys.map((key) => String(key).toLowerCase())).size < keys.length) {
    notes.push(`${name}: labels that differ only in letter case were kept as different classes.`);
  }
  keys.sort(
    numbers.length === keys.length
      ? (a, b) => Number(a) - Number(b)
      : (a, b) => (String(a) < String(b) ? -1 : 1),
  );
  return keys.map((key) => spellings.get(key) as string);
}

/** Whether the labels are numbers with too many different values to be classes. */
export function looksLikeQuantity({ labelTexts, count }: Examples): boolean {
  const keys = new Set(labelTexts.map(keyOf));
  const numbers = [...keys].filter((key) => typeof key === "number");
  // Doubles printed in full are longer than any code that `keyOf` reads as a number.
  const long = [...keys].filter(
    (key) => typeof key === "string" && /[.,]/.test(key) && Number.isFinite(numberOf(key)),
  );
  const distinct = numbers.length + long.length;
  if (distinct <= MOST_FRACTIONAL_CLASSES || distinct <= keys.size / 2) return false;
  const hasFractions = long.length > 0 || !numbers.every(Number.isInteger);
  return hasFractions || distinct > Math.min(count / 2, LIMITS.classes);
}

/** Gives a label's place among `classes`, however it is spelt, or NaN. */
export function placeAmong(classes: readonly string[]): (text: string) => number {
  const places = new Map(classes.map((text, c) => [keyOf(text), c]));
  return (text) => places.get(keyOf(text)) ?? NaN;
}

/** −1 and +1 for two classes, class numbers for more, and NaN for a label that is absent or unseen. */
export function encodeClasses(examples: Examples, classes: readonly string[]): Float64Array {
  const byCode = examples.labelTexts
    .map(placeAmong(classes))
    .map((c) => (classes.length === 2 ? 2 * c - 1 : c));
  const unseen = examples.labelTexts.filter((text, code) => Number.isNaN(byCode[code]) && !isAbsent(text));
  if (unseen.length > 0) {
    const listed = unseen.slice(0, 5).map(quoted).join(", ") + (unseen.length > 5 ? ", …" : "");
    examples.notes.push(
      `${examples.name}: examples of a class unseen in training count as errors, and are not learnt from: ${listed}.`,
    );
  }
  return labelsFrom(examples, byCode);
}

/** Real-valued labels, with NaN for an absent one. `mark` is the decimal mark that the features show. */
export function encodeTargets(examples: Examples, mark: DecimalMark): Float64Array {
  const { labelTexts, features } = examples;
  const fits = (candidate: DecimalMark): boolean =>
    labelTexts.every((text) => isAbsent(text) || !Number.isNaN(parseLocalNumber(text, candidate)));
  if (!(features instanceof SparseRows) && !fits(mark)) mark = mark === "." ? "," : ".";
  const byCode = labelTexts.map((text) => parseLocalNumber(text, mark));
  const bad = labelTexts.findIndex(
    (text, code) => !isAbsent(text) && !Number.isFinite(byCode[code]) && !Number.isFinite(numberOf(text)),
  );
  const odd =
    bad >= 0 ? bad : labelTexts.findIndex((text, code) => !isAbsent(text) && !Number.isFinite(byCode[code]));
  if (odd >= 0)
    throw refuseLabel(
      examples,
      odd,
      `a regressor needs a finite number as the label, not ${quoted(labelTexts[odd])}. Correct it, or use a classifier.`,
    );
  return labelsFrom(examples, byCode);
}

function labelsFrom({ labelCodes }: Examples, byCode: readonly number[]): Float64Array {
  const labels = new Float64Array(labelCodes.length);
  for (let row = 0; row < labels.length; row++) labels[row] = byCode[labelCodes[row]];
  return labels;
}

export function hasAllLabels({ labelTexts }: Examples): boolean {
  return !labelTexts.some(isAbsent);
}
