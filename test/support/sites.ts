import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { JSDOM } from "jsdom";
import { scratchFolder } from "./files";

/** Would run, end an attribute, be typeset or be a spreadsheet's formula, if it were not kept as text. */
export const HOSTILE = `=1+1 </script><script>hacked=1</script> <img src=x onerror="hacked=1"> 'q' $x$ &lt;`;

export const PIXEL =
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==";

export const prose = (source, rest = {}) => ({ cell_type: "markdown", metadata: {}, source, ...rest });
export const code = (source, ...outputs) => ({
  cell_type: "code",
  metadata: {},
  source,
  outputs,
  execution_count: outputs.length > 0 ? 1 : null,
});
export const shown = (data) => ({ output_type: "display_data", metadata: {}, data });
export const notebookOf = (...cells) =>
  JSON.stringify({ nbformat: 4, nbformat_minor: 4, metadata: {}, cells });

/** Writes files by their paths under `root`. */
export function folderWith(files, root = scratchFolder()) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  return root;
}

export const readPage = (...path) => new JSDOM(readFileSync(join(...path), "utf8")).window.document;
export const textsOf = (parent, selector) => [...parent.querySelectorAll(selector)].map((e) => e.textContent);
