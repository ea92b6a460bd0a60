// Where the links and images of a notebook lead, once it is a page.
import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, join, posix, relative, sep } from "node:path";
import { quoted } from "../../errors";
import { isRecord } from "../../experiment/exact-json";
import { fileError } from "../../files";
import { packageRoot } from "../../installation";
import { paperPage, type Page } from "./site";
import { dataUrl, pictureIn } from "./stored-outputs";

const MAX_LINKED_BYTES = 20e6;
/** A copy of a paper, in a workspace or in out/, still finds the manual that it links to. */
const MANUAL = /^(docs\/[\w-]+|data\/README|environment)\.md$/;
const IMAGE_TYPES: Record<string, string> = {
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".gif": "image/gif",
  ".webp": "image/webp",
  ".avif": "image/avif",
  ".svg": "image/svg+xml",
};

export interface Link {
  readonly href: string;
  /** The name to save it under, if it is a file rather than a page. */
  readonly download?: string;
}

export function isRemote(address: string): boolean {
  return /^(https?:|mailto:|\/\/)/i.test(address);
}

export function documentPage(path: string): string {
  return `linked/${path}.html`;
}

function decoded(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

function pathUnderRoot({ origin }: Page, address: string): string {
  const path = decoded(address.replace(/[?#].*/s, ""));
  return posix.isAbsolute(path) ? path : posix.join(posix.dirname(origin), path);
}

/** A link must not publish what is hidden, or what lies outside the folder, even through a symbolic link. */
function publishable(root: string, path: string): string | undefined {
  const isPlain = (parts: string[]): boolean => parts.every((part) => /^[^.]/.test(part));
  if (!isPlain(path.split(/[/\\]/)) || !existsSync(join(root, path))) return undefined;
  const file = realpathSync(join(root, path));
  const inside = relative(realpathSync(root), file);
  if (isAbsolute(inside) || !isPlain(inside.split(sep))) return undefined;
  const stats = statSync(file);
  return stats.isFile() && stats.size <= MAX_LINKED_BYTES ? file : undefined;
}

function findFile({ site }: Page, path: string): string | undefined {
  return publishable(site.root, path) ?? (MANUAL.test(path) ? publishable(packageRoot, path) : undefined);
}

function readBytes(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw fileError("read", file, error);
  }
}

function leaveOut({ site, origin }: Page, address: string, reason: string): undefined {
  // The manual links to sources and papers that a workspace need not have.
  if (!MANUAL.test(origin)) site.notes.add(`${origin}: ${quoted(decoded(address))} is left out: ${reason}.`);
  return undefined;
}

const UNPUBLISHABLE = `it is missing, hidden, outside the folder or over ${MAX_LINKED_BYTES / 1e6} MB`;

/** Undefined if the link would be dead. What it leads to joins the site. */
export function resolveLink(page: Page, address: string): Link | undefined {
  if (isRemote(address)) return { href: address.replace(/^\/\//, "https://") };
  if (address.startsWith("#")) return { href: address };
  const { site } = page;
  const path = pathUnderRoot(page, address);
  const fragment = /#.*/s.exec(address)?.[0] ?? "";
  if (path === page.origin) return { href: fragment || "#" };
  const paper = /^notebooks\/([^/]+)\.ipynb$/.exec(path)?.[1];
  if (paper !== undefined && site.isSingle)
    return leaveOut(page, address, "a single page holds one notebook");
  if (paper !== undefined && site.papers.includes(paper))
    return { href: page.hrefTo(paperPage(paper)) + fragment };
  const file = findFile(page, path);
  if (file === undefined) return leaveOut(page, address, UNPUBLISHABLE);
  if (site.isSingle || !path.endsWith(".md"))
    return { href: page.attach(`linked/${path}`, readBytes(file)), download: posix.basename(path) };
  site.documents.set(path, file);
  return { href: page.hrefTo(documentPage(path)) + fragment };
}

/** The image as a data URL, or undefined if it cannot be shown offline. */
export function resolveImage(page: Page, address: string, attachments: unknown): string | undefined {
  if (/^data:image\//i.test(address)) return address;
  if (isRemote(address)) return leaveOut(page, address, "pages fetch nothing, so it becomes a link");
  if (address.startsWith("attachment:")) {
    const name = address.slice("attachment:".length);
    const bundle = isRecord(attachments) ? (attachments[decoded(name)] ?? attachments[name]) : undefined;
    return (isRecord(bundle) ? pictureIn(bundle) : undefined) ?? leaveOut(page, address, "the cell lacks it");
  }
  const path = pathUnderRoot(page, address);
  const type = IMAGE_TYPES[posix.extname(path).toLowerCase()];
  if (!type) return leaveOut(page, address, "it is not a PNG, JPEG, GIF, WebP, AVIF or SVG file");
  const file = findFile(page, path);
  return file === undefined ? leaveOut(page, address, UNPUBLISHABLE) : dataUrl(type, readBytes(file));
}
