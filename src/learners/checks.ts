import { inspect } from "node:util";
import type { Dataset } from "../data/dataset";
import { InputError } from "../errors";

/** A number of classes, "real" for a regressor, or undefined for the labels −1 and +1. */
export type LabelKind = number | "real" | undefined;

export function wrongMode(call: "learn" | "fit"): InputError {
  return new InputError(
    call === "learn"
      ? "This learner is a batch solver: use fit."
      : "This learner is online: use learn or a Trainer.",
  );
}

function isLabel(y: number, kind: LabelKind): boolean {
  if (kind === undefined) return y === 1 || y === -1;
  return kind === "real" ? Number.isFinite(y) : Number.isInteger(y) && y >= 0 && y < kind;
}

export function checkLabel(y: number, kind?: LabelKind, where = ""): void {
  if (isLabel(y, kind)) return;
  const expected =
    kind === undefined
      ? "-1 or +1"
      : kind === "real"
        ? "a finite number"
        : `a class number from 0 to ${kind - 1}`;
  throw new InputError(`${where}The label must be ${expected}, not ${inspect(y)}.`);
}

export function checkId(id: number | undefined): void {
  if (id === undefined || (Number.isInteger(id) && id >= 0 && id < 2 ** 31)) return;
  throw new InputError(`An example's id must be a whole number from 0 to 2³¹ − 1, not ${id}.`);
}

export function checkDimension(found: number, dimension: number): void {
  if (found === dimension) return;
  throw new InputError(`The data has ${found} features, but the learner's dimension is ${dimension}.`);
}

export function checkDataset({ rows, labels }: Dataset, dimension: number, kind?: LabelKind): void {
  checkDimension(rows.dimension, dimension);
  if (rows.count !== labels.length) {
    throw new InputError(`There are ${rows.count} examples but ${labels.length} labels.`);
  }
  if (rows.count === 0) throw new InputError("The data has no examples.");
  for (let i = 0; i < labels.length; i++) {
    if (!isLabel(labels[i], kind)) checkLabel(labels[i], kind, `Example ${i}: `);
  }
}

export function checkOrder(order: ArrayLike<number>, count: number): void {
  // A Buffer is searched much faster than a plain typed array.
  const seen = Buffer.alloc(count);
  if (order.length === count) for (let k = 0; k < count; k++) seen[order[k]] = 1;
  if (order.length !== count || seen.includes(0)) throw new InputError(`order must hold each of the numbers 0 to ${count - 1} once.`);
}
