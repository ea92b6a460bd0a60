import type { Tokens } from "../../../data/corpora/corpus";
import { InputError, quoted } from "../../../errors";
import { findView, VIEW_NAMES } from "./views";

/** One view of one column. */
interface Source {
  readonly column: number;
  readonly view?: (cell: string) => string;
}

interface Template {
  readonly parts: readonly { source: number; offset: number }[];
  readonly only?: "first" | "last";
  readonly isList?: boolean;
}

const PART = /^(?:(\w+)\((.*)\)|(.*))$/;
const CELL = /^x(\d+)\[([+-]?\d+)\]$/;

/**
 * Rules that turn a token and its neighbours into attributes, with ";" or a line break between them.
 *
 * `x0[-1]` is cell 0 of the token before, and `suffix3(x0[0])` a view of a cell. Parts with blanks between
 * are joined into one attribute. `bias` is on at every token, and `first` and `last` at the ends.
 * `items(x0[0])` gives an attribute for each blank-separated item of a cell. A rule that reaches beyond the
 * sentence gives nothing.
 */
export class Templates {
  readonly count: number;
  /** The cells that a token must have. */
  readonly columns: number;
  readonly rules: readonly Template[];
  readonly sources: Source[] = [];
  private readonly sourceNames: string[] = [];

  constructor(readonly text: string) {
    const rules = text.split(/[;\n]/).map((rule) => rule.trim());
    this.rules = rules.filter(Boolean).map((rule) => this.parse(rule));
    this.count = this.rules.length;
    this.columns = Math.max(0, ...this.sources.map(({ column }) => column + 1));
  }

  /** Visits the attributes token by token, as text. `rule` counts the templates from 0. Models use `AttributeFinder`. */
  forEach(tokens: Tokens, visit: (position: number, rule: number, value: string) => void): void {
    const { rules } = this;
    const { length } = tokens;
    const values = this.sources.map(({ column, view }) =>
      tokens.map((cells) => view?.(cells[column]) ?? cells[column]),
    );
    for (let t = 0; t < length; t++) {
      for (let rule = 0; rule < rules.length; rule++) {
        const { parts, only, isList } = rules[rule];
        if (only !== undefined && t !== (only === "first" ? 0 : length - 1)) continue;
        let [value, p] = ["", 0];
        for (; p < parts.length; p++) {
          const at = t + parts[p].offset;
          if (at < 0 || at >= length) break;
          value = p === 0 ? values[parts[p].source][at] : `${value}\t${values[parts[p].source][at]}`;
        }
        if (p < parts.length) continue;
        if (!isList) visit(t, rule, value);
        else for (const item of value.split(" ")) if (item !== "") visit(t, rule, item);
      }
    }
  }

  private parse(rule: string): Template {
    if (rule === "bias") return { parts: [] };
    if (rule === "first" || rule === "last") return { parts: [], only: rule };
    const refuse = (problem: string): never => {
      throw new InputError(`The template ${quoted(rule)} cannot be read: ${problem}`);
    };
    const isList = rule.startsWith("items(");
    const parts = rule.split(/\s+/).map((part, _, all) => {
      const [, name, inner, bare] = PART.exec(part) as (string | undefined)[];
      const [, column, offset] =
        CELL.exec(inner ?? bare ?? "") ??
        refuse("write a cell as x0[-1] or lower(x0[-1]), or use bias, first or last.");
      if (name === "items" && all.length > 1) refuse("items stands alone.");
      const view =
        name === undefined || isList
          ? undefined
          : (findView(name) ?? refuse(`the views are ${VIEW_NAMES.join(", ")}.`));
      const key = `${name} ${column}`;
      if (!this.sourceNames.includes(key)) {
        this.sourceNames.push(key);
        this.sources.push({ column: Number(column), view });
      }
      return { source: this.sourceNames.indexOf(key), offset: Number(offset) };
    });
    return { parts, isList };
  }
}
