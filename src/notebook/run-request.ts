export const PROFILES = ["quick", "standard", "paper"] as const;
export type Profile = (typeof PROFILES)[number];

/** What `marginlab reproduce` asks of a notebook. It travels to the kernel as JSON in the environment. */
export interface RunRequest {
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
/** How the HTML of a table begins if it differs from run to run. */
export const VOLATILE_TABLE = '<table class="volatile">';
/** The banner of a run with overrides. */
export const SETTINGS_CHANGED = "Some settings were changed with --set.";

export function readRunRequest(): RunRequest {
  return JSON.parse(process.env[RUN_REQUEST_VARIABLE] ?? "{}") as RunRequest;
}
