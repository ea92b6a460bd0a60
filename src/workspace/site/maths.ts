// Maths goes through the sanitiser as its TeX source, and is typeset afterwards: KaTeX's HTML is safe, and so
// large that cleaning it would take most of the build.
import { renderToString } from "katex";
import { escapeHtml } from "../../text";
import { Markup } from "./markup";

export const TEX_ATTRIBUTE = "data-tex";
const MARKED = new RegExp(`<span ${TEX_ATTRIBUTE}="(inline|display)">([^<]*)</span>`, "g");
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", nbsp: "\u00A0" };

export function markTex(tex: string, isDisplay: boolean): string {
  return `<span ${TEX_ATTRIBUTE}="${isDisplay ? "display" : "inline"}">${escapeHtml(tex)}</span>`;
}

/** Typesets what `markTex` marked in sanitised HTML. Faulty TeX is shown as its source. */
export function typeset(html: string): Markup {
  const replace = (_: string, mode: string, escaped: string): string => {
    const tex = escaped.replace(/&(amp|lt|gt|nbsp);/g, (_entity, name: string) => ENTITIES[name]);
    const displayMode = mode === "display";
    const options = { displayMode, throwOnError: false, strict: false, maxSize: 50, errorColor: "#d55e00" };
    const maths = renderToString(tex, options);
    if (!displayMode) return maths;
    return `<span class="scroll formula" role="group" aria-label="Formula" tabindex="0">${maths}</span>`;
  };
  return new Markup(html.replace(MARKED, replace));
}
