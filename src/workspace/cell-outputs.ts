import { NOTICE_TYPE, PROGRESS_TYPE } from "../notebook/run-request";
import type { Message } from "./jupyter-wire";
import type { Output } from "./notebook-file";

/** Turns what a kernel publishes into notebook outputs, as a front end would. */
export class OutputCollector {
  private current: Output[] = [];
  private readonly live = new Map<string, Output>();

  constructor(private readonly onProgress: (text: string, isNotice?: boolean) => void) {}

  /** The list that the next cell's outputs will go to. */
  beginCell(): Output[] {
    return (this.current = []);
  }

  add({ type, content }: Message): void {
    if (type === "stream") {
      const { name, text } = content as { name: string; text: string };
      const last = this.current.at(-1);
      if (last?.output_type === "stream" && last.name === name) last.text += text;
      else this.current.push({ output_type: "stream", name, text });
    } else if (type === "display_data" || type === "update_display_data") {
      const data = content.data as Record<string, unknown>;
      const output: Output = { output_type: "display_data", data, metadata: content.metadata ?? {} };
      const id = (content.transient as { display_id?: string } | undefined)?.display_id ?? "";
      if (NOTICE_TYPE in data) return this.onProgress((data[NOTICE_TYPE] as { text: string }).text, true);
      if (PROGRESS_TYPE in data) this.onProgress((data[PROGRESS_TYPE] as { text: string }).text);
      if (type === "update_display_data") {
        Object.assign(this.live.get(id) ?? {}, output);
        return;
      }
      this.current.push(output);
      if (id) this.live.set(id, output);
    }
  }
}

export function stderrOf(outputs: readonly Output[]): string {
  return outputs.map((o) => (o.output_type === "stream" && o.name === "stderr" ? o.text : "")).join("");
}
