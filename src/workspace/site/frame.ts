import { versionOf } from "../../installation";
import { assetsOf } from "./assets";
import { markup, Markup, type Content } from "./markup";
import { INDEX_PAGE, type Page } from "./site";

/** Marks a single page, which may be replaced by a later one. */
export const SINGLE_PAGE_MARK = '<meta name="generator" content="marginlab site --single">';

/** Links to the page's sections, if there are enough to be of use. */
export function contents({ headings }: Page): Content {
  const items = headings
    .filter(({ level }) => level <= 3)
    .map(
      ({ id, level, label }) =>
        markup`<li class="level-${level}"><a href="#${encodeURIComponent(id)}">${label}</a></li>`,
    );
  return (
    items.length > 2 &&
    markup`<nav class="contents" aria-label="Contents">
<details><summary>Contents</summary><ol>${items}</ol></details></nav>`
  );
}

/** The whole document around a page's `main`. */
export function frame(page: Page, title: string, main: Markup): string {
  const { isSingle } = page.site;
  const { policy, styles, scripts } = assetsOf(page, main.html.includes('class="katex'));
  const hasIndex = !isSingle && page.path !== INDEX_PAGE;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">${isSingle && new Markup(SINGLE_PAGE_MARK)}
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<title>${title}</title>
<link rel="icon" href="data:,">
${styles}
</head>
<body>
<a class="skip" href="#page:main">Skip to the content</a>
<header class="masthead"><div><span class="brand">marginlab</span>${
    hasIndex && markup`<a href="${page.hrefTo(INDEX_PAGE)}">Scoreboard</a>`
  }<button type="button" class="theme" hidden></button></div></header>
<main id="page:main" tabindex="-1">
${main}
</main>
<footer>Made with marginlab ${versionOf("marginlab")}. This page asks the network for nothing.</footer>
${scripts}
</body>
</html>
`.html;
}
