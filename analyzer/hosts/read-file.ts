import type { HostLanguage, SourceText } from '../model/source.ts';
import type { FrontEnd, FrontEndOptions } from './host-file.ts';
import { pack } from './packing.ts';

/** Each parser is megabytes of code, so it is loaded with the first file that needs it. */
const LOADERS: Record<HostLanguage, () => Promise<FrontEnd>> = {
  typescript: async () => (await import('./typescript/front-end.ts')).readScript,
  javascript: async () => (await import('./typescript/front-end.ts')).readScript,
  csharp: async () => (await import('./csharp/front-end.ts')).loadCSharp(),
  cpp: async () => (await import('./cpp/front-end.ts')).loadCpp(),
};

const loaded = new Map<HostLanguage, Promise<FrontEnd>>();

/** The file's `FileResult`, packed. */
export async function readHostFile(source: SourceText, options: FrontEndOptions): Promise<Uint8Array> {
  const language = source.language as HostLanguage;
  const frontEnd = loaded.get(language) ?? LOADERS[language]();
  loaded.set(language, frontEnd);
  return pack((await frontEnd)(source, options));
}
