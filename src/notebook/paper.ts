import { basename, join } from "node:path";
import type { DataFrame } from "danfojs-node";
import { findCatalogueEntry, hashFiles, type DataFile } from "../data/catalogue";
import type { Corpus } from "../data/corpora/corpus";
import { loadCorpus, type CorpusSpec } from "../data/corpora/load-corpus";
import type { Split } from "../data/dataset";
import type { LabelledGraph } from "../data/graphs/labelled-graph";
import { loadGraph } from "../data/graphs/load-graph";
import type { ImageSet } from "../data/images/image-set";
import { loadImages, type ImageSpec } from "../data/images/load-images";
import { filesOf, loadDataset, type DataSpec } from "../data/load";
import type { DataSource } from "../data/tables/read-examples";
import { InputError, unknownName } from "../errors";
import { judge, VERDICTS, type Claim, type Evidence } from "../experiment/claims";
import { planGrid, type Grid, type Job } from "../experiment/grid";
import { compare, type CompareOptions, type Comparison } from "../experiment/own-data/compare";
import { runSweep } from "../experiment/sweep";
import { writeAtomically } from "../files";
import { deriveSeed, Random } from "../math/random";
import { escapeHtml } from "../text";
import { provenanceOf, type ClaimsFile } from "./claims-file";
import { comparisonFigures, rankingRows } from "./comparison";
import { display } from "./display";
import { bars, curves, type ChartOptions, type CurveOptions } from "./figures/charts";
import { fitTitle, renderSvg } from "./figures/render";
import { Palette, withTheme, type Figure } from "./figures/theme";
import { toFrame, type Tabular } from "./frames";
import { tableLatex } from "./latex";
import { PROFILES, readRunRequest, SETTINGS_CHANGED, type Profile, type RunRequest } from "./run-request";
import { resolveSettings, type ProfileSettings } from "./settings";
import {
  corpusOrStandIn,
  graphOrStandIn,
  imagesOrStandIn,
  loadOrStandIn,
  type NotebookCorpus,
  type NotebookData,
  type NotebookGraph,
  type NotebookImages,
} from "./stand-ins";
import { withProgress } from "./sweep-display";
import { tableBundle, tableCsv, type ShowOptions, type TableOptions } from "./tables";

export interface PaperOptions {
  profile?: Profile;
  seed?: number;
}

const PROFILE_BANNERS: Record<Profile, string> = {
  quick: "Every cell runs at a small size. These numbers are not comparable with the paper's.",
  standard: "The paper's data and settings, with repeats cut to fit about ten minutes on two cores.",
  paper: "The whole published protocol.",
};

/** One run of one notebook: its profile and seed, its colours, and the claims that it has made. */
export class Paper {
  readonly profile: Profile;
  readonly seed: number;
  private readonly request: RunRequest = readRunRequest();
  private palette: Palette = new Palette();
  private readonly judged = new Map<string, Claim>();
  private readonly dataHashes: Record<string, string> = {};
  private resolvedSettings: object = {};

  /** The command line's profile and seed win over the cell's. */
  constructor(
    readonly slug: string,
    { profile = "standard", seed = 1 }: PaperOptions = {},
  ) {
    this.profile = this.request.profile ?? profile;
    this.seed = this.request.seed ?? seed;
    if (!PROFILES.includes(this.profile)) throw unknownName("profile", this.profile, PROFILES);
    if (!Number.isSafeInteger(this.seed)) throw new InputError(`seed must be a whole number, not ${seed}.`);
  }

  /** The settings for this run's profile, with any `--set` applied, shown under a banner. */
  settings<T extends object>(profiles: ProfileSettings<T>): T {
    const settings = resolveSettings(profiles, this.profile, this.request.overrides);
    this.resolvedSettings = settings;
    const values = Object.entries(settings).map(([key, value]) => `${key} = ${JSON.stringify(value)}`);
    const isChanged = Object.keys(this.request.overrides ?? {}).length > 0;
    const meaning = isChanged ? SETTINGS_CHANGED : PROFILE_BANNERS[this.profile];
    this.banner(`Profile ${this.profile}, seed ${this.seed}. ${meaning}\n${values.join(", ")}`);
    return settings;
  }

