import type { Tokens } from "../../../data/corpora/corpus";
import { withCapacity } from "../../../math/arrays";
import type { Templates } from "./templates";
import type { TextTrie } from "./text-trie";

/** In place of the piece of a text that has tabs, and so is several. */
export const SEVERAL = -2;
/** Words recur, so the pieces of this many cells of a column are kept. */
const MOST_REMEMBERED = 500_000;

interface Column {
  readonly column: number;
  readonly sources: readonly number[];
  /** For each cell met so far, where `remembered` has its piece for each source. */
  readonly places: Map<string, number>;
  remembered: Int32Array;
}

/** Reads a sentence as a trie's pieces, with one look-up a cell however many views of it there are. */
export class CellPieces {
  private readonly columns: readonly Column[];
  private pieces: Int32Array = new Int32Array(0);

  /** Only the sources in `wanted` are read. */
  constructor(
    private readonly sources: Templates["sources"],
    wanted: readonly number[],
    private readonly trie: TextTrie,
  ) {
    const columnOf = (source: number): number => sources[source].column;
    this.columns = [...new Set(wanted.map(columnOf))].map((column) => ({
      column,
      sources: [...new Set(wanted)].filter((source) => columnOf(source) === column),
      places: new Map(),
      remembered: new Int32Array(0),
    }));
  }

  /** Entry s · tokens + t is the piece that source s sees at token t. The next call reuses the array. */
  read(tokens: Tokens): Int32Array {
    const { length } = tokens;
    const pieces = (this.pieces = withCapacity(this.pieces, this.sources.length * length));
    for (let c = 0; c < this.columns.length; c++) {
      const cells = this.columns[c];
      const { column, sources, places } = cells;
      for (let t = 0; t < length; t++) {
        const place = places.get(tokens[t][column]) ?? this.remember(cells, tokens[t]);
        for (let k = 0; k < sources.length; k++)
          pieces[sources[k] * length + t] = cells.remembered[place + k];
      }
    }
    return pieces;
  }

  textOf(source: number, token: readonly string[]): string {
    const { column, view } = this.sources[source];
    return view ? view(token[column]) : token[column];
  }

  private remember(cells: Column, token: readonly string[]): number {
    const { column, sources, places } = cells;
    if (places.size >= MOST_REMEMBERED) places.clear();
    const place = places.size * sources.length;
    cells.remembered = withCapacity(cells.remembered, place + sources.length);
    sources.forEach((source, k) => {
      const text = this.textOf(source, token);
      cells.remembered[place + k] = text.includes("\t") ? SEVERAL : this.trie.piece(text);
    });
    places.set(token[column], place);
    return place;
  }
}
