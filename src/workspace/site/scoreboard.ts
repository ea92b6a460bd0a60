// What is stored of each notebook's run. This loads none of the packages that make pages.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { VERDICTS, type Claim, type Verdict } from "../../experiment/claims";
import { readText } from "../../files";
import type { ClaimsFile } from "../../notebook/claims-file";
import { SETTINGS_CHANGED } from "../../notebook/run-request";
import { parseNotebook, type Notebook } from "../notebook-file";
import { figuresOf, notebooksIn, titleOf, type NotebookSource } from "../papers";
import { readClaimsFile } from "./read-claims";
import { figureNameIn, outputsOf, textOf, type MimeBundle, type StoredOutput } from "./stored-outputs";

export interface Run {
  readonly profile: string;
  readonly seed: number;
  /** Whether `--set` replaced a setting. */
  readonly isChanged: boolean;
}

export interface Score {
  readonly paper: string;
  readonly title: string;
  /** The run that made the claims, or else the outputs. Undefined if neither says. */
  readonly run: Run | undefined;
  /** The notebook was cleared, or run again with other results, after its claims were saved. */
  readonly isStale: boolean;
  readonly counts: Record<Verdict, number>;
  readonly claims: readonly Claim[];
}

export interface StoredPaper extends Score {
  readonly source: NotebookSource;
  /** The notebook's file, and its content. */
  readonly text: string;
  readonly notebook: Notebook;
  /** One list a cell. */
  readonly outputs: readonly StoredOutput[][];
  readonly isExecuted: boolean;
  /** The run that made the outputs, from the banner of `lab.settings`. */
  readonly shownRun: Run | undefined;
}

export function countVerdicts(claims: readonly Claim[]): Record<Verdict, number> {
  const counts = VERDICTS.map((verdict) => [verdict, claims.filter((c) => c.verdict === verdict).length]);
  return Object.fromEntries(counts) as Record<Verdict, number>;
}

export function displaysIn(outputs: readonly StoredOutput[][]): MimeBundle[] {
  return outputs.flat().flatMap((output) => (output.kind === "display" ? [output.data] : []));
}

const BANNER = /^Profile (\w+), seed (-?\d+)\. (.*)\n?(.*)/;

function plainOutput(displays: readonly MimeBundle[], pattern: RegExp): RegExpExecArray | undefined {
  const matches = displays.map((data) => pattern.exec(textOf(data["text/plain"]) ?? ""));
  return matches.filter((match) => match !== null).at(-1);
}

/** JupyterLab saves new outputs but no files. So the banner, the counts or a figure may contradict the files. */
function contradicts(displays: readonly MimeBundle[], file: ClaimsFile, figures: string): boolean {
  const banner = plainOutput(displays, BANNER);
  if (banner) {
    const [, profile, seed, , shown] = banner;
    const settings = Object.entries(file.provenance?.settings ?? {});
    const isShown = ([key, value]: [string, unknown]): boolean =>
      `, ${shown}, `.includes(`, ${key} = ${JSON.stringify(value)}, `);
    if (profile !== file.profile || Number(seed) !== file.seed || !settings.every(isShown)) return true;
  }
  const tally = plainOutput(displays, /^Claims by verdict\n.*/s)?.[0];
  const isTallied = ([verdict, count]: [string, number]): boolean =>
    tally === undefined || new RegExp(`^${verdict} +${count}$`, "m").test(tally);
  if (!Object.entries(countVerdicts(file.claims)).every(isTallied)) return true;
  return displays.some((data) => {
    const name = figureNameIn(data);
    const path = join(figures, `${name}.svg`);
    if (name === undefined || name.endsWith(".timing") || !existsSync(path)) return false;
    return readText(path).trim() !== textOf(data["image/svg+xml"])?.trim();
  });
}

export function readPaper(source: NotebookSource): StoredPaper {
  const text = readText(source.path);
  const notebook = parseNotebook(text, source.path);
  const outputs = notebook.cells.map((cell, i) => outputsOf(cell, `${source.path}, cell ${i + 1}`));
  const displays = displaysIn(outputs);
  const code = notebook.cells.filter((cell) => cell.cell_type === "code");
  const isExecuted =
    code.length === 0 || code.some((cell) => cell.execution_count || (cell.outputs?.length ?? 0) > 0);
  const banner = plainOutput(displays, BANNER);
  const shownRun = banner && {
    profile: banner[1],
    seed: Number(banner[2]),
    isChanged: banner[3] === SETTINGS_CHANGED,
  };
  const figures = figuresOf(source);
  const file = readClaimsFile(join(figures, "claims.json"));
  const claims = file?.claims ?? [];
  const savedRun = file && {
    profile: file.profile,
    seed: file.seed,
    isChanged:
      Object.keys(notebook.metadata.marginlab?.run?.overrides ?? {}).length > 0 ||
      (shownRun?.isChanged ?? false),
  };
  return {
    paper: source.name,
    title: titleOf(source),
    run: claims.length > 0 ? savedRun : (shownRun ?? (isExecuted ? savedRun : undefined)),
    isStale: !!file && claims.length > 0 && (!isExecuted || contradicts(displays, file, figures)),
    counts: countVerdicts(claims),
    claims,
    source,
    text,
    notebook,
    outputs,
    isExecuted,
    shownRun,
  };
}

/** The title and claims of every notebook in ROOT/notebooks, by name. */
export function readScoreboard(root: string): Score[] {
  return notebooksIn(root).map((source) => {
    const { paper, title, run, isStale, counts, claims } = readPaper(source);
    return { paper, title, run, isStale, counts, claims };
  });
}
