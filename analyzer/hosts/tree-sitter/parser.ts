/** tree-sitter's trees, copied once into plain objects: each question put to the original crosses into WebAssembly. */
import { createRequire } from 'node:module';
import type * as TreeSitter from '@vscode/tree-sitter-wasm';
import { startRuntime } from './runtime.ts';

const require = createRequire(import.meta.url);
const NO_NODES: Node[] = [];

export class Node {
  /** The named children. */
  children = NO_NODES;
  /** The keywords and operators that are directly in it, each after a space. */
  tokens = '';

  constructor(
    readonly type: string,
    /** Its role in its parent. */
    readonly role: string | null,
    readonly start: number,
    readonly end: number,
  ) {}

  field(role: string): Node | undefined {
    return this.children.find((child) => child.role === role);
  }

  fields(role: string): Node[] {
    return this.children.filter((child) => child.role === role);
  }

  child(type: string): Node | undefined {
    return this.children.find((child) => child.type === type);
  }

  childrenOfType(type: string): Node[] {
    return this.children.filter((child) => child.type === type);
  }

  has(token: string): boolean {
    return `${this.tokens} `.includes(` ${token} `);
  }
}

/** `shift` is added to every offset. The stretches that the grammar refuses are added to `refused`, in order. */
export type Parse = (code: string, shift?: number, refused?: Node[]) => Node;

const PUNCTUATION = new Set(['(', ')', '{', '}', '[', ']', ';', ',', '.', '"', "'"]);
/** The C# grammar has these as bare keywords, though they stand where expressions do. */
const KEYWORD_OPERANDS = new Set(['this', 'base']);
/** Nodes that are read from their text, so that what is inside them need not be copied. */
const LEAF =
  /^(?:(?:field_|type_|namespace_)?identifier|(?:integer|real|number|string|char|character|null)_literal|predefined_type|this)$/;
/** The size of the parser's input buffer, in characters. */
const CHUNK = 4096;

let runtime: Promise<void> | undefined;

export async function loadParser(grammar: 'c-sharp' | 'cpp'): Promise<Parse> {
  const { Language, Parser } = require('@vscode/tree-sitter-wasm') as typeof TreeSitter;
  await (runtime ??= startRuntime(Parser));
  const language = await Language.load(require.resolve(`@vscode/tree-sitter-wasm/wasm/tree-sitter-${grammar}.wasm`));
  const parser = new Parser().setLanguage(language);
  const named = language.types.map((type, id) => language.nodeTypeIsNamed(id) || KEYWORD_OPERANDS.has(type));
  const leaves = language.types.map((type) => LEAF.test(type));
  const tokens = language.types.map((type) => (PUNCTUATION.has(type) ? '' : ` ${type}`));

  return (code, shift = 0, refused) => {
    const tree = parser.parse((index) => code.slice(index, index + CHUNK));
    if (!tree) throw new Error(`The ${grammar} grammar is not loaded.`);
    const cursor = tree.walk();
    const parents: Node[] = [];
    const top = new Node('', null, 0, 0);
    for (let parent = top; ;) {
      const id = cursor.nodeTypeId;
      if (named[id] === false) {
        parent.tokens += tokens[id];
      } else {
        const node = new Node(
          language.types[id] ?? 'ERROR',
          cursor.currentFieldName,
          cursor.startIndex + shift,
          cursor.endIndex + shift,
        );
        if (node.type === 'ERROR') refused?.push(node);
        if (parent.children === NO_NODES) parent.children = [node];
        else parent.children.push(node);
        if (!leaves[id] && cursor.gotoFirstChild()) {
          parents.push(parent);
          parent = node;
          continue;
        }
      }
      while (parent !== top && !cursor.gotoNextSibling()) {
        cursor.gotoParent();
        parent = parents.pop() ?? top;
      }
      if (parent === top) break;
    }
    cursor.delete();
    tree.delete();
    return top.children[0];
  };
}
