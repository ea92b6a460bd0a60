// tslab runs a cell, up to its first `await`, under Node's own handler of SIGINT. A listener that is added
// in that time is lost together with all the others, and the next interrupt kills the kernel. So the
// listeners here are added a microtask later.
import { currentCell } from "./display";

/** An interrupt only makes tslab stop waiting. The cell runs on, and must not start its next sweep. */
let interruptedCell: object | undefined;
if (currentCell()) queueMicrotask(() => process.on("SIGINT", () => (interruptedCell = currentCell())));

/** Runs `work` with a signal that an interrupt of the kernel, or Ctrl-C, aborts. */
export async function untilInterrupted<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  await Promise.resolve();
  const controller = new AbortController();
  const interrupt = (): void => controller.abort();
  if (interruptedCell && interruptedCell === currentCell()) interrupt();
  controller.signal.throwIfAborted();
  process.on("SIGINT", interrupt);
  try {
    return await work(controller.signal);
  } finally {
    process.off("SIGINT", interrupt);
  }
}
