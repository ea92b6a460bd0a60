import type { TaggedSentence, Tokens } from "../../data/corpora/corpus";
import { readConll, type ConllOptions } from "../../data/formats/conll";
import { InputError, quoted } from "../../errors";
import { readText, writeAtomically } from "../../files";
import { restoreFamilyModel } from "../../learners/family-file";
import { openModel, serializeModel } from "../../learners/model-file";
import { ChainModel } from "../../learners/structured/chain/chain-model";
import { scoreTags, type TagScores } from "../../learners/structured/chain/tag-scores";
import { structuredFamily } from "../../learners/structured/entries";
import type { StructuredLearner } from "../../learners/structured/structured-learner";
import { applyLayout, type ColumnLayout } from "./column-layout";

export interface TaggedFile {
  /** Every line of the file, with the predicted tag after each token's cells. */
  readonly lines: string[];
  /** If the file has true tags. */
  readonly scores?: TagScores;
  readonly notes: string[];
}

/** A trained chain, and the columns of a file that it reads. */
export class Tagger {
  readonly chain: ChainModel;
  readonly layout: ColumnLayout;

  /** Without a layout, a file has the cells that the templates read, and then the tag. */
  constructor(
    readonly learner: StructuredLearner,
    layout?: ColumnLayout,
  ) {
    if (!(learner.model instanceof ChainModel))
      throw new InputError("A tagger needs a learner on a ChainModel.");
    this.chain = learner.model;
    const { columns } = this.chain;
    this.layout = layout ?? {
      width: columns + 1,
      label: columns,
      inputs: Array.from({ length: columns }, (_, c) => c),
    };
  }

  /** A token is its input cells, or just its word if that is all. */
  tag(tokens: Tokens | readonly string[]): string[] {
    if (tokens.length === 0) return [];
    const cells: (readonly string[])[] = [];
    for (const token of tokens) cells.push(typeof token === "string" ? [token] : token);
    return this.chain.tagsOf(this.learner.predict(this.chain.compile(cells)));
  }

  evaluate(sentences: readonly TaggedSentence[]): TagScores {
    return scoreTags(
      sentences.map(({ tags }) => tags),
      sentences.map(({ tokens }) => this.tag(tokens)),
    );
  }

  async tagFile(path: string, options: ConllOptions = {}): Promise<TaggedFile> {
    const name = path === "-" ? "standard input" : path;
    const lines: string[] = [];
    const content = await readConll(path, { ...options, onLine: (text) => lines.push(text) });
    const sentences = applyLayout(content, name, this.layout);
    const predicted = sentences.map(({ tokens }) => this.tag(tokens));
    const usesTabs =
      lines[content.sentences[0].lines[0] - 1].trim().includes("\t") ||
      this.chain.labels.some((tag) => tag.includes(" "));
    const append = (at: number, tag: string): void => {
      const text = lines[at].trimEnd();
      lines[at] = text + (usesTabs ? "\t" : " ") + tag;
    };
    content.sentences.forEach((sentence, i) =>
      sentence.lines.forEach((line, t) => append(line - 1, predicted[i][t])),
    );
    // Scoring scripts want the same number of cells on these lines too.
    if (this.chain.labels.includes("O"))
      lines.forEach((text, at) => /^-DOCSTART-\s+\S/.test(text) && append(at, "O"));
    const truth = sentences.map(({ tags }) => tags ?? []);
    const isTagged = truth.some((tags) => tags.some((tag) => this.chain.labels.includes(tag)));
    const notes = [
      ...content.notes,
      ...(isTagged ? this.noteUnseenTags(sentences as TaggedSentence[], name) : []),
    ];
    const lastCells = sentences.flatMap(({ tokens }) => tokens.map((cells) => cells[cells.length - 1]));
    if (!sentences[0].tags && lastCells.every((cell) => this.chain.labels.includes(cell))) {
      notes.push(
        `${name}: its last column was read as input, but holds only tags. Is another column missing?`,
      );
    }
    return { lines, scores: isTagged ? scoreTags(truth, predicted) : undefined, notes };
  }

  noteUnseenTags(sentences: readonly TaggedSentence[], name: string): string[] {
    const unseen = [...new Set(sentences.flatMap(({ tags }) => tags))].filter(
      (tag) => !this.chain.labels.includes(tag),
    );
    const listed = unseen.slice(0, 5).map(quoted).join(", ") + (unseen.length > 5 ? ", …" : "");
    return unseen.length > 0 ? [`${name}: tags unseen in training count as errors: ${listed}.`] : [];
  }

  save(path: string): void {
    writeAtomically(path, serializeModel(this.learner, { layout: this.layout }));
  }
}

/** Opens a tagger, or any saved learner on a chain. */
export function loadTagger(path: string): Tagger {
  const stored = openModel(readText(path), path);
  if (!structuredFamily.has(stored.learner)) {
    throw new InputError(
      `${path} holds ${stored.learner}, which is no tagger. Make one with \`marginlab tagger train\`.`,
    );
  }
  const { layout } = (stored.context ?? {}) as { layout?: ColumnLayout };
  return new Tagger(restoreFamilyModel(structuredFamily, stored, path), layout);
}
