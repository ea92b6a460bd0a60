import type { Corpus } from "../data/corpora/corpus";
import { hashSplit, type Dataset, type Split } from "../data/dataset";
import { hashImages, type ImageSet } from "../data/images/image-set";
import { sha256 } from "../hash";
import { SparseRows } from "../math/sparse-rows";

/** Data from outside the catalogue, of one of three kinds. */
export interface AttachedData {
  readonly data?: Split;
  readonly corpus?: Corpus;
  readonly images?: ImageSet;
}

/** These fields alone. */
export function attachedData({ data, corpus, images }: AttachedData): AttachedData {
  return { data, corpus, images };
}

/** Undefined for catalogue data. */
export function attachedTo({ data, corpus, images }: AttachedData): object | undefined {
  return data ?? corpus ?? images;
}

export function hashAttached({ data, corpus, images }: AttachedData): string | undefined {
  if (data) return hashSplit(data);
  if (corpus) return sha256(JSON.stringify(corpus));
  return images && hashImages(images);
}

/** Rows lose their methods on the way to another thread or machine. */
export function revived(attached: AttachedData): AttachedData {
  const revive = ({ rows, ...rest }: Dataset): Dataset => ({
    ...rest,
    rows: new SparseRows(rows.dimension, rows.offsets, rows.indices, rows.values),
  });
  const { data } = attached;
  return {
    ...attachedData(attached),
    data: data && { ...data, train: revive(data.train), test: revive(data.test) },
  };
}
