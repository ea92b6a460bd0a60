export const PROFILES = ["quick", "standard", "paper"] as const;
export type Profile = (typeof PROFILES)[number];

export interface QueueRequest {
  queue?: string;
  queueWait?: number;
  sendData?: boolean;
  /** Whether the runner has found that the cells can read a file only through the library. */
  isSelfContained?: boolean;
}

/** What `marginlab reproduce` asks of a notebook. It travels to the kernel as JSON in the environment. */
export interface RunRequest extends QueueRequest {
  profile?: Profile;
  seed?: number;
  /** `--set KEY=VALUE`, still as text. */
  overrides?: Record<string, string>;
  workers?: number;
  cache?: boolean;
  /** Whether tables are saved as LaTeX too. */
  latex?: boolean;
  /** Where the notebook leaves its figures, tables and claims. In JupyterLab there is none. */
  artifacts?: string;
}

export const RUN_REQUEST_VARIABLE = "MARGINLAB_RUN";
/** An output of this type is a line of progress, which the runner passes to the terminal. */
export const PROGRESS_TYPE = "application/vnd.marginlab.progress+json";
/** An output of this type is about this one run. The runner prints it as a line of its own, and does not store it. */
export const NOTICE_TYPE = "application/vnd.marginlab.notice+json";
/** How the HTML of a table begins if it differs from run to run. */
export const VOLATILE_TABLE = '<table class="volatile">';
/** The banner of a run with overrides. */
export const SETTINGS_CHANGED = "Some settings were changed with --set.";

export function readQueueRequest(): QueueRequest {
  return JSON.parse(process.env[RUN_REQUEST_VARIABLE] ?? "{}") as RunRequest;
}

/** Without the queue's URL, which may hold a password: a cell can print whatever keeps this. */
export function readRunRequest(): RunRequest {
  const { queue: _queue, ...request } = readQueueRequest();
  return request;
}
