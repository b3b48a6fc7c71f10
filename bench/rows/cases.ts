import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundleDemo } from '../../docs-gen/demos/bundle-demo.ts';
import { SCENES } from '../../testcases/planets/scenes.ts';
import { inTurn, REPOSITORY, timeCommand, timeRenderscope } from '../measure.ts';
import type { Row } from '../row.ts';

/** The page is bundled off the clock, while `renderscope test` pays for compiling its cases and for its report. */
export const casesRow: Row = async ({ rounds, scratch }) => {
  const folder = scratch();
  const { files, problem } = await bundleDemo(REPOSITORY, {
    id: 'cases',
    title: '',
    page: 'bench/scenes/screenshot.html',
  });
  if (problem) throw new Error(problem);
  for (const { path, content } of files) writeFileSync(join(folder, path), content);
  const script = [
    'bench/scenes/screenshot-script.js',
    pathToFileURL(join(folder, 'index.html')).href,
    'testcases/planets/baselines',
    ...Object.keys(SCENES),
  ];

  const [ours, theirs] = await inTurn(
    rounds,
    () => timeRenderscope(['test', '--out', scratch()], { cwd: REPOSITORY }),
    () => timeCommand(process.execPath, script, { cwd: REPOSITORY }),
  );
  return [{ work: 'The six cases', peer: 'Screenshots in headless Chromium', ours, theirs, target: { faster: 2 } }];
};