  /** A notice that readers should not miss, such as that data is a stand-in. */
  banner(text: string): void {
    const style = "border-left:4px solid #E69F00;padding:6px 12px;background:rgba(230,159,0,.12)";
    const html = `<div style="${style}">${escapeHtml(text).replaceAll("\n", "<br>")}</div>`;
    display({ "text/html": html, "text/plain": text });
  }

  /** A random stream for the notebook's own use. The same `purpose` starts the same stream again. */
  random(purpose: string): Random {
    return new Random(deriveSeed(this.seed, "notebook", purpose));
  }

  /**
   * Loads a catalogue data set. Only at the quick profile, and only if it cannot be had, `generate` makes
   * a seeded stand-in, under a banner.
   */
  async dataset(spec: DataSpec, generate: (random: Random) => Split): Promise<NotebookData> {
    const data: NotebookData =
      this.profile === "quick"
        ? await loadOrStandIn(spec, () => generate(this.random(`stand-in for ${spec.name}`)))
        : { ...(await loadDataset(spec)), spec };
    return this.credit(data, spec.name, () => filesOf(spec.name));
  }

  /** `dataset` for a catalogue graph. */
  async graph(name: string, generate: (random: Random) => LabelledGraph): Promise<NotebookGraph> {
    const graph: NotebookGraph =
      this.profile === "quick"
        ? await graphOrStandIn(name, () => generate(this.random(`stand-in for ${name}`)))
        : { ...(await loadGraph(name)), name };
    return this.credit(graph, name, () => findCatalogueEntry(name).files);
  }

  /** `dataset` for a catalogue corpus. */
  async corpus(spec: CorpusSpec, generate: (random: Random) => Corpus): Promise<NotebookCorpus> {
    const corpus: NotebookCorpus =
      this.profile === "quick"
        ? await corpusOrStandIn(spec, () => generate(this.random(`stand-in for ${spec.name}`)))
        : { ...(await loadCorpus(spec)), spec };
    return this.credit(corpus, spec.name, () => filesOf(spec.name));
  }

  /** `dataset` for a catalogue image set. */
  async images(spec: ImageSpec, generate: (random: Random) => ImageSet): Promise<NotebookImages> {
    const images: NotebookImages =
      this.profile === "quick"
        ? await imagesOrStandIn(spec, () => generate(this.random(`stand-in for ${spec.name}`)))
        : { ...(await loadImages(spec)), spec };
    return this.credit(images, spec.name, () => filesOf(spec.name));
  }

  grid(grid: Grid): Job[] {
    return planGrid(grid, this.seed);
  }

  /** Runs the trials of one or more grids, and returns one row a measurement. */
  async sweep(...grids: readonly Job[][]): Promise<DataFrame> {
    const { workers, cache } = this.request;
    const { rows, dataHashes } = await withProgress((watchers) =>
      runSweep(grids.flat(), { workers, cache, ...watchers }),
    );
    Object.assign(this.dataHashes, dataHashes);
    return toFrame(rows);
  }

  /** Runs `compare`, and shows its ranking and curves. They are saved under names that start with `name`. */
  async compare(
    source: DataSource,
    { name = "compare", ...options }: CompareOptions & { name?: string } = {},
  ): Promise<Comparison> {
    const { seed, request } = this;
    const comparison = await withProgress((watchers) =>
      compare(source, { seed, workers: request.workers, ...options, ...watchers }),
    );
    const notes = comparison.notes.map((note) =>
      note.replace(comparison.name, () => basename(comparison.name)),
    );
    this.banner([...comparison.method, ...notes].join("\n"));
    const rows = rankingRows(comparison);
    this.show(rows, { digits: 3 });
    const steady = rows.map(({ seconds: _seconds, ...others }) => others);
    this.saveTable(name, steady, { digits: 3 });
    for (const [panel, figure] of comparisonFigures(comparison, this.palette))
      await this.figure(`${name}-${panel}`, figure);
    return comparison;
  }

