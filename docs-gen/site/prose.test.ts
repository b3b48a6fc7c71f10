import { expect, it } from 'vitest';
import { byteSize, numeral, percent, readableDoc, shortened, summaryOf } from './prose.ts';

it.each([
  ['Draws the sky, e.g. at dusk. Then more.', 'Draws the sky, e.g. at dusk.'],
  ['Scales by 0.5 first\nand then clamps\n\nMore.', 'Scales by 0.5 first and then clamps'],
  ['<summary>\nFills a <see cref="T:Buffer"/>.\n</summary>\n<param name="a">Bytes.</param>', 'Fills a `Buffer`.'],
  ['\\brief Uses {@link Mesh the mesh} as a List<T>', 'Uses `Mesh` as a List<T>'],
  ['@internal\nOwns the queue\n@group Core', 'Owns the queue'],
  ['@private\n@param size In bytes.', ''],
  ['@class Pool\n@description Keeps buffers.', 'Keeps buffers.'],
  ['------\nNOTE(me):\n\nStarts the demo.', 'Starts the demo.'],
  ['NOTE: starts the demo.', 'NOTE: starts the demo.'],
  [undefined, ''],
])('sums up %j', (doc, summary) => expect(summaryOf(doc)).toBe(summary));

it('keeps the parameters of an XML comment that say something', () => {
  const doc =
    '<summary>Adds.</summary>\n<param name="a">The first.</param>\n<param name="b"></param>\n<returns></returns>';
  expect(readableDoc(doc)).toBe('Adds.\n\n`a`: The first.');
});

it('writes numbers the same in every locale', () => {
  expect([numeral(1234567), percent(0.1678), percent(0.0001), byteSize(1536), byteSize(0)]).toEqual([
    '1,234,567',
    '16.8%',
    '<0.1%',
    '1.5 KiB',
    '0 B',
  ]);
});

it('does not cut a character in two', () => expect(shortened('a𠮷𠮷', 3)).toBe('a…'));
