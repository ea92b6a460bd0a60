import { escapeHtml } from "../../text";

/** HTML that is safe to put in a page as it is. */
export class Markup {
  constructor(readonly html: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

function htmlOf(content: Content): string {
  if (content === false || content === undefined) return "";
  if (content instanceof Markup) return content.html;
  return typeof content === "object" ? content.map(htmlOf).join("") : escapeHtml(String(content));
}

/** A template in which every value is text, unless it is `Markup`. `false` and `undefined` give nothing. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.map((part, i) => part + htmlOf(values[i])).join(""));
}

/** A box that scrolls sideways, by keyboard too, so that the page never has to. */
export function scrollable(label: string, content: Content): Markup {
  return markup`<div class="scroll" role="group" aria-label="${label}" tabindex="0">${content}</div>`;
}

/** With commas between the thousands, whatever the machine's locale. */
export function formatCount(count: number): string {
  return count.toLocaleString("en-US");
}