  /** Shows a table without saving it. Use this for timings, which would differ between runs. */
  show(data: Tabular, options: ShowOptions = {}): void {
    display(tableBundle(data, { volatile: /\bseconds\b/i.test(options.title ?? ""), ...options }));
  }

  /** Shows a table and saves it as NAME.csv, and under `--format` as NAME.tex. */
  table(name: string, data: Tabular, options?: TableOptions): void {
    this.saveTable(name, data, options);
    display(tableBundle(data, options));
  }

  /** The colour that `label` has in every figure, until `resetColours`. */
  colour(label: string): string {
    return this.palette.style(label).colour;
  }

  /** Hands the colours out afresh, for a part of the notebook that has other labels. */
  resetColours(): void {
    this.palette = new Palette();
  }

  curves(data: Tabular, options: CurveOptions): Figure {
    return curves(data, options, this.palette);
  }

  bars(data: Tabular, options: ChartOptions): Figure {
    return bars(data, options, this.palette);
  }

  /** Shows a figure and saves it as NAME.svg. End the name of a figure of timings in `.timing`. */
  async figure(name: string, figure: Figure): Promise<void> {
    const themed = fitTitle(withTheme(figure));
    const svg = await renderSvg(themed);
    this.save(name, "svg", svg);
    display({
      "application/vnd.plotly.v1+json": themed,
      "image/svg+xml": svg,
      "text/plain": `Figure ${name}`,
    });
  }

  /** Judges a claim and records it. Running a cell again replaces the claim of the same id. */
  claim(evidence: Evidence): Claim {
    const claim = judge(evidence);
    this.judged.set(claim.id, claim);
    return claim;
  }

  get claims(): Claim[] {
    return [...this.judged.values()];
  }

  /** Saves claims.json, and shows the count of each verdict and every claim that differs. */
  finish(): void {
    const { slug, profile, seed, claims } = this;
    // Refuses a --set that a notebook without a settings cell would otherwise ignore.
    resolveSettings(
      { standard: this.resolvedSettings, quick: {}, paper: {} },
      profile,
      this.request.overrides,
    );
    const provenance = provenanceOf(this.dataHashes, this.resolvedSettings);
    const file: ClaimsFile = { paper: slug, profile, seed, provenance, claims };
    this.save("claims", "json", `${JSON.stringify(file, null, 2)}\n`);
    const counts = VERDICTS.map((verdict) => ({
      verdict,
      claims: claims.filter((c) => c.verdict === verdict).length,
    }));
    const volatile = claims.some((claim) => claim.volatile);
    this.show(counts, { title: "Claims by verdict", volatile });
    const differing = claims
      .filter(({ verdict }) => verdict === "differs")
      .map(({ source, statement, published, measured, note }) => ({
        source,
        statement,
        published,
        measured,
        note,
      }));
    if (differing.length > 0) this.show(differing, { title: "What differs", volatile });
  }

  /** Real data goes into the provenance, and a stand-in under a banner. */
  private credit<T extends { standIn?: string }>(data: T, name: string, files: () => readonly DataFile[]): T {
    if (data.standIn) this.banner(`${data.standIn} The real data could not be downloaded.`);
    else this.dataHashes[name] = hashFiles(files());
    return data;
  }

  private saveTable(name: string, data: Tabular, options?: TableOptions): void {
    this.save(name, "csv", tableCsv(data));
    if (this.request.latex) this.save(name, "tex", tableLatex(data, options));
  }

  private save(name: string, extension: string, content: string): void {
    if (!/^[a-z0-9][a-z0-9.-]*$/i.test(name)) {
      throw new InputError(`${JSON.stringify(name)} cannot name a file. Use letters, digits, "-" and ".".`);
    }
    const { artifacts } = this.request;
    if (artifacts) writeAtomically(join(artifacts, `${name}.${extension}`), content);
  }
}

/** The first call of every notebook. */
export function paper(slug: string, options?: PaperOptions): Paper {
  return new Paper(slug, options);
}
