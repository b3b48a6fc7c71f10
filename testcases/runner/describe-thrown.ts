import { join, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inspect, stripVTControlCharacters } from 'node:util';

/** What a user's code threw, and the line of theirs that threw it. Paths are from `root`, the same on every machine. */
export function describeThrown(thrown: unknown, root: string): string {
  const prefixes = [`${pathToFileURL(root).href}/`, join(root, sep), `${root.replaceAll(sep, '/')}/`];
  const relative = (text: string): string => prefixes.reduce((rest, prefix) => rest.replaceAll(prefix, ''), text);
  const { message, stack } = (thrown ?? {}) as Partial<Error>;
  if (typeof message !== 'string') return relative(typeof thrown === 'string' ? thrown : inspect(thrown));

  const frame = String(stack)
    .split('\n')
    .find((line) => /^\s+at /.test(line) && relative(line) !== line && !line.includes('node_modules'));
  const place = frame && /^\s+at (?:async )?(?:.*? \()?(.+:\d+):\d+\)?$/.exec(relative(frame))?.[1];
  const text = relative(stripVTControlCharacters(message).split('\nRequire stack')[0].trim());
  return place ? `${text} (${place})` : text;
}
