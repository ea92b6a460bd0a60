import { JupyterHandlerImpl } from "tslab/dist/jupyter";
import { MarginlabError } from "../errors";

const INTERRUPTED = /^(Interrupted asynchronously|Script execution was interrupted)/;

/** An interrupt and the library's own errors say all there is to say without tslab's stack. */
function brief(value: unknown): unknown {
  if (value instanceof MarginlabError) return `${value.name}: ${value.message}`;
  return value instanceof Error && INTERRUPTED.test(value.message) ? "Interrupted." : value;
}

/** Suits tslab to a person in JupyterLab. Call this before the kernel starts. */
export function adaptKernelToJupyter(): void {
  const { error, warn } = console;
  console.error = (...values: unknown[]) => error(...values.map(brief));
  // JupyterLab asks for a history whenever it connects, and tslab would complain of it in the latest cell.
  console.warn = (...values: unknown[]) => {
    if (typeof values[0] !== "string" || !values[0].startsWith("unknown msg_type: ")) warn(...values);
  };
  // tslab names a TypeScript version that it does not use, and JupyterLab would write that into every notebook.
  const handler = JupyterHandlerImpl.prototype;
  const info = handler.handleKernel.call({ isJs: false });
  const { version: _version, ...language } = info.language_info;
  Object.assign(handler, { handleKernel: () => ({ ...info, status: "ok", language_info: language }) });
}
