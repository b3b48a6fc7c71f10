import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { extractFacts } from '../hosts/extract-facts.ts';
import type { SourceText } from '../model/source.ts';
import { DEFAULT_LIMITS } from '../options.ts';
import { analyzeHostShaders } from './host-shaders.ts';
import { analyzeInThread } from './in-thread.ts';

const HOST: SourceText = {
  path: 'fog.cs',
  language: 'csharp',
  text: `struct Fog { public Vector3 tint; public float density; }
    class Pass { const string Code = "#include \\"fog.inc\\"\\nfloat4 PS() : SV_Target { return float4(tint, density); }"; }`,
};

it('gives from a thread what it gives in place, includes and all', async () => {
  const root = mkdtempSync(join(tmpdir(), 'renderscope-test-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  writeFileSync(join(root, 'fog.inc'), 'cbuffer Fog { float3 tint; float density; };');
  const context = { root, limits: DEFAULT_LIMITS, variants: [{ name: 'fog', axes: {}, emit: () => '' }] };
  const input = { paths: [root], sources: [HOST], captured: [], context };
  const { facts, packed } = await extractFacts([HOST], context);

  const inPlace = analyzeHostShaders(facts, input);
  expect(inPlace.layouts.map(({ side, size }) => [side, size])).toEqual([
    ['shader', 16],
    ['host', 16],
  ]);
  expect(inPlace.pairings).toHaveLength(1);
  expect(await analyzeInThread({ ...input, packed })).toEqual(inPlace);
});

it('leaves the work to the caller where the thread fails', async () => {
  const context = { root: tmpdir(), limits: DEFAULT_LIMITS };
  const packed = [new Uint8Array(1)];
  expect(await analyzeInThread({ paths: [], sources: [HOST], captured: [], context, packed })).toBeUndefined();
});
