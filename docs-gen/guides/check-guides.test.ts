import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import type { Model } from '../../analyzer/model/model.ts';
import { tempProject } from '../../cli/test-support/run-cli.ts';
import { renderPage } from '../output/templates.ts';
import type { SiteInput } from '../site/input.ts';
import { openSite } from '../site/site.ts';
import { textOf } from '../test-support/crawl.ts';
import { inputOf, POND } from '../test-support/inputs.ts';
import { checkGuides } from './check-guides.ts';
import { type Guide, readGuides } from './read-guides.ts';
import { guidePage } from './render-guide.ts';

let input: SiteInput;
beforeAll(async () => void (input = await inputOf(POND)));

const guideOf = async (text: string) => (await readGuides(tempProject({ 'a.md': text }), ['a.md']))[0];
const embeds = (...lines: string[]) => ['# Title', '', '```renderscope', ...lines, '```'].join('\n');
const faults = (model: Model, guides: Guide[], caseIds?: string[]) =>
  checkGuides(model, guides, caseIds).map(({ line, message }) => `${line}: ${message}`);

function render(guide: Guide): string {
  const site = openSite({ ...input, guides: [...input.guides!, guide] });
  return renderPage(site, guidePage(site, guide));
}

describe('checking', () => {
  it('passes guides whose names all exist, and fails them once a name goes', () => {
    expect(faults(input.model, input.guides!)).toEqual([]);
    const renamed = JSON.parse(JSON.stringify(input.model).replaceAll('Pond.draw', 'Pond.drew')) as Model;
    expect(checkGuides(renamed, input.guides!)).toMatchObject([
      {
        rule: 'stale-guide',
        severity: 'error',
        file: 'guides/flow.md',
        line: 13,
        message: expect.stringContaining('Did you mean "Pond.drew"?'),
      },
    ]);
  });

  it('names each fault at its line', async () => {
    const text = `${embeds('clas Pond', 'layout', 'layout Pond', 'class constructor')}\n\nOne\n[a](symbol:Pund) [b](gone.md)\n[c](#titel)`;
    expect(faults(input.model, [await guideOf(text)])).toEqual([
      '4: "clas" is not a kind of embed. Did you mean "class"?',
      '5: A layout embed needs a name.',
      '6: The layout embed names "Pond", which does not exist. Did you mean "Water"?',
      expect.stringMatching(/^7: The class embed names "constructor"/),
      '11: A link names "Pund", which does not exist. Did you mean "Pond"?',
      '11: A link leads to gone.md, which does not exist.',
      '12: a.md has no heading "#titel". Did you mean "title"?',
    ]);
  });

  it('knows a function that only a generator writes, and judges cases only when told of them', async () => {
    const guides = [await guideOf(embeds('flowchart shade', 'case dusk'))];
    expect(faults(input.model, guides)).toEqual([]);
    expect(faults(input.model, guides, ['dawn'])).toEqual([expect.stringMatching(/^5: .*not a case/)]);
  });

  it('survives cut and mutated guides', async () => {
    const [{ text }] = input.guides!;
    const edits = fc.tuple(
      fc.nat(text.length),
      fc.nat(40),
      fc.constantFrom('', '%', '](', '```', '\n# ', '<!--', '![', '\0'),
    );
    const guide = await guideOf('');
    fc.assert(
      fc.property(edits, ([at, cut, insert]) => {
        const mutated = { ...guide, text: text.slice(0, at) + insert + text.slice(at + cut) };
        checkGuides(input.model, [mutated]);
        expect(render(mutated)).not.toMatch(/<script>|<b onclick|href="javascript/);
      }),
      { seed: 8, numRuns: 150 },
    );
  });
});

describe('reading', () => {
  it('finds the README and the docs with no config, and does not judge their links', async () => {
    const guides = await readGuides(
      tempProject({ 'README.md': '# Thing\n[gone](gone.md)', 'docs/b.md': '# Bee', 'src/c.md': '' }),
    );
    expect(guides.map(({ title }) => title)).toEqual(['README', 'Bee']);
    expect(faults(input.model, guides)).toEqual([]);
  });

  it('refuses a pattern that matches nothing', async () => {
    await expect(readGuides(tempProject(), ['guids/*.md'])).rejects.toThrow(
      '"guids/*.md", in the config\'s guides, matches no',
    );
  });

  it('takes no picture from outside the project', async () => {
    const folder = tempProject({
      'out.png': 'outside',
      'p/in 1.png': 'inside',
      'p/a.md': '![](../out.png) ![](link.png) ![](in%201.png)',
    });
    symlinkSync(join(folder, 'out.png'), join(folder, 'p/link.png'));
    const [{ images }] = await readGuides(join(folder, 'p'), ['a.md']);
    expect([...images.keys()]).toEqual(['in 1.png']);
  });
});

describe('rendering', () => {
  it('leads links to the pages of symbols, guides and source lines', () => {
    const html = render(input.guides![0]);
    expect(html).toContain('<a href="../types/pond.html">scene</a>');
    expect(html).toContain('<a href="../types/material.html"><code>Material</code></a>');
    expect(html).toContain('<a href="../guides/packing.html#the-constants">packing</a>');
    expect(html).toContain('<a href="../source/src-gpu-textures-ts.html#L4">the loader</a>');
  });

  it("embeds a register map and one function's code", () => {
    const text = textOf(render(input.guides![1]));
    expect(text).toMatch(/c4 tint time .*fn ripple.*water\.time\); \}/);
    expect(text).not.toContain('fn place');
  });

  it('says so where a name is gone, and loads no picture from the network', async () => {
    const html = render(await guideOf(`${embeds('state Gone')}\n\n![a badge](https://example.com/a.svg)`));
    expect(textOf(html)).toContain('state Gone names nothing that exists. a badge');
    expect(html).not.toContain('<img');
  });
});
