import { InputError } from "../../../errors";
import { withCapacity } from "../../../math/arrays";

/** Stands for a piece, or a node, that the trie does not have. */
export const ABSENT = -1;

/** Just before a node's values, and before the node in a slot, lie its parent and the piece that leads to it. */
const PARENT = -2;
const PIECE = -1;
const HEAD = 2;
const SLOT = HEAD + 1;
/** A Map holds no more. */
const MOST_PIECES = 2 ** 24;

/**
 * Gives texts a few whole numbers each, by their tab-separated pieces. A piece is hashed as text once, and is a number
 * from then on, so a text can be found from its pieces without being put together.
 */
export class TextTrie {
  /** While true, whatever is looked for is added, with `width` values of 0. That may replace `values`. */
  grows = true;
  /** A node is the index of its first value. */
  values: Int32Array = new Int32Array(0);
  private used = 0;
  private readonly pieceNumbers = new Map<string, number>();
  private readonly pieces: string[] = [];
  /** A hash table of the children by parent and piece, at most half full. Node 0 marks a free slot. */
  private slots: Int32Array = new Int32Array(SLOT * 64);
  private mask = 63;
  private children = 0;

  addRoot(width: number): number {
    return this.addNode(ABSENT, ABSENT, width);
  }

  /** The number of a text without tabs. */
  piece(text: string): number {
    const known = this.pieceNumbers.get(text);
    if (known !== undefined || !this.grows) return known ?? ABSENT;
    if (this.pieces.length === MOST_PIECES)
      throw new InputError(
        `The templates read more than ${MOST_PIECES} different texts. Use fewer sentences or views.`,
      );
    this.pieceNumbers.set(text, this.pieces.length);
    return this.pieces.push(text) - 1;
  }

  child(parent: number, piece: number, width: number): number {
    if (parent === ABSENT || piece === ABSENT) return ABSENT;
    const node = this.slots[this.slotOf(parent, piece)];
    if (node !== 0) return node;
    return this.grows ? this.addChild(parent, piece, width) : ABSENT;
  }

  /** The node that all the pieces of `text` lead to. */
  follow(node: number, text: string, width: number): number {
    let start = 0;
    for (let tab = text.indexOf("\t"); tab >= 0; start = tab + 1, tab = text.indexOf("\t", start))
      node = this.child(node, this.piece(text.slice(start, tab)), width);
    return this.child(node, this.piece(text.slice(start)), width);
  }

  /** The text that leads from its root to a node. */
  textOf(node: number): string {
    const { pieces, values } = this;
    const parts: string[] = [];
    for (; values[node + PARENT] !== ABSENT; node = values[node + PARENT])
      parts.push(pieces[values[node + PIECE]]);
    return parts.reverse().join("\t");
  }

  /** Where in `slots` the child is, or would go. */
  private slotOf(parent: number, piece: number): number {
    const { slots, mask } = this;
    const hash = Math.imul(Math.imul(parent, 0x85ebca6b) ^ piece, 0x9e3779b1);
    for (let slot = (hash >>> Math.clz32(mask)) & mask; ; slot = (slot + 1) & mask) {
      const at = SLOT * slot + HEAD;
      if (slots[at] === 0 || (slots[at + PIECE] === piece && slots[at + PARENT] === parent)) return at;
    }
  }

  private addNode(parent: number, piece: number, width: number): number {
    const node = this.used + HEAD;
    this.used = node + width;
    this.values = withCapacity(this.values, this.used);
    this.values[node + PARENT] = parent;
    this.values[node + PIECE] = piece;
    return node;
  }

  private addChild(parent: number, piece: number, width: number): number {
    if (2 * ++this.children > this.mask) this.rehash();
    const node = this.addNode(parent, piece, width);
    this.link(parent, piece, node);
    return node;
  }

  private link(parent: number, piece: number, node: number): void {
    const at = this.slotOf(parent, piece);
    this.slots[at + PARENT] = parent;
    this.slots[at + PIECE] = piece;
    this.slots[at] = node;
  }

  private rehash(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    this.mask = 2 * this.mask + 1;
    for (let at = HEAD; at < old.length; at += SLOT)
      if (old[at] !== 0) this.link(old[at + PARENT], old[at + PIECE], old[at]);
  }
}
