import mathPlugin from "@vscode/markdown-it-katex";
import MarkdownIt from "markdown-it";
import { escapeHtml } from "../../text";
import { highlighted } from "./highlight";
import type { Markup } from "./markup";
import { markTex, typeset } from "./maths";
import { sanitise } from "./sanitise";
import type { Page } from "./site";

/** Inside a sentence these are meant as words. The sanitiser would drop them with all that follows. */
const SPOKEN_TAG =
  /^<\/?(script|style|iframe|title|textarea|template|xmp|no(script|embed|frames)|plaintext)\b/i;

function createParser(allowsHtml: boolean): InstanceType<typeof MarkdownIt> {
  const highlight = (code: string, language: string): string => highlighted(code, language).html;
  const parser = new MarkdownIt({ html: allowsHtml, linkify: allowsHtml, highlight });
  // Or a file name such as notes.md would be taken for a host.
  parser.linkify.set({ fuzzyLink: false });
  mathPlugin(parser, { enableBareBlocks: true });
  const { rules } = parser.renderer;
  rules.math_inline = (tokens, i) => markTex(tokens[i].content, false);
  for (const rule of ["math_block", "math_inline_block", "math_inline_bare_block"])
    rules[rule] = (tokens, i) => markTex(tokens[i].content, true);
  rules.html_inline = (tokens, i) => {
    const { content } = tokens[i];
    return SPOKEN_TAG.test(content) ? escapeHtml(content) : content;
  };
  return parser;
}

const proseParser = createParser(true);
const titleParser = createParser(false).disable(["link", "image", "autolink"]);

/** Links spell a heading's id as Jupyter does, or as GitHub does. The heading answers to both. */
function nameHeading(heading: Element, page: Page): void {
  const text = (heading.textContent ?? "").trim();
  const [jupyterId, gitHubId] = [text, text.toLowerCase().replace(/[^\p{L}\p{N}\s_-]/gu, "")].map((name) =>
    name.replace(/\s/g, "-"),
  );
  heading.id ||= page.unique(jupyterId || "section");
  const label = heading.cloneNode(true) as Element;
  for (const anchor of label.querySelectorAll("a")) anchor.replaceWith(...anchor.childNodes);
  for (const element of label.querySelectorAll("[id]")) element.removeAttribute("id");
  page.headings.push({
    id: heading.id,
    level: Number(heading.localName[1]),
    label: typeset(label.innerHTML),
  });
  if (gitHubId === "" || gitHubId === heading.id) return;
  const alias = heading.ownerDocument.createElement("span");
  alias.id = page.unique(gitHubId);
  heading.prepend(alias);
}

export function renderMarkdown(source: string, page: Page, attachments?: unknown): Markup {
  const body = sanitise(proseParser.render(source), page, attachments);
  for (const heading of body.querySelectorAll("h1, h2, h3, h4, h5, h6")) nameHeading(heading, page);
  return typeset(body.innerHTML);
}

/** One line with emphasis, code and maths. HTML in it stays text, and it has no links, as it may be inside one. */
export function renderTitle(source: string, page: Page): Markup {
  return typeset(sanitise(titleParser.renderInline(source), page).innerHTML);
}
