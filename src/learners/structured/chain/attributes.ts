import type { TaggedSentence, Tokens } from "../../../data/corpora/corpus";
import { InputError } from "../../../errors";
import { LIMITS } from "../../../limits";
import type { Lists } from "../../../math/row-sums";
import type { State } from "../../types";
import { AttributeFinder } from "./attribute-finder";
import { Templates } from "./templates";

/** The attributes that some templates gave in training, each with a number. */
export class Attributes {
  readonly count: number;
  readonly templates: Templates;

  /** `kept` has one list of entries for each template. An entry's value becomes its number + 1, and any other's is 0. */
  private constructor(
    private readonly finder: AttributeFinder,
    private readonly kept: readonly (readonly number[])[],
  ) {
    let count = 0;
    for (const entries of kept) for (const entry of entries) finder.trie.values[entry] = ++count;
    finder.trie.grows = false;
    this.count = count;
    this.templates = finder.templates;
  }

  /** Those that occur at least `minCount` times. */
  static gather(templates: Templates, sentences: readonly TaggedSentence[], minCount: number): Attributes {
    const finder = new AttributeFinder(templates);
    const { trie } = finder;
    const seen = templates.rules.map((): number[] => []);
    for (const { tokens } of sentences) {
      const count = finder.find(tokens)[tokens.length];
      const { found } = finder;
      for (let k = 0; k < 2 * count; k += 2)
        if (trie.values[found[k]]++ === 0) seen[found[k + 1]].push(found[k]);
      if (seen.some(({ length }) => length > LIMITS.distinctTexts)) {
        throw new InputError(
          `A template gives more than ${LIMITS.distinctTexts} attributes. Use fewer sentences, or a coarser one.`,
        );
      }
    }
    if (minCount === 1) return new Attributes(finder, seen);
    // Most attributes are rare, and a trie without them is smaller and quicker.
    const common = seen.map((entries) => entries.filter((entry) => trie.values[entry] >= minCount));
    return Attributes.fromTexts(templates, textsOf(finder, common));
  }

  static fromState({ templates, values }: State): Attributes {
    return Attributes.fromTexts(
      new Templates(templates as string),
      JSON.parse(values as string) as string[][],
    );
  }

  private static fromTexts(templates: Templates, values: readonly (readonly string[])[]): Attributes {
    const finder = new AttributeFinder(templates);
    return new Attributes(
      finder,
      values.map((list, rule) => list.map((value) => finder.entryOf(rule, value))),
    );
  }

  /** Each token's attributes by number. One that training did not keep is ignored. */
  compile(tokens: Tokens): Lists {
    const starts = this.finder.find(tokens);
    const {
      found,
      trie: { values },
    } = this.finder;
    let size = 0;
    for (let t = 1, k = 0; t <= tokens.length; t++) {
      for (const end = starts[t]; k < end; k++) {
        const value = values[found[2 * k]];
        found[size] = value - 1;
        // Adds 1 if the value is above 0, without a branch that could not be predicted.
        size += (0 - value) >>> 31;
      }
      starts[t] = size;
    }
    return { starts, items: found.slice(0, size) };
  }

  saveState(): State {
    return { templates: this.templates.text, values: JSON.stringify(textsOf(this.finder, this.kept)) };
  }
}

function textsOf(finder: AttributeFinder, lists: readonly (readonly number[])[]): string[][] {
  return lists.map((entries, rule) => entries.map((entry) => finder.textOf(rule, entry)));
}
