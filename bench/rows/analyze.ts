import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { inTurn, REPOSITORY, timeCommand, timeRenderscope } from '../measure.ts';
import type { Row } from '../row.ts';

/** Both tools read every TypeScript file of the corpus and write JSON. TypeDoc is spared its type checking. */
export const analyzeRow: Row = async ({ typescript, rounds, scratch }) => {
  const work = '`analyze --json`, cold';
  if (typescript === undefined) return [{ work, missing: 'give a TypeScript project as the second argument' }];

  const folder = scratch();
  const files = globSync('**/*.ts', { cwd: typescript, absolute: true, ignore: ['**/node_modules/**'] });
  const compilerOptions = { target: 'esnext', module: 'preserve', skipLibCheck: true, types: [] };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
  writeFileSync(
    join(folder, 'typedoc.json'),
    JSON.stringify({
      entryPoints: [typescript],
      entryPointStrategy: 'expand',
      skipErrorChecking: true,
      disableGit: true,
      sourceLinkTemplate: '{path}',
      readme: 'none',
      logLevel: 'Error',
    }),
  );

  const [ours, theirs] = await inTurn(
    rounds,
    () => timeRenderscope(['analyze', typescript, '--json'], { cwd: folder, env: { RENDERSCOPE_CACHE: scratch() } }),
    () =>
      timeCommand(process.execPath, [join(REPOSITORY, 'node_modules/typedoc/bin/typedoc'), '--json', 'api.json'], {
        cwd: folder,
      }),
  );
  return [{ work, peer: '`typedoc --json`', ours, theirs, target: { faster: 2 } }];
};
