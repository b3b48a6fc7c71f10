import { parse } from 'parse5';
import { beforeAll, describe, expect, it } from 'vitest';
import { siteFiles } from './site-files.ts';
import type { SiteInput } from './site/input.ts';
import { pathOf, SECTIONS } from './site/page.ts';
import { brokenLinks, elementsOf, type Files, filesOf, textOf } from './test-support/crawl.ts';
import { inputOf, inputOfFiles, POND } from './test-support/inputs.ts';

const broken = (files: Files) => brokenLinks(files, (path) => files.has(path) || path.startsWith('assets/'));
const pagesOf = (files: Files) => [...files].filter(([path]) => path.endsWith('.html'));

describe('the site of a small renderer', () => {
  let input: SiteInput;
  let files: Files;
  beforeAll(async () => {
    input = await inputOf(POND);
    files = filesOf(siteFiles(input));
  });

  it('has no broken link or anchor, and the crawler would see one', () => {
    expect(broken(files)).toEqual([]);
    const damaged = new Map(files).set('types/pond.html', '');
    expect(broken(damaged)).toContain('onboarding.html: types/pond.html#m-draw');
  });

  it.each(['en', 'zh-CN'] as const)('leaves no value or text unfilled in %s', (lang) => {
    for (const [path, html] of pagesOf(filesOf(siteFiles({ ...input, lang })))) {
      if (!path.startsWith('source/'))
        expect(textOf(html), path).not.toMatch(/undefined|NaN|\[object|\{(count|name)\b/);
    }
  });

  it('is the same from a Model that has been through JSON', () => {
    expect(filesOf(siteFiles({ ...input, model: JSON.parse(JSON.stringify(input.model)) }))).toEqual(files);
  });

  it('says who creates a type, and what derives from one at any depth', () => {
    expect(textOf(files.get('types/materialkey.html'))).toContain('Created by MossMaterial.key WaterMaterial.key');
    expect(textOf(files.get('types/material.html'))).toMatch(/Derived types \(3\).*DeepWaterMaterial WaterMaterial/);
  });

  it('says what is in a register', () => {
    // A 4×4 matrix takes c0 to c3; a vec3 and a float share c4; the array's elements follow.
    expect(textOf(files.get('registers/water.html'), 'c4')).toBe('c4 tint time');
    expect(textOf(files.get('registers.html'), 'c6')).toBe('c6 Water.swell[1] (water.wgsl)');
  });

  it('tells what happens when a texture is loaded, in order', () => {
    expect(textOf(files.get('resources.html'))).toMatch(
      /Through loadTexture .*fetchBitmap .*network fetch .*Creates a texture createTexture .*copyExternalImageToTexture .*Called by Pond\.load/,
    );
  });

  it('tells the life of a frame, with the comments and loops on the way', () => {
    const text = textOf(files.get('onboarding.html'));
    expect(text).toMatch(
      /Reading order .*main .*starts here.*Pond\.draw .*draws one frame.*textures\.ts .*water\.wgsl/,
    );
    expect(text).toMatch(
      /Pond\.draw .*writeBuffer pond\.ts:29 Tell the shader the time\. .*Runs a draw draw pond\.ts:34 in the loop/,
    );
  });

  it('says which stages of the pipeline are used', () => {
    const stage = (name: string) => textOf(files.get('onboarding.html'), `stage-${name}`);
    expect(stage('pixel')).toContain('water.wgsl');
    expect(stage('input-assembly')).toContain('corner');
    for (const name of ['tessellation', 'geometry', 'compute']) expect(stage(name)).toContain('does not use it');
  });

  it('judges by evidence', () => {
    const [strengths, weaknesses] = textOf(files.get('assessment.html')).split('Weaknesses').slice(1);
    expect(strengths).toMatch(/Caching 1 cache holds.*Pond\.pipelines/);
    expect(weaknesses).toMatch(/Memory 2 types and files make buffers or textures; release was seen in 0/);
  });

  it('keeps markup as text', () => {
    for (const [path, html] of pagesOf(files)) {
      for (const { tagName, attrs } of elementsOf(parse(html))) {
        expect(
          attrs.filter(({ name, value }) => name.startsWith('on') || value.startsWith('javascript:')),
          path,
        ).toEqual([]);
        if (tagName === 'script') expect(attrs[0]?.value, path).toMatch(/assets\/(site|theme)\.js$/);
      }
    }
    expect(textOf(files.get('types/materialkey.html'))).toContain('</script><script>window.ran=1</script>');
  });

  it('places a walk-through in the onboarding', () => {
    const walkthrough = { html: '<p id="one">A pixel</p>', files: [{ path: 'pixel/a.txt', content: 'a' }] };
    const walked = filesOf(siteFiles({ ...input, walkthrough }));
    expect([textOf(walked.get('onboarding.html'), 'one'), walked.get('pixel/a.txt')]).toEqual(['A pixel', 'a']);
  });
});

describe('odd projects', () => {
  it('says on each page why it is empty', async () => {
    const files = filesOf(siteFiles(await inputOfFiles({ 'empty.ts': '' })));
    expect(broken(files)).toEqual([]);
    for (const section of Object.values(SECTIONS)
      .flat()
      .filter((name) => name !== 'source')) {
      expect(files.get(pathOf(section)), section).toMatch(/<p class="empty">\w/);
    }
  });

  it('starts a collection of programs with its smallest, and tells namesakes apart', async () => {
    const program = (size: number) => `const device = await (await navigator.gpu.requestAdapter()).requestDevice();
      function frame() {
        const pass = device.createCommandEncoder().beginRenderPass({});
        ${'pass.draw(3);\n'.repeat(size)}
        requestAnimationFrame(frame);
      }
      requestAnimationFrame(frame);`;
    const programs = [5, 4, 1, 6, 2, 3].map((size, index) => [`p${index}/main.js`, program(size)]);
    const files = filesOf(siteFiles(await inputOfFiles(Object.fromEntries(programs))));
    expect(textOf(files.get('index.html'))).toMatch(/p2\/main\.js .*smallest of 6 programs.*? frame \(p2\/main\.js\)/);
  });

  it('gives any path or name a file that every disk and URL can hold', async () => {
    const input = await inputOfFiles({
      'a b/#1 100%/着色.TS':
        'export class Con {} export class con {} export class 类 { constructor() {} toString() { return 1; } }',
      'a-b/index.ts':
        'export class __proto__ { __proto__ = 1; f(): void; f(a?: 1) {} get x() { return 1; } set x(v) {} }',
      'a_b/index.ts': `export class ${'Long'.repeat(100)} {} export function constructor() {}`,
    });
    const all = [...siteFiles(input)];
    expect(broken(filesOf(all))).toEqual([]);
    expect(new Set(all.map(({ path }) => path)).size).toBe(all.length);
    for (const { path } of all) expect(path).toMatch(/^([a-z]+\/)*(?!con\.)[\w-]{1,90}\.(html|js)$/);
    expect(all.filter(({ path }) => path.startsWith('types/'))).toHaveLength(5);
  });

  it('gives C# a reference with its comments, and its string shaders their conditions and host struct', async () => {
    const files = filesOf(
      siteFiles(
        await inputOfFiles({
          'Fog.cs': `[StructLayout(LayoutKind.Sequential)] public struct FogConstants { public float Density; public float Range; }
            /// <summary>雾效。 See <see cref="FogConstants"/>.</summary>
            public class Fog {
              public string Source(bool thick) {
                string text = "cbuffer FogConstants : register(b0) { float density; float range; };\\n";
                text += "float4 main() : SV_Target {\\n";
                if (thick) text += "  return density * range;\\n";
                return text + "  return density;\\n}\\n";
              }
            }`,
        }),
      ),
    );
    expect(broken(files)).toEqual([]);
    expect(textOf(files.get('types/fog.html'))).toContain('雾效。 See FogConstants .');
    const [[, shader]] = pagesOf(files).filter(([path]) => path.startsWith('shaders/'));
    expect(textOf(shader)).toContain('c0 density range padding Density Range padding');
    expect(shader).toMatch(/data-note="thick" data-origin="[^"]*#L7">\s*return density \* range/);
  });
});
