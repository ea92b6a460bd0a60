import { checkOption, flagOption, numberOption } from "../../learners/options";
import { LIMITS } from "../../limits";
import { counted } from "../../text";
import { attachedTo } from "../attached-data";
import type { Job } from "../grid";
import { parseAddress, type QueueAddress } from "./address";
import { encodedSize } from "./data-codec";

export interface QueueOptions {
  /** `redis://HOST` or `rediss://HOST`. */
  url: string;
  /** How long to go on without a worker, or without an answer from Redis. By default 60. */
  waitSeconds?: number;
  /** Lets data that is attached to jobs go to Redis. Without it, their trials run on this machine. */
  sendData?: boolean;
}

export interface QueueSettings extends Required<Omit<QueueOptions, "url">> {
  readonly address: QueueAddress;
}

const waitOption = numberOption(60, "", { above: 0 });

export function resolveQueue(queue: string | QueueOptions): QueueSettings {
  const options: QueueOptions = typeof queue === "string" ? { url: queue } : queue;
  const { url, waitSeconds = waitOption.default, sendData = false } = options;
  checkOption("waitSeconds", waitOption, waitSeconds);
  checkOption("sendData", flagOption(false, ""), sendData);
  return { address: parseAddress(url), waitSeconds, sendData };
}

const REASONS = {
  learner: "a learner of one's own is code, which no worker takes",
  file:
    "the data is not from the catalogue and may come from a local file. To send it to Redis, pass " +
    "--send-data, or sendData: true beside the queue's url",
  size: `the data is larger than the ${LIMITS.queuedBytes / 2 ** 20} MB that a queue takes`,
};

function reasonToStay(job: Job, sendData: boolean): keyof typeof REASONS | undefined {
  if (job.factory) return "learner";
  if (!attachedTo(job)) return undefined;
  if (!sendData) return "file";
  return encodedSize(job) > LIMITS.queuedBytes ? "size" : undefined;
}

/** Those of the `pending` jobs that can go to the queue. Says which cannot, and why. */
export function selectQueued(
  jobs: readonly Job[],
  pending: readonly number[],
  { sendData }: QueueSettings,
  onNotice: (text: string) => void,
): number[] {
  const reasons = pending.map((i) => reasonToStay(jobs[i], sendData));
  for (const [reason, explanation] of Object.entries(REASONS)) {
    const staying = pending.filter((_, k) => reasons[k] === reason).map((i) => jobs[i].trial);
    if (staying.length === 0) continue;
    const names = [...new Set(staying.map((t) => (reason === "learner" ? t.learner : t.dataset.name)))];
    const listed = [...names.slice(0, 4), ...(names.length > 4 ? ["…"] : [])].join("; ");
    onNotice(
      `${counted(staying.length, "trial")} (${listed}) will run on this machine, not on the queue: ${explanation}.`,
    );
  }
  return pending.filter((_, k) => reasons[k] === undefined);
}
