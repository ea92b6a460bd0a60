import { sourceOf, type Notebook } from "./notebook-file";

const OTHER_MODULE = /\b(from|import)\s*["'](?!marginlab(\/notebook)?["'])/;
const WAY_OUT =
  /\b(require|process|fetch|globalThis|eval|Function|WebSocket)\b|\bimport\s*\(|\b(global|module)\s*[.[]/;

/**
 * Whether the cells can reach a file only through marginlab's own readers, which leave a trace. It guards against
 * accidents, not against a notebook that hides what it does, and it errs towards no: a word in a comment counts.
 */
export function isSelfContained({ cells }: Notebook): boolean {
  const sources = cells.filter((cell) => cell.cell_type === "code").map(sourceOf);
  return sources.every((source) => !OTHER_MODULE.test(source) && !WAY_OUT.test(source));
}
