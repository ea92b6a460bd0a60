// The catalogue's LIBSVM files, repeated to a size.
import { appendFileSync, existsSync } from "node:fs";
import { join } from "node:path";
import { findCatalogueEntry, readDataFile } from "marginlab";
import { scratch } from "./measure.mjs";

const ENTRIES = { a9a: "adult", w8a: "web" };

export function contentOf(name) {
  const entry = ENTRIES[name];
  return readDataFile(findCatalogueEntry(entry).files.find(({ path }) => path === `${entry}/${name}`));
}

/** Writes `content` so many times over, unless an earlier case did, and gives the path. */
export function writeCopies(name, content, copies) {
  const path = join(scratch, `${copies}-${name}`);
  if (!existsSync(path)) for (let copy = 0; copy < copies; copy++) appendFileSync(path, content);
  return path;
}

export const copiesOf = async (name, copies = 1) => writeCopies(`${name}.svm`, await contentOf(name), copies);
