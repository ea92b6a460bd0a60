import hljs from "highlight.js/lib/common";
import { markup, Markup } from "./markup";

/** Code in a language that is not known stays plain. */
export function highlighted(code: string, language: string): Markup {
  if (!hljs.getLanguage(language)) return markup`${code}`;
  return new Markup(hljs.highlight(code, { language, ignoreIllegals: true }).value);
}
