/** Lets a user's module import a file as text, as Vite's `./sky.wgsl?raw` and a bundler's `./sky.wgsl` do. */
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createJiti, type JitiOptions } from 'jiti';
import { decodeText } from '../../platform/text.ts';
import { TEXT_IMPORT } from './text-specifier.ts';

/** Starts the name of a virtual module. The rest is the specifier and its importer, as JSON. */
const PREFIX = 'renderscope-text:';

/** The little of Babel's syntax tree that is read here. */
interface SyntaxNode {
  type: string;
  value?: unknown;
  source?: SyntaxNode | null;
  callee?: SyntaxNode;
  arguments?: SyntaxNode[];
}

interface Traversable {
  node: SyntaxNode;
  traverse(visitor: Record<string, (path: Traversable) => void>): void;
}

/** `options`, with text imports added. jiti tells a virtual module nothing of its importer, so its name must. */
export function withTextImports(options: JitiOptions): JitiOptions {
  const isText = (name: string | symbol): name is string => typeof name === 'string' && name.startsWith(PREFIX);
  return {
    ...options,
    transform(file) {
      const plugin = { visitor: { Program: (program: Traversable) => renameTextImports(program, file.filename) } };
      const plain = createJiti(import.meta.url, { fsCache: false });
      return { code: plain.transform({ ...file, babel: { plugins: [plugin] } }) };
    },
    virtualModules: new Proxy(options.virtualModules ?? {}, {
      has: (modules, name) => isText(name) || Object.hasOwn(modules, name),
      get: (modules, name) => (isText(name) ? textModule(name, options) : Reflect.get(modules, name)),
    }),
  };
}

function renameTextImports(program: Traversable, filename?: string): void {
  const rename = (specifier?: SyntaxNode | null): void => {
    if (typeof specifier?.value !== 'string' || !TEXT_IMPORT.test(specifier.value)) return;
    specifier.value = PREFIX + JSON.stringify([specifier.value, filename]);
  };
  program.traverse({
    'ImportDeclaration|ExportNamedDeclaration|ImportExpression': ({ node }) => rename(node.source),
    CallExpression: ({ node }) => void (node.callee?.type === 'Import' && rename(node.arguments?.[0])),
  });
}

function textModule(name: string, options: JitiOptions): object {
  const [specifier, importer] = JSON.parse(name.slice(PREFIX.length)) as [string, string];
  const path = fileURLToPath(createJiti(importer, options).esmResolve(specifier.replace(/\?raw$/i, '')));
  // `./noise.wgsl` may also stand for `noise.wgsl.ts`, a module that holds a shader.
  if (!TEXT_IMPORT.test(path) && !specifier.endsWith('?raw'))
    return createJiti(importer, withTextImports(options))(path);
  return { __esModule: true, default: decodeText(readFileSync(path), path).text };
}
