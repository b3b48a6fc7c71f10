import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { analyzeFiles } from '../analyzer/test-support/analyze-files.ts';
import { launchBrowser } from '../platform/browser.ts';
import { buildDiagram } from './build-diagram.ts';
import { openDiagramPage } from './test-support/diagram-page.ts';

const fixture = (name) => ({ [name]: readFileSync(new URL(`./fixtures/${name}`, import.meta.url), 'utf8') });
const linesOf = ({ views }) => views.flatMap(({ mermaid }) => mermaid.split('\n').map((line) => line.trim()));

let browser, viewer;
beforeAll(async () => (viewer = await openDiagramPage((browser = await launchBrowser()))));
afterAll(() => browser.close());

it('shows awkward names and types as written, and a #field as private', async () => {
  const shown = await viewer.draw(buildDiagram(await analyzeFiles(fixture('awkward-names.ts')), 'class'));
  expect(shown).toEqual(['Pass$1<T>', '+size: { w: number; h: number }', '-#slots: Map<string, Map<number, T>>']);
});

it.each(['flowchart', 'dataflow'])('draws functions named like keywords, as %s', async (kind) => {
  const diagram = buildDiagram(await analyzeFiles(fixture('keywords.wgsl')), kind);
  expect((await viewer.draw(diagram)).sort()).toEqual(['call', 'end', 'graph', 'o']);
  expect(
    linesOf(diagram)
      .filter((line) => line.includes('-->'))
      .sort(),
  ).toEqual(['n_call --> n_end', 'n_graph --> n_o', 'n_o --> n_call']);
});

describe('a chain of 502 functions', () => {
  let diagram;
  beforeAll(async () => {
    const chain = Array.from(
      { length: 502 },
      (_, index) => `export function f${index}() { ${index < 501 ? `f${index + 1}();` : ''} }`,
    );
    diagram = buildDiagram(await analyzeFiles({ 'chain.ts': chain.join('\n') }), 'flowchart');
  });

  it('has all 501 calls, in views that Mermaid accepts', async () => {
    const calls = linesOf(diagram).filter((line) => /^n_f\d+ --> n_f\d+$/.test(line));
    expect(new Set(calls)).toEqual(
      new Set(Array.from({ length: 501 }, (_, index) => `n_f${index} --> n_f${index + 1}`)),
    );
    expect(await viewer.parseErrors(diagram.views.map(({ mermaid }) => mermaid))).toEqual([]);
  });

  it('leads from the overview to a part, and from a node to its line; it zooms and pans', async () => {
    const { page, draw, settled } = viewer;
    await draw(diagram);
    await page.$eval(`a[data-view="${diagram.views[1].id}"]`, (link) => link.focus());
    await page.keyboard.press('Enter');
    await settled();
    expect(await page.$eval('.rs-diagram', ({ dataset }) => dataset.view)).toBe(diagram.views[1].id);

    await page.click('svg a:has(> [id*="-n_f3-"])');
    expect(page.url()).toMatch(/#chain\.ts:4$/);

    await page.focus('.rs-diagram-stage');
    await page.keyboard.press('+');
    await page.keyboard.press('ArrowLeft');
    await page.waitForFunction(() => {
      const { a: scale, e: shift } = new DOMMatrix(document.querySelector('.rs-diagram-canvas').style.transform);
      return scale > 1 && shift > 0;
    });
  });
});

/** One small renderer in each language. Each `$…` is a place for one addition. */
const RENDERERS = {
  'r.ts': {
    code: `type Phase = 'Idle' | 'Ready' $state;
      export class Light { power = 1; }
      export class Timer { static now(): number { return 1; } }
      export class Scene {
        phase: Phase = 'Idle'; count = 0; $field
        constructor(private device: GPUDevice, private camera: GPUBuffer, private fog: GPUBuffer) {}
        load() { if (this.phase === 'Idle') this.phase = 'Ready'; }
        lose() { $enter }
        draw(data: Float32Array) { this.device.queue.writeBuffer(this.camera, 0, data); $call $write }
      }`,
    state: "| 'Lost'",
    enter: "if (this.phase === 'Ready') this.phase = 'Lost';",
    field: 'lights: Light[] = [];',
    call: 'Timer.now();',
    write: 'this.device.queue.writeBuffer(this.fog, 0, data);',
  },
  'r.cs': {
    code: `using SharpDX.Direct3D11;
      enum Phase { Idle, Ready $state }
      class Light { public float power; }
      class Timer { public static int now() { return 1; } }
      class Scene {
        Phase phase = Phase.Idle; int count; $field
        DeviceContext context; Buffer camera; Buffer fog;
        void load() { if (phase == Phase.Idle) phase = Phase.Ready; }
        void lose() { $enter }
        void draw(float[] data) { context.UpdateSubresource(data, camera); $call $write }
      }`,
    state: ', Lost',
    enter: 'if (phase == Phase.Ready) phase = Phase.Lost;',
    field: 'List<Light> lights;',
    call: 'Timer.now();',
    write: 'context.UpdateSubresource(data, fog);',
  },
  'r.cpp': {
    code: `#include <d3d11.h>
      enum class Phase { Idle, Ready $state };
      struct Light { float power; };
      struct Timer { static int now() { return 1; } };
      class Scene {
        Phase phase = Phase::Idle; int count; $field
        ID3D11DeviceContext* context; ID3D11Buffer* camera; ID3D11Buffer* fog;
        void load() { if (phase == Phase::Idle) phase = Phase::Ready; }
        void lose() { $enter }
        void draw(const float* data) { context->UpdateSubresource(camera, 0, nullptr, data, 0, 0); $call $write }
      };`,
    state: ', Lost',
    enter: 'if (phase == Phase::Ready) phase = Phase::Lost;',
    field: 'std::vector<Light> lights;',
    call: 'Timer::now();',
    write: 'context->UpdateSubresource(fog, 0, nullptr, data, 0, 0);',
  },
};

describe.each(Object.entries(RENDERERS))('one addition to %s', (file, renderer) => {
  /** The lines that the additions put into a diagram. They must take none out. */
  async function added(kind, ...additions) {
    const lines = async (names) =>
      linesOf(
        buildDiagram(
          await analyzeFiles({
            [file]: renderer.code.replace(/\$(\w+)/g, (_, name) => (names.includes(name) ? renderer[name] : '')),
          }),
          kind,
        ),
      );
    const [before, after] = [await lines([]), await lines(additions)];
    expect(before.filter((line) => !after.includes(line))).toEqual([]);
    return after.filter((line) => !before.includes(line));
  }

  it('adds a state and its transition', async () => {
    expect(await added('state', 'state', 'enter')).toEqual([
      'state "Lost" as n_Lost',
      expect.stringMatching(/^n_Ready --> n_Lost : (Scene\.)?lose$/),
    ]);
  });

  it('adds a field as a relationship to many', async () => {
    expect((await added('er', 'field')).filter((line) => !line.endsWith('`lights`'))).toEqual([
      'n_Scene ||--o{ n_Light : "lights"',
    ]);
  });

  it('adds a call as a dependency', async () => {
    expect(await added('class', 'call')).toEqual(['n_Scene ..> n_Timer']);
  });

  it('adds a buffer write as a flow into a new store', async () => {
    expect(await added('dataflow', 'write')).toEqual([
      expect.stringMatching(/^n_\w*fog\[\(.*GPU buffer/),
      expect.stringMatching(/^n_Scene_draw -->.* n_\w*fog$/),
    ]);
  });
});
