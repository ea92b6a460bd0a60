import { describeDownload, describeSweep } from "../experiment/progress";
import type { SweepOptions } from "../experiment/sweep";
import { counted, escapeHtml } from "../text";
import { liveDisplay, type Bundle } from "./display";
import { untilInterrupted } from "./interrupts";
import { PROGRESS_TYPE } from "./run-request";

/** Jupyter drops the output of a kernel that sends too many messages a second. */
const REDRAW_MILLISECONDS = 100;

/** One output: a bar that is redrawn at a steady pace, and at last replaced by a line of text. */
class ProgressBar {
  private readonly show = liveDisplay();
  private drawnAt = -Infinity;
  private timer?: NodeJS.Timeout;
  private hasEnded = false;

  update(text: string, value: number, max: number): void {
    if (this.hasEnded) return;
    clearTimeout(this.timer);
    const bar: Bundle = {
      "text/html": `<progress value="${value}" max="${max}"></progress> ${escapeHtml(text)}`,
      "text/plain": text,
      [PROGRESS_TYPE]: { text },
    };
    const draw = (): void => {
      this.drawnAt = performance.now();
      this.show(bar);
    };
    const wait = this.drawnAt + REDRAW_MILLISECONDS - performance.now();
    if (wait > 0) this.timer = setTimeout(draw, wait);
    else draw();
  }

  /** Only the first call counts. Without `text`, the bar stays as it is. */
  end(text?: string): void {
    clearTimeout(this.timer);
    if (text !== undefined && !this.hasEnded) this.show({ "text/plain": text });
    this.hasEnded = true;
  }
}

/** A sweep under a live progress bar. Interrupting the kernel stops its workers. */
export function withProgress<T>(sweep: (watchers: SweepOptions) => Promise<T>): Promise<T> {
  const bar = new ProgressBar();
  let [done, total] = [0, 0];
  return untilInterrupted(async (signal) => {
    signal.addEventListener("abort", () => bar.end(`Interrupted after ${done} of ${counted(total, "trial")}.`));
    const result = await sweep({
      signal,
      onProgress: (progress) => {
        ({ done, total } = progress);
        bar.update(describeSweep(progress), done, total);
      },
      onDownload: (file, received) => bar.update(describeDownload(file, received), received, file.bytes),
    });
    // What stays in the notebook must not depend on the cache or the clock.
    bar.end(`${counted(total, "trial")} finished.`);
    return result;
  }).finally(() => bar.end());
}
