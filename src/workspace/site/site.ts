import { extname, posix } from "node:path";
import { markup, type Content, type Markup } from "./markup";
import { dataUrl } from "./stored-outputs";

/** A browser would run the scripts in these, if they lay in the site as files. */
const ACTIVE_FILE = /\.(x?html?|xht|shtml|mht(ml)?|svgz?|xml|xslt?)$/i;

export const INDEX_PAGE = "index.html";

/** In a folder of their own, so that a notebook may be called "index". */
export function paperPage(name: string): string {
  return `papers/${name}.html`;
}

/** The files of a site while it is made. Nothing is on disk until all of them are ready. */
export class Site {
  /** By their paths in the site, with "/" between folders. */
  readonly files: Map<string, string | Buffer> = new Map();
  /** What the author should know, such as that a link leads nowhere. */
  readonly notes: Set<string> = new Set();
  /** The Markdown files that pages link to, and which become pages too: from a path under the root to the file. */
  readonly documents: Map<string, string> = new Map();

  constructor(
    /** The folder that holds notebooks/ and figures/. Nothing outside it is published. */
    readonly root: string,
    readonly papers: readonly string[],
    /** One page with everything inside it. */
    readonly isSingle: boolean,
  ) {}
}

export interface Heading {
  readonly id: string;
  readonly level: number;
  readonly label: Markup;
}

/** One page of a site while it is made. */
export class Page {
  readonly headings: Heading[] = [];
  hasFigures = false;
  private readonly taken = new Set<string>();

  constructor(
    readonly site: Site,
    readonly path: string,
    /** The path under the root of the file that it shows, from where its relative links start. */
    readonly origin: string,
  ) {}

  /** `name`, or if this page has used that for an id or a file, `name` with a number. */
  unique(name: string, extension = ""): string {
    let candidate = name + extension;
    for (let n = 1; this.taken.has(candidate); n++) candidate = `${name}-${n}${extension}`;
    this.taken.add(candidate);
    return candidate;
  }

  hrefTo(path: string): string {
    const relative = posix.relative(posix.dirname(`/${this.path}`), `/${path}`);
    return relative.split("/").map(encodeURIComponent).join("/");
  }

  /** Publishes a file, beside the page or inside it, and gives its address. */
  attach(path: string, content: string | Buffer): string {
    if (this.site.isSingle || ACTIVE_FILE.test(path))
      return dataUrl(extname(path) === ".csv" ? "text/csv" : "application/octet-stream", content);
    this.site.files.set(path, content);
    return this.hrefTo(path);
  }

  /** A link that saves `content` as one of a paper's files. */
  download(paper: string, file: string, content: string, label: Content): Markup {
    const extension = extname(file);
    const name = this.unique(file.slice(0, -extension.length), extension);
    const href = this.attach(`files/${paper}/${name}`, content);
    return markup`<a class="download" href="${href}" download="${name}">${label}</a>`;
  }
}
