import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ContentCache } from '../../platform/content-cache.ts';
import type { SourceText } from '../model/source.ts';
import type { FrontEndOptions } from './host-file.ts';

const OWN_FOLDERS = ['.', '../comments', '../facts'];
const PARSERS = ['ts-morph', '@vscode/tree-sitter-wasm'];

let codeHash: string | undefined;

/** Packed results, by a hash of the file, the options, and the code that reads files: no entry can be stale. */
export class FactsCache {
  private readonly entries: ContentCache;
  private readonly setting: string;

  constructor(options: FrontEndOptions) {
    this.entries = new ContentCache('facts');
    this.setting = JSON.stringify([(codeHash ??= hashCode()), options]);
  }

  read(source: SourceText): Uint8Array | undefined {
    return this.entries.read(this.keyOf(source));
  }

  write(source: SourceText, packed: Uint8Array): void {
    this.entries.write(this.keyOf(source), packed);
  }

  private keyOf({ path, language, text }: SourceText): string {
    return createHash('sha256')
      .update(JSON.stringify([this.setting, path, language]))
      .update(text)
      .digest('hex');
  }
}

function hashCode(): string {
  const hash = createHash('sha256');
  for (const folder of OWN_FOLDERS.map((name) => fileURLToPath(new URL(name, import.meta.url)))) {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    for (const name of names.filter((file) => /(?<!\.test|\.d)\.[jt]s$/.test(file)).sort())
      hash.update(readFileSync(join(folder, name)));
  }
  for (const name of PARSERS) hash.update(readFileSync(createRequire(import.meta.url).resolve(`${name}/package.json`)));
  return hash.digest('hex');
}
