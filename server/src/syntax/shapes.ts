import { Language, Parser, type Tree } from 'web-tree-sitter';
import { exert } from '../common/effort';
import { remembered } from '../common/memo';

/** A node of a shape's tree; it spans tokens counted from the start of the shape. */
export interface ShapeNode {
  readonly type: string;
  readonly first: number;
  readonly last: number;
  readonly children: readonly ShapeNode[];
}

/** The nodes that matter, side by side, or the first token that the grammar cannot take. */
export type ShapeTree = readonly ShapeNode[] | number;

/** The text that makes a whole source file of a shape. */
export interface Surround {
  readonly before: string;
  readonly after: string;
}

/** A lexeme of a shape. It stands for one token, or for a run that the grammar need not see. */
export interface Lexeme {
  /** The type of its leaf: a token's spelling. */
  readonly type: string;
  readonly text: string;
  readonly first: number;
  readonly last: number;
}

interface Entry {
  /** The kinds of its tokens. */
  readonly shape: Int32Array;
  readonly tree: ShapeTree;
}

/** Other nodes are replaced by their children: the grammar has many routes to the same tokens. */
const KEPT =
  /^(constant_)?(expression|primary|cast|(multiple_)?concatenation|mintypmax_expression)$|^(conditional|inside|inc_or_dec)_expression$|_lvalue$|_call$|_dimension$|_strength$|^delay[23]$|^(assignment_pattern|streaming_concatenation|casting_type|named_port_connection|named_parameter_assignment|enum_name_declaration)$/;
const NO_CHILDREN: readonly ShapeNode[] = [];
const EFFORT_PER_LEXEME = 4;
const CACHED_TOKENS = 1_000_000;

/** Parses each distinct shape once. Netlists repeat a few shapes many thousands of times. */
export class ShapeParser {
  private readonly trees = new Map<Surround, Map<number, Entry>>();
  private cachedTokens = 0;
  private readonly kept = new Map<number, string | undefined>();

  private constructor(private readonly parser: Parser) {}

  static async load(runtime: Uint8Array, grammar: WebAssembly.Module): Promise<ShapeParser> {
    await Parser.init({ wasmBinary: runtime });
    return new ShapeParser(new Parser().setLanguage(Language.loadSync(grammar)));
  }

  /** Looks the tokens up in place: this runs for every item, and must not allocate. */
  cached(surround: Surround, kinds: Int32Array, from: number, to: number): ShapeTree | undefined {
    const entry = this.trees.get(surround)?.get(hash(kinds, from, to));
    if (entry?.shape.length !== to - from) return undefined;
    for (let token = from; token < to; token++) {
      if (entry.shape[token - from] !== kinds[token]) return undefined;
    }
    return entry.tree;
  }

  parse(surround: Surround, shape: Int32Array, lexemes: readonly Lexeme[]): ShapeTree {
    exert(lexemes.length * EFFORT_PER_LEXEME);
    const tree = this.parseLexemes(surround, lexemes);
    if (this.cachedTokens > CACHED_TOKENS) {
      this.trees.clear();
      this.cachedTokens = 0;
    }
    this.cachedTokens += shape.length;
    const entries = remembered(this.trees, surround, () => new Map<number, Entry>());
    entries.set(hash(shape, 0, shape.length), { shape, tree });
    return tree;
  }

  /** Each lexeme has a line of its own, so a row tells which lexeme a node or an error is at. */
  private parseLexemes(surround: Surround, lexemes: readonly Lexeme[]): ShapeTree {
    const text = [surround.before, ...lexemes.map((lexeme) => lexeme.text), surround.after].join(
      '\n',
    );
    const tree = this.parseUntilError(text);
    try {
      if (tree && !tree.rootNode.hasError) return this.compact(tree, lexemes);
    } finally {
      tree?.delete();
    }
    return lexemes.at(this.rowBeforeError(text))?.first ?? (lexemes.at(-1)?.last ?? -1) + 1;
  }

  private parseUntilError(text: string, stopped = (): boolean => false): Tree | null {
    this.parser.reset();
    return this.parser.parse(text, null, {
      progressCallback: ({ hasError }) => hasError || stopped(),
    });
  }

  /** Error nodes show where recovery gave up; only the log shows where parsing got stuck. */
  private rowBeforeError(text: string): number {
    let row = 0;
    let stuck = false;
    this.parser.setLogger((message) => {
      stuck ||= message.startsWith('resume');
      if (stuck || !message.startsWith('process')) return;
      row = Math.max(row, Number(/row:(\d+)/.exec(message)?.[1] ?? 0));
    });
    this.parseUntilError(text, () => stuck)?.delete();
    this.parser.setLogger(null);
    return row;
  }

  private compact(tree: Tree, lexemes: readonly Lexeme[]): ShapeNode[] {
    const cursor = tree.walk();
    const done: ShapeNode[] = [];
    const open: { type: string | undefined; from: number }[] = [];
    for (let entering = true; ;) {
      if (entering) {
        const first = cursor.startPosition.row - 1;
        const last = cursor.endPosition.row - 1;
        const inside = first >= 0 && last < lexemes.length;
        if (first === last) {
          const isNew = inside && done.at(-1)?.last !== lexemes[first].last;
          if (isNew) done.push(leaf(lexemes[first]));
        } else {
          const id = cursor.nodeTypeId;
          if (!this.kept.has(id)) {
            this.kept.set(id, KEPT.test(cursor.nodeType) ? cursor.nodeType : undefined);
          }
          if (cursor.gotoFirstChild()) {
            open.push({ type: inside ? this.kept.get(id) : undefined, from: done.length });
            continue;
          }
        }
      }
      entering = cursor.gotoNextSibling();
      if (entering) continue;
      const parent = open.pop();
      if (!parent) break;
      cursor.gotoParent();
      if (parent.type === undefined || done.length - parent.from < 2) continue;
      const children = done.splice(parent.from);
      const { last } = children[children.length - 1];
      done.push({ type: parent.type, first: children[0].first, last, children });
    }
    cursor.delete();
    return done;
  }
}

/** FNV-1a, cut to a small integer. */
function hash(kinds: Int32Array, from: number, to: number): number {
  let value = 0x811c9dc5 | 0;
  for (let token = from; token < to; token++) value = Math.imul(value ^ kinds[token], 0x01000193);
  return value >> 2;
}

function leaf({ type, first, last }: Lexeme): ShapeNode {
  return { type, first, last, children: NO_CHILDREN };
}
