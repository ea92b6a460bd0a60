import { isAbsolute, relative } from "node:path";

/** Progress on stderr: one line that a terminal rewrites, or a line every few seconds in a log. */
export class StatusLine {
  private shown = "";
  private shownAt = -Infinity;

  /** A notice is never skipped or overwritten. */
  show(text: string, isNotice = false): void {
    const { stderr } = process;
    if (isNotice) {
      this.clear();
      return printNotes([text]);
    }
    if (text === this.shown || (!stderr.isTTY && performance.now() - this.shownAt < 5000)) return;
    stderr.write(stderr.isTTY ? `\r\x1b[K${text.slice(0, (stderr.columns || 80) - 1)}` : `${text}\n`);
    this.shown = text;
    this.shownAt = performance.now();
  }

  clear(): void {
    if (process.stderr.isTTY && this.shown) process.stderr.write("\r\x1b[K");
    this.shown = "";
  }
}

const LINES_A_WRITE = 10_000;

export function printLines(count: number, lineAt: (i: number) => string): void {
  for (let first = 0; first < count; first += LINES_A_WRITE) {
    const lines = Array.from({ length: Math.min(LINES_A_WRITE, count - first) }, (_, k) => lineAt(first + k));
    process.stdout.write(`${lines.join("\n")}\n`);
  }
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

/** Relative to the current folder if it lies inside. */
export function shortPath(path: string): string {
  const inside = relative(process.cwd(), path);
  return inside.startsWith("..") || isAbsolute(inside) ? path : inside;
}

export function printNotes(notes: readonly string[]): void {
  for (const note of notes) console.error(`note: ${note}`);
}

/** A percentage, or for a regressor a root mean squared error. */
export function formatError(error: number, isRegression: boolean): string {
  return isRegression ? `RMSE ${Number(error.toPrecision(4))}` : `error ${error.toFixed(2)}%`;
}

/** Text as one word of a POSIX shell's command. */
export function shellWord(text: string): string {
  return /^[\w./:@-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
