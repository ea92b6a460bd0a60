import { hasReadOwnFile } from "../data/own-files";
import type { QueueOptions } from "../experiment/queue/placement";
import { escapeHtml } from "../text";
import { display } from "./display";
import { NOTICE_TYPE, readQueueRequest } from "./run-request";

/** The queue of the next sweep, if any. The command line wins over the cell. */
export function chooseQueue(inCell: string | QueueOptions | undefined): QueueOptions | undefined {
  const request = readQueueRequest();
  const own: Partial<QueueOptions> = typeof inCell === "string" ? { url: inCell } : (inCell ?? {});
  if (request.queue === undefined && inCell === undefined) return undefined;
  const isMadeInCells = request.isSelfContained === true && !hasReadOwnFile();
  return {
    url: request.queue ?? own.url ?? "",
    waitSeconds: request.queueWait ?? own.waitSeconds,
    sendData: request.sendData ?? own.sendData ?? isMadeInCells,
  };
}

/** Shown under the cell in JupyterLab. The runner prints it, and keeps it out of the executed notebook. */
export function showNotice(text: string): void {
  display({ "text/html": `<i>${escapeHtml(text)}</i>`, "text/plain": text, [NOTICE_TYPE]: { text } });
}
