import createPurifier, { type Config, type DOMPurify } from "dompurify";
import { JSDOM } from "jsdom";
import { isRemote, resolveImage, resolveLink } from "./links";
import { TEX_ATTRIBUTE } from "./maths";
import type { Page } from "./site";

const RULES = {
  // Beyond scripts: what could restyle the page, ask the reader for input, or fetch something.
  FORBID_TAGS: [
    ...["style", "form", "input", "button", "select", "textarea", "dialog", "template", "main"],
    ...["audio", "video", "source", "track", "map", "area", "image", "feimage"],
  ],
  FORBID_ATTR: ["srcset", "background", "poster", "tabindex", "download", "xlink:href"],
  ALLOW_DATA_ATTR: false,
  ADD_ATTR: [TEX_ATTRIBUTE],
  ALLOWED_URI_REGEXP: /^(?:(?:https?|mailto|attachment):|[^a-z]|[a-z+.-]+(?:[^a-z+.:-]|$))/i,
  RETURN_DOM: true,
} satisfies Config;

let purifier: DOMPurify | undefined;

function adoptImage(image: Element, page: Page, attachments: unknown): void {
  const address = image.getAttribute("src") ?? "";
  const source = resolveImage(page, address, attachments);
  if (source !== undefined) return image.setAttribute("src", source);
  const substitute = image.ownerDocument.createElement(
    isRemote(address) && !image.closest("a") ? "a" : "span",
  );
  if (substitute.localName === "a") substitute.setAttribute("href", address);
  substitute.textContent = `[image: ${image.getAttribute("alt") || "not included"}]`;
  image.replaceWith(substitute);
}

function adoptLink(anchor: Element, page: Page): void {
  const link = resolveLink(page, anchor.getAttribute("href") ?? "");
  if (link) anchor.setAttribute("href", link.href);
  else anchor.removeAttribute("href");
  if (link?.download) anchor.setAttribute("download", link.download);
}

function makeScrollable(element: Element): void {
  const box = element.ownerDocument.createElement("div");
  const label = element.localName === "table" ? "Table" : "Code";
  const attributes = { class: "scroll", role: "group", "aria-label": label, tabindex: "0" };
  for (const [name, value] of Object.entries(attributes)) box.setAttribute(name, value);
  element.replaceWith(box);
  box.append(element);
}

/** A user's HTML with nothing left that runs or fetches, and with its links and images fitted to the page. */
export function sanitise(html: string, page: Page, attachments?: unknown): Element {
  purifier ??= createPurifier(new JSDOM("").window);
  const body = purifier.sanitize(html, RULES) as Element;
  for (const element of body.querySelectorAll("[style]"))
    if (/url\(|image-set\(|\\/i.test(element.getAttribute("style") ?? "")) element.removeAttribute("style");
  for (const image of body.querySelectorAll("img")) adoptImage(image, page, attachments);
  for (const anchor of body.querySelectorAll("a[href]")) adoptLink(anchor, page);
  body.querySelectorAll("table, pre").forEach(makeScrollable);
  return body;
}
