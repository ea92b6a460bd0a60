// The library's loops trust their arrays, so data from a queue is checked before any of them sees it.
import type { Image } from "../../data/formats/archives";
import { checkImage } from "../../data/images/image-set";
import { LIMITS } from "../../limits";
import type { AttachedData } from "../attached-data";
import { isRecord } from "../exact-json";

function need(holds: boolean, what: string): asserts holds {
  if (!holds) throw new Error(`it lacks ${what}`);
}

function fieldsOf(value: unknown, what: string): Record<string, unknown> {
  need(isRecord(value), what);
  return value;
}

function isListOf(value: unknown, accepts: (item: unknown) => boolean): value is unknown[] {
  return Array.isArray(value) && value.every(accepts);
}

const isTexts = (value: unknown): value is string[] => isListOf(value, (item) => typeof item === "string");
const isPair = (value: unknown): boolean => isListOf(value, Number.isFinite) && value.length === 2;

/** Compressed rows, as examples and graphs have them. Gives their number. */
function checkRows(width: unknown, offsets: unknown, indices: unknown, values: unknown): number {
  need(
    typeof width === "number" && Number.isInteger(width) && width >= 0 && width <= LIMITS.dimension,
    "a dimension within the limit",
  );
  need(
    offsets instanceof Int32Array && indices instanceof Int32Array && values instanceof Float64Array,
    "the arrays of its rows",
  );
  need(
    offsets[0] === 0 && offsets.at(-1) === indices.length && values.length === indices.length,
    "offsets that span its entries",
  );
  for (let i = 1; i < offsets.length; i++) {
    need(offsets[i - 1] <= offsets[i] && offsets[i] <= indices.length, "increasing offsets");
    for (let k = offsets[i - 1], last = -1; k < offsets[i]; last = indices[k++]) {
      need(indices[k] > last && indices[k] < width, "increasing indices below the dimension");
      need(Number.isFinite(values[k]), "finite values");
    }
  }
  return offsets.length - 1;
}

function checkSplit({ train, test, graph }: Record<string, unknown>): void {
  for (const part of [train, test]) {
    const { rows, labels, classes } = fieldsOf(part, "a training and a test part");
    const { dimension, offsets, indices, values } = fieldsOf(rows, "rows");
    const count = checkRows(dimension, offsets, indices, values);
    need(labels instanceof Float64Array && labels.length === count, "one label a row");
    need(classes === undefined || (isTexts(classes) && classes.length <= LIMITS.classes), "names of classes");
  }
  if (graph === undefined) return;
  const { vertexCount, offsets, neighbours, weights } = fieldsOf(graph, "a graph");
  need(checkRows(vertexCount, offsets, neighbours, weights) === vertexCount, "neighbours for each vertex");
}

function itemsOf({ train, test }: Record<string, unknown>): Record<string, unknown>[] {
  need(Array.isArray(train) && Array.isArray(test), "a training and a test part");
  return [train, test].flat().map((item) => fieldsOf(item, "examples"));
}

function checkCorpus(corpus: Record<string, unknown>): void {
  for (const { tokens, tags } of itemsOf(corpus))
    need(isListOf(tokens, isTexts) && isTexts(tags) && tags.length === tokens.length, "one tag a token");
}

function checkImages(images: Record<string, unknown>): void {
  need(images.kind === "pose" || images.kind === "segmentation", "a known kind of images");
  if (images.kind === "pose") {
    const { limbs, torso } = fieldsOf(images.skeleton, "a skeleton");
    need(isListOf(limbs, isPair) && isPair(torso), "a skeleton");
  }
  for (const { image, mask, joints } of itemsOf(images)) {
    const { pixels } = fieldsOf(image, "an image");
    need(pixels instanceof Uint8Array, "pixels");
    checkImage(image as Image);
    if (images.kind === "pose") need(isListOf(joints, isPair), "joints");
    else need(mask instanceof Uint8Array && 4 * mask.length === pixels.length, "a mask for each image");
  }
}

const CHECKS = { data: checkSplit, corpus: checkCorpus, images: checkImages };

export function checkAttached(value: unknown): AttachedData {
  const [[kind, content] = [""], ...others] = Object.entries(fieldsOf(value, "content"));
  need(Object.hasOwn(CHECKS, kind) && others.length === 0, "data of one known kind");
  CHECKS[kind as keyof typeof CHECKS](fieldsOf(content, "content"));
  return value as AttachedData;
}
