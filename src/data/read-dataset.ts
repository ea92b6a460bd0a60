import { join } from "node:path";
import { packageRoot } from "../installation";
import type { Dataset } from "./dataset";
import { encode } from "./tables/encode";
import { fitEncoding, type Encoding, type EncodingOptions } from "./tables/encoding";
import type { Examples } from "./tables/examples";
import { readExamples, type DataSource, type ReadOptions } from "./tables/read-examples";

/** A small generated table to try things on. */
export const exampleFile: string = join(packageRoot, "data", "example.csv");

export interface EncodedDataset extends Dataset {
  readonly encoding: Encoding;
  /** What was guessed or left out, for the user to check. */
  readonly notes: readonly string[];
}

/** Reads a later file, whose columns must be matched with the training file's. */
export function readExamplesLike(
  source: DataSource,
  encoding: Encoding,
  options: ReadOptions,
): Promise<Examples> {
  return readExamples(source, options, encoding.table ?? "indexed");
}

/**
 * Reads a LIBSVM file, a table or data in memory as vectors and labels. For a test file, pass the training
 * data's encoding as `like`; a label that is absent or of an unseen class is then NaN.
 */
export async function readDataset(
  source: DataSource,
  options: ReadOptions & EncodingOptions & { like?: Encoding } = {},
): Promise<EncodedDataset> {
  const { like } = options;
  const examples = await (like ? readExamplesLike(source, like, options) : readExamples(source, options));
  const encoding = like ?? fitEncoding(examples, options);
  return {
    ...encode(examples, encoding, { inPlace: typeof source === "string" }),
    encoding,
    notes: examples.notes,
  };
}
