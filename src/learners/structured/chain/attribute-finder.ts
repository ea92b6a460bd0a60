import type { Tokens } from "../../../data/corpora/corpus";
import { withCapacity } from "../../../math/arrays";
import { CellPieces, SEVERAL } from "./cell-pieces";
import type { Templates } from "./templates";
import { ABSENT, TextTrie } from "./text-trie";

/** In place of the node of a cell whose items each have their own. */
const ITEMS = -2;

/** What templates share that differ only by a shift, such as `x0[-1] x0[0]` and `x0[0] x0[1]`. */
interface Shape {
  readonly index: number;
  /** The lowest offset is 0, and the highest `span`. */
  readonly parts: readonly { source: number; offset: number }[];
  readonly span: number;
  readonly only: "first" | "last" | undefined;
  readonly isList: boolean;
  /** How many templates have it. Each node below `root` has one value for each. */
  width: number;
  root: number;
  /** The root's child for each piece, or 0 until it is asked for. */
  firstNodes: Int32Array;
}

/**
 * Finds the attributes of `Templates.forEach` as entries of a trie's `values`. It looks up each shape once a token,
 * by numbers, where joining cells would make and hash a new text for every attribute.
 */
export class AttributeFinder {
  readonly trie: TextTrie = new TextTrie();
  /** Two numbers for each attribute of the latest `find`: its entry and its template. */
  found: Int32Array = new Int32Array(0);
  private readonly shapes: readonly Shape[];
  /** A template is its shape, shifted in `nodes`, and has the value at its place in that shape's nodes. */
  private readonly shapeOfRule: readonly Shape[];
  private readonly shifts: readonly number[];
  private readonly places: readonly number[];
  private readonly cells: CellPieces;
  /** Entry t · shapes + s is the node of shape s from token t on. */
  private nodes: Int32Array = new Int32Array(0);

  constructor(readonly templates: Templates) {
    const shapes = new Map<string, Shape>();
    const placed = templates.rules.map(({ parts: given, only, isList = false }) => {
      const offset = given.length > 0 ? Math.min(...given.map((part) => part.offset)) : 0;
      const parts = given.map((part) => ({ source: part.source, offset: part.offset - offset }));
      const span = Math.max(0, ...parts.map((part) => part.offset));
      const key = JSON.stringify([parts, only, isList]);
      const shape = shapes.get(key) ?? {
        index: shapes.size,
        parts,
        span,
        only,
        isList,
        width: 0,
        root: 0,
        firstNodes: new Int32Array(0),
      };
      shapes.set(key, shape);
      return { shape, offset, place: shape.width++ };
    });
    this.shapes = [...shapes.values()];
    this.shapeOfRule = placed.map(({ shape }) => shape);
    this.shifts = placed.map(({ shape, offset }) => offset * shapes.size + shape.index);
    this.places = placed.map(({ place }) => place);
    for (const shape of this.shapes) shape.root = this.trie.addRoot(shape.width);
    const joined = this.shapes.flatMap(({ parts, isList }) =>
      isList ? [] : parts.map(({ source }) => source),
    );
    this.cells = new CellPieces(templates.sources, joined, this.trie);
  }

  /** The entry of one template's attribute, given as text. */
  entryOf(rule: number, text: string): number {
    const shape = this.shapeOfRule[rule];
    const node = shape.parts.length === 0 ? shape.root : this.trie.follow(shape.root, text, shape.width);
    return node === ABSENT ? ABSENT : node + this.places[rule];
  }

  textOf(rule: number, entry: number): string {
    return this.trie.textOf(entry - this.places[rule]);
  }

  /** Fills `found`, and gives where each token's begin and the last one's end. */
  find(tokens: Tokens): Int32Array {
    const { places, shapes, shifts } = this;
    const { length } = tokens;
    const size = length * shapes.length;
    const nodes = (this.nodes = withCapacity(this.nodes, size)).fill(ABSENT, 0, size);
    const pieces = this.cells.read(tokens);
    for (let s = 0; s < shapes.length; s++) this.findNodes(shapes[s], tokens, pieces);
    const starts = new Int32Array(length + 1);
    const found = (this.found = withCapacity(
      this.found,
      2 * (length * shifts.length + this.mostItems(tokens)),
    ));
    let count = 0;
    for (let t = 0, row = 0; t < length; t++, row += shapes.length) {
      for (let rule = 0; rule < shifts.length; rule++) {
        const at = row + shifts[rule];
        const node = at >= 0 && at < size ? nodes[at] : ABSENT;
        if (node >= 0) {
          found[2 * count] = node + places[rule];
          found[2 * count++ + 1] = rule;
        } else if (node === ITEMS)
          count = this.findItems(count, rule, tokens[Math.floor(at / shapes.length)]);
      }
      starts[t + 1] = count;
    }
    return starts;
  }

  private findNodes(shape: Shape, tokens: Tokens, pieces: Int32Array): void {
    const { nodes, trie } = this;
    const { index, parts, span, only, isList, width, root } = shape;
    const { length } = tokens;
    const end = only === "first" ? 1 : length - span;
    for (let t = only === "last" ? length - 1 : 0; t < end; t++) {
      let node = isList ? ITEMS : root;
      for (let p = 0; p < parts.length && node >= 0; p++) {
        const { source, offset } = parts[p];
        const piece = pieces[source * length + t + offset];
        if (piece === SEVERAL) node = trie.follow(node, this.cells.textOf(source, tokens[t + offset]), width);
        else node = p === 0 && piece >= 0 ? this.firstNode(shape, piece) : trie.child(node, piece, width);
      }
      nodes[t * this.shapes.length + index] = node;
    }
  }

  private firstNode(shape: Shape, piece: number): number {
    if (piece >= shape.firstNodes.length) shape.firstNodes = withCapacity(shape.firstNodes, piece + 1);
    return (shape.firstNodes[piece] ||= this.trie.child(shape.root, piece, shape.width));
  }

  /** A bound on what the `items` templates find: a cell has no more items than characters. */
  private mostItems(tokens: Tokens): number {
    let most = 0;
    for (const { isList, parts, width } of this.shapes)
      if (isList)
        for (const token of tokens) most += width * this.cells.textOf(parts[0].source, token).length;
    return most;
  }

  private findItems(count: number, rule: number, token: readonly string[]): number {
    for (const item of this.cells.textOf(this.shapeOfRule[rule].parts[0].source, token).split(" ")) {
      const entry = item === "" ? ABSENT : this.entryOf(rule, item);
      if (entry === ABSENT) continue;
      this.found[2 * count] = entry;
      this.found[2 * count++ + 1] = rule;
    }
    return count;
  }
}
