import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "vitest";
import { startCli } from "./cli";

/** For 200 ms after a cell fails, tslab drops every request, which is how it ends a "Run All". */
const AFTER_A_RUN_MS = 1000;

/** Starts `marginlab lab`, and gives its process and the address that it printed. */
export async function startLab(args, options) {
  const lab = startCli(["lab", "--port", "0", ...args], options);
  const printed = new Promise((resolve) => lab.child.stdout.once("data", resolve));
  const line = await Promise.race([printed, lab.finished]);
  if (typeof line !== "string") throw new Error(`marginlab lab ended: ${line.stderr}`);
  return { ...lab, url: new URL(line.trim()) };
}

/** A notebook that is open in JupyterLab, worked by mouse and keyboard. */
export class NotebookPage {
  constructor(page) {
    this.page = page;
    this.codeCells = page.locator(".jp-Notebook .jp-CodeCell");
  }

  async open(url) {
    await this.page.goto(String(url));
    await this.page.getByText("TypeScript | Idle").waitFor();
  }

  async menu(...labels) {
    await this.page.locator(".lm-MenuBar-item", { hasText: labels[0] }).click();
    for (const label of labels.slice(1))
      await this.page.locator(".lm-Menu").getByText(label, { exact: true }).click();
  }

  async type(cell, source) {
    await cell.locator(".cm-content").click();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(source);
  }

  /** Does `start`, and waits until `cell` has a new number. */
  async whenRun(cell, start) {
    const prompt = () => cell.locator(".jp-InputPrompt").innerText();
    const before = await prompt();
    await start();
    const hasRun = (text) => text !== before && /\d/.test(text);
    await expect.poll(async () => hasRun(await prompt()), { timeout: 120_000 }).toBe(true);
    await sleep(AFTER_A_RUN_MS);
  }

  /** Runs `cell`, with a new source if one is given, and gives what it shows. */
  async run(cell, source) {
    if (source !== undefined) await this.type(cell, source);
    else await cell.locator(".cm-content").click();
    await this.whenRun(cell, () => this.page.keyboard.press("ControlOrMeta+Enter"));
    return this.outputOf(cell);
  }

  outputOf(cell) {
    return cell.locator(".jp-OutputArea").innerText();
  }
}
