import { existsSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { checkOutputPath, readText, writeAtomically } from "../../files";
import { figuresOf, findNotebook, selectNotebooks } from "../papers";
import { SINGLE_PAGE_MARK } from "./frame";
import { renderIndex } from "./index-page";
import { documentPage } from "./links";
import { renderDocument, renderPaper } from "./paper-page";
import { readPaper, type StoredPaper } from "./scoreboard";
import { INDEX_PAGE, Page, paperPage, Site } from "./site";
import { foreignFileError, writeSite } from "./write-site";

export interface BuiltSite {
  /** The file to open. */
  readonly page: string;
  readonly notebooks: readonly string[];
  /** What the author should know before sharing it. */
  readonly notes: readonly string[];
}

function paperHtml(paper: StoredPaper, site: Site): string {
  const origin = relative(site.root, paper.source.path).split(sep).join("/");
  const remedy = "Run `marginlab reproduce` on it";
  if (!paper.isExecuted) site.notes.add(`${origin} has not been executed. ${remedy} to get its outputs.`);
  else if (paper.isStale)
    site.notes.add(`${origin} has other results than its claims.json. ${remedy} to renew both.`);
  return renderPaper(paper, new Page(site, paperPage(paper.paper), origin));
}

/** Writes the notebooks of ROOT/notebooks as pages in the folder `out`, under a scoreboard. */
export function buildSite(root: string, out: string): BuiltSite {
  const papers = selectNotebooks([], root).map(readPaper);
  const site = new Site(
    root,
    papers.map(({ paper }) => paper),
    false,
  );
  for (const paper of papers) site.files.set(paperPage(paper.paper), paperHtml(paper, site));
  // The loop also reaches the documents that these ones link to.
  for (const [origin, file] of site.documents) {
    const page = new Page(site, documentPage(origin), origin);
    site.files.set(page.path, renderDocument(readText(file), page));
  }
  site.files.set(INDEX_PAGE, renderIndex(papers, new Page(site, INDEX_PAGE, INDEX_PAGE)));
  writeSite(out, site.files);
  return { page: resolve(out, INDEX_PAGE), notebooks: site.papers, notes: [...site.notes] };
}

/** Writes one notebook as one file that needs no other. `out` is that file if it ends in .html, or else its folder. */
export function buildSinglePage(nameOrPath: string, root: string, out: string): BuiltSite {
  const source = findNotebook(nameOrPath, root);
  const path = resolve(/\.html?$/i.test(out) ? out : join(out, `${source.name}.html`));
  checkOutputPath(path, [source.path]);
  if (existsSync(path) && !readText(path).slice(0, 500).includes(SINGLE_PAGE_MARK))
    throw foreignFileError(path);
  // A notebook given by its path belongs to the folder that holds its figures/.
  const site = new Site(dirname(dirname(figuresOf(source))), [source.name], true);
  writeAtomically(path, paperHtml(readPaper(source), site));
  return { page: path, notebooks: site.papers, notes: [...site.notes] };
}
