import { expect, it } from 'vitest';
import { runCli, tempProject } from '../test-support/run-cli.ts';

const cwd = tempProject({ 'src/a.wgsl': '// One.\nfn a() {}\n\nfn b() {}\nfn c() {}\n' });

it('prints JSON alone, and passes at exactly the minimum', async () => {
  const { code, stdout } = await runCli(['comments', 'src', '--json', '--min', '25'], { cwd });
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    files: [{ path: 'src/a.wgsl', code: 3, comment: 1, blank: 1 }],
    total: { ratio: 0.25 },
  });
});

it('exits with 1 under the minimum, and with 2 for one that is no percentage', async () => {
  const under = await runCli(['comments', 'src', '--min', '25.1'], { cwd });
  expect(under).toMatchObject({ code: 1, stdout: expect.stringContaining('25.0%, is under the minimum of 25.1%') });
  expect(await runCli(['comments', 'src', '--min', 'many'], { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('0 to 100'),
  });
});
