import { InputError } from "../../errors";
import { findCatalogueEntry, type DataFile } from "../catalogue";
import type { Split } from "../dataset";
import type { DownloadOptions } from "../download";
import { readDataFile } from "../store";

/** How one named data set is made from catalogue files. */
export interface Loader<Data = Split> {
  /** The catalogue entry, and the paths of those of its files that are needed. */
  readonly entry: string;
  readonly files: readonly string[];
  /** Gets the content of `files`, in that order and already checked against their hashes. */
  parse(contents: Buffer[]): Data | Promise<Data>;
}

export function filesOfLoader({ entry, files }: Loader<unknown>): DataFile[] {
  const listed = files.length > 0 ? findCatalogueEntry(entry).files : [];
  return files.map((path) => {
    const found = listed.find((file) => file.path === path);
    if (!found) throw new InputError(`The catalogue entry ${entry} lacks the file ${path}.`);
    return found;
  });
}

export async function runLoader<Data>(loader: Loader<Data>, options?: DownloadOptions): Promise<Data> {
  const contents: Buffer[] = [];
  for (const file of filesOfLoader(loader)) contents.push(await readDataFile(file, options));
  return loader.parse(contents);
}

export function checkPartSize(
  spec: { name: string; train?: number; test?: number },
  key: "train" | "test",
  available: number,
): void {
  const count = spec[key];
  if (count === undefined || (Number.isInteger(count) && count >= 1 && count <= available)) return;
  throw new InputError(
    `${key} must be a whole number from 1 to ${available} for ${spec.name}, not ${count}.`,
  );
}
