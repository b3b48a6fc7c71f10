import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { RenderscopeError } from '../../platform/errors.ts';
import { parseCapture, readCapture, writeCapture } from './capture-file.ts';
import { modelCaptures } from './model-captures.ts';
import { sampleCapture } from './test-support/sample-capture.ts';

const folder = mkdtempSync(join(tmpdir(), 'renderscope-test-'));
const file = join(folder, 'new/a.json');
let text: string;

beforeAll(async () => {
  await writeCapture(file, sampleCapture());
  text = readFileSync(file, 'utf8');
});
afterAll(() => rmSync(folder, { recursive: true }));

function readText(content: string | Uint8Array): ReturnType<typeof readCapture> {
  writeFileSync(join(folder, 'b.json'), content);
  return readCapture(join(folder, 'b.json'));
}

it('reads what it wrote, also when the file was saved again as UTF-16', async () => {
  expect(await readCapture(file)).toEqual(sampleCapture());
  expect(await readText(Buffer.from(`\ufeff${text}`, 'utf16le'))).toEqual(sampleCapture());
});

it('names what is wrong with a file', async () => {
  await expect(readText(text.replace('"formatVersion":1', '"formatVersion":2'))).rejects.toThrow(
    'b.json has format version 2',
  );
  await expect(readText(text.slice(0, 100))).rejects.toThrow('b.json is not a readable capture');
  await expect(readText(text.replace('"pipeline":"dots"', '"pipeline":1'))).rejects.toThrow(
    'frames[0].passes[0].draws[0].pipeline',
  );
  await expect(readText(text.replace('"AQID"', '"AQIE"'))).rejects.toThrow('does not match its hash');
  await expect(readText(text.replace('"size":5000,"encoding"', '"size":50,"encoding"'))).rejects.toThrow('the blob');
  await expect(readCapture(file, 1000)).rejects.toThrow('limits.captureBytes');
});

it('either refuses a mutated file or gives a capture that can be modelled', async () => {
  const mutate = (place: number, replacement: unknown): unknown => {
    let count = 0;
    return JSON.parse(text, (_, value) => (count++ === place ? replacement : value));
  };
  const replacements = fc.constantFrom(undefined, null, -1, 1e300, '', '__proto__', [], {}, [null]);
  await fc.assert(
    fc.asyncProperty(fc.nat(220), replacements, async (place, replacement) => {
      const capture = await parseCapture(mutate(place, replacement), 'a.json').catch((error) => {
        expect(error).toBeInstanceOf(RenderscopeError);
      });
      if (capture) expect(modelCaptures([{ name: 'a', capture }]).frames([])).toHaveLength(capture.frames.length);
    }),
    { seed: 8, numRuns: 250 },
  );
});
