/** The package as a user gets it: packed, and installed in an empty folder outside the checkout. */
import { exec } from 'node:child_process';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { globSync } from 'tinyglobby';
import { beforeAll, expect, it } from 'vitest';
import { REPOSITORY, tempProject } from '../cli/test-support/run-cli.ts';
import { readImage } from '../platform/image.ts';

const project = tempProject({
  'package.json': '{ "name": "user", "private": true, "type": "module" }',
  'src/index.ts': '/** Lights a scene. */\nexport class Lamp { power = 1; }\n',
  'src/fog.wgsl': 'struct Fog { tint: vec3f, density: f32 }\n@group(0) @binding(0) var<uniform> fog: Fog;\n',
});

// npm's own variables would point a child npm back at the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(VITEST|NODE_ENV$|TEST$|INIT_CWD$|npm_(package|lifecycle|config_local_prefix))/.test(name),
  ),
);

async function run(command, cwd = project) {
  try {
    return (await promisify(exec)(command, { cwd, env })).stdout;
  } catch (error) {
    throw new Error(`${command}\n${error.stdout}\n${error.stderr}`, { cause: error });
  }
}

const installedFiles = () =>
  globSync('node_modules/**', { cwd: project, dot: true, onlyFiles: false })
    .sort()
    .map((path) => `${path} ${statSync(join(project, path)).mtimeMs}`)
    .join('\n');

let packed, installed;
beforeAll(async () => {
  [packed] = JSON.parse(await run(`npm pack --json --pack-destination "${project}"`, REPOSITORY));
  await run(`npm install --prefer-offline --no-audit --no-fund ./${packed.filename}`);
  installed = installedFiles();
}, 600_000);

it('holds the credits of the maps, and no test, fixture or baseline', () => {
  const paths = packed.files.map(({ path }) => path);
  expect(paths).toEqual(expect.arrayContaining(['LICENSE', 'README.md', 'dist/engine/imagery/CREDITS.md']));
  expect(paths.filter((path) => /\.test\.|fixtures\/|test-support\/|baselines\/|planets\//.test(path))).toEqual([]);
});

it('runs init, test, build and render, and writes nothing inside node_modules', async () => {
  await run('npx renderscope init');
  expect(JSON.parse(await run('npx renderscope test --json')).cases.map(({ status }) => status)).toEqual(['passed']);
  expect(JSON.parse(await run('npx renderscope build --json'))).toMatchObject({
    warnings: [],
    cases: [{ status: 'passed' }],
  });
  expect(readFileSync(join(project, 'out/site/index.html'), 'utf8')).toContain('<h1');

  await run('npx renderscope render mars --date 2020-10-13 --size 64x64 --out mars.png');
  const [red, , blue] = (await readImage(join(project, 'mars.png'))).data.subarray((32 * 64 + 32) * 4);
  expect(red).toBeGreaterThan(blue + 20);
  expect(installedFiles() === installed).toBe(true);
});

it('has three entry points, with their types', async () => {
  writeFileSync(
    join(project, 'use.test.ts'),
    `import { analyze, defineCase, defineConfig, type Model } from 'renderscope';
    import { PlanetScene, RenderContext } from 'renderscope/engine';
    import 'renderscope/vitest';
    import { expect, test } from 'vitest';

    type Refuses<Value, Type> = Value extends Type ? never : true;
    export const typed: Refuses<{ sources: 1 }, Parameters<typeof defineConfig>[0]> & Refuses<'pluto', PlanetScene['options']['body']> = true;

    test('all three', { timeout: 120_000 }, async () => {
      const model: Model = await analyze(['src']);
      expect(model.layouts[0].size).toBe(16);
      await expect(defineCase({ id: 'moon', size: [32, 32], async render({ device, target }) {
        const context = await RenderContext.create({ device });
        const scene = new PlanetScene(context, { body: 'moon', date: new Date('2024-01-25') });
        await scene.ready();
        scene.render(context.externalTarget(target));
      } })).toMatchBaseline();
    });`,
  );
  await run('npx tsc --noEmit --strict --skipLibCheck --module nodenext use.test.ts');
  await run('npx vitest run --update use.test.ts');
  expect(globSync('__baselines__/**/*.png', { cwd: project })).toHaveLength(1);
});

it('analyses and builds a site with the optional dependencies omitted', async () => {
  await run('npm ci --omit=optional --ignore-scripts --prefer-offline --no-audit --no-fund');
  expect(existsSync(join(project, 'node_modules/@sparticuz/chromium'))).toBe(false);
  expect(JSON.parse(await run('npx renderscope analyze src --json')).types).toMatchObject([{ name: 'Lamp' }]);
  const { warnings } = JSON.parse(await run('npx renderscope build --out out/bare --json'));
  expect(warnings).toEqual([expect.stringMatching(/cases did not run.*optional/s)]);
  expect(existsSync(join(project, 'out/bare/index.html'))).toBe(true);
}, 600_000);
