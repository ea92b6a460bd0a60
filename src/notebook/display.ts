import { randomUUID } from "node:crypto";

/** One output in several forms, by MIME type. A viewer shows the richest that it can. */
export type Bundle = Record<string, unknown> & { "text/plain": string };

type WriteDisplayData = (content: object, isUpdate: boolean) => void;

/**
 * tslab's public `display` sends one MIME type an output, so this uses its internal writer. That is why
 * tslab is pinned, and why no other file touches it. The kernel's own copy is looked for among the
 * loaded modules, as it need not be the one that this package would resolve.
 */
function kernelWriter(): WriteDisplayData | undefined {
  const path = Object.keys(require.cache).find((id) => /[\\/]tslab[\\/]dist[\\/]jupyter\.js$/.test(id));
  const jupyter = require.cache[path ?? ""]?.exports as
    { lastWriteDisplayData?: WriteDisplayData } | undefined;
  return jupyter?.lastWriteDisplayData ?? undefined;
}

/** Tells one run of a cell from the next, as the kernel makes a writer for each. Undefined outside a kernel. */
export function currentCell(): object | undefined {
  return kernelWriter();
}

/** Outside a kernel, prints the plain text. */
export function display(data: Bundle): void {
  const write = kernelWriter();
  if (write) write({ data, metadata: {}, transient: {} }, false);
  else console.log(data["text/plain"]);
}

/** An output that each call of the returned function replaces. Outside a kernel it shows nothing. */
export function liveDisplay(): (data: Bundle) => void {
  const write = kernelWriter();
  const transient = { display_id: randomUUID() };
  let shown: string | undefined;
  return (data) => {
    if (data["text/plain"] !== shown) write?.({ data, metadata: {}, transient }, shown !== undefined);
    shown = data["text/plain"];
  };
}
