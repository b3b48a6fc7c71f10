import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { decodeImage } from '../../platform/image.ts';
import { runCli, tempProject } from '../test-support/run-cli.ts';

const fog = (tint) =>
  `cbuffer Fog {\n  float2 range : packoffset(c3.z);\n  float3 tint : packoffset(${tint});\n  float density : packoffset(c0.x);\n  float haze : packoffset(c1.x);\n}\n`;
const NOTHING = { RENDERSCOPE_GPU: 'none', RENDERSCOPE_BROWSER: 'no-such-browser' };

it('lists every command in --help, and exits 2 on bad arguments with no stack trace', async () => {
  const help = await runCli(['--help']);
  const listed = [...help.stdout.matchAll(/^ {2}([a-z]+) /gm)].map(([, name]) => name);
  expect(listed).toEqual(
    expect.arrayContaining(
      'build analyze layout comments diagram check capture test explain render serve init doctor'.split(' '),
    ),
  );
  const cwd = tempProject({ 'notes.txt': '' });
  for (const [args, message] of [
    [['analyse'], /Did you mean analyze/],
    [['diagram', 'uml'], /class, er/],
    [['check', 'nowhere'], /nowhere does not exist/],
    [['check', '.'], /No source file/],
  ]) {
    const { code, stdout, stderr } = await runCli(args, { cwd });
    expect({ code, stdout, stderr }).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
    expect(stderr).not.toMatch(/^\s+at /m);
  }
});

it('analyses with no config, no GPU and no browser, and runs none of the code', async () => {
  const cwd = tempProject({
    'a.js': "require('fs').writeFileSync('ran', '');\nclass Mesh {}\nclass Sphere extends Mesh { draw() {} }",
    'fog.hlsl': fog('c0.y'),
  });
  const { code, stdout } = await runCli(['analyze', '.', '--json'], { cwd, env: NOTHING });
  const model = JSON.parse(stdout);
  expect([code, model.formatVersion, existsSync(join(cwd, 'ran'))]).toEqual([0, 1, false]);
  expect(model.types[1]).toMatchObject({
    name: 'Sphere',
    kind: 'class',
    file: 'a.js',
    line: 3,
    extends: ['Mesh'],
    members: [{ name: 'draw', kind: 'method' }],
  });
  expect(model.shaders).toMatchObject([{ language: 'hlsl', file: 'fog.hlsl', line: 1, complete: true }]);
  expect((await runCli(['analyze'], { cwd })).stdout).toMatch(/2 types/);
});

it('prints a register map', async () => {
  const { stdout } = await runCli(['layout', 'fog.hlsl'], { cwd: tempProject({ 'fog.hlsl': fog('c0.y') }) });
  expect(stdout).toMatch(/Fog .*64 bytes[^]*c0\.yzw +4 +12 +tint +float3[^]*c3\.zw +56 +8 +range/);
});

it('fails a check on an error, and writes it as SARIF', async () => {
  const cwd = tempProject({ 'fx #1/雾.hlsl': fog('c0.x'), 'good/fog.hlsl': fog('c0.y') });
  expect((await runCli(['check', 'good'], { cwd })).code).toBe(0);
  const { code, stdout } = await runCli(['check', '--sarif', 'out/a.sarif'], { cwd });
  expect([code, stdout]).toEqual([
    1,
    expect.stringMatching(/雾\.hlsl:\d: error: .*\[overlapping-registers\][^]*Remedy:/),
  ]);

  const {
    version,
    runs: [{ tool, results }],
  } = JSON.parse(readFileSync(join(cwd, 'out/a.sarif'), 'utf8'));
  expect([version, results[0].level, tool.driver.rules[results[0].ruleIndex].id]).toEqual([
    '2.1.0',
    'error',
    'overlapping-registers',
  ]);
  expect(results[0].locations[0].physicalLocation.artifactLocation.uri).toBe('fx%20%231/%E9%9B%BE.hlsl');
});

it('fails a check on a guide that names a type or a case that is gone', async () => {
  const cwd = tempProject({
    'renderscope.config.json': '{ "sources": ["a.cs"], "cases": ["*.case.mjs"], "guides": ["g.md"] }',
    'a.cs': 'class Mesh {}',
    'a.case.mjs': "export default { id: 'sky', size: [1, 1], render() {} };",
    'g.md': '```renderscope\nclass Mesh\nclass Mush\ncase sky\ncase sea\n```',
  });
  const { code, stdout } = await runCli(['check', '--json'], { cwd, env: NOTHING });
  expect([
    code,
    JSON.parse(stdout)
      .findings.filter(({ rule }) => rule === 'stale-guide')
      .map(({ line }) => line),
  ]).toEqual([1, [3, 5]]);
});

describe('diagram', () => {
  const cwd = tempProject({ 'a.cs': 'class Mesh {} class Sphere : Mesh {} class Lamp {}' });

  it('prints Mermaid, and refuses an unknown focus', async () => {
    const { stdout } = await runCli(['diagram', 'class', '.', '--focus', 'Sphere'], { cwd, env: NOTHING });
    expect(stdout).toMatch(/^classDiagram[^]*n_Mesh <\|-- n_Sphere/);
    expect(stdout).not.toContain('Lamp');
    expect((await runCli(['diagram', 'class', '.', '--focus', 'Cube'], { cwd })).code).toBe(2);
  });

  it('exports SVG, PNG and PDF, and needs no browser for what is cached', async () => {
    const exported = async (file, env?) => {
      expect(await runCli(['diagram', 'class', '.', '--out', file], { cwd, env })).toMatchObject({ code: 0 });
      return readFileSync(join(cwd, file));
    };
    const svg = await exported('c.svg');
    expect(String(svg)).toMatch(/^<svg[^]*Sphere/);
    expect(await exported('again.svg', NOTHING)).toEqual(svg);
    expect(new Set((await decodeImage(await exported('c.png'), 'c.png')).data).size).toBeGreaterThan(20);
    expect(String(await exported('c.pdf'))).toMatch(/^%PDF/);
    const uncached = await runCli(['diagram', 'class', '.', '--out', 'd.svg'], {
      cwd,
      env: { ...NOTHING, RENDERSCOPE_CACHE: tempProject() },
    });
    expect(uncached.code).toBe(3);
  });
});
