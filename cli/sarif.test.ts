import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { sarifLog } from './sarif.ts';

const result = (message) =>
  sarifLog(
    [{ rule: 'r', severity: 'note', message, file: 'a.ts', line: 3, reason: '', remedy: '' }],
    resolve('repo/app'),
    resolve('repo'),
  ).runs[0].results[0];

it('gives paths from the folder that the command ran in', () => {
  expect(result('m').locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: 'app/a.ts', uriBaseId: 'SRCROOT' },
    region: { startLine: 3 },
  });
});

it("keeps users' text from becoming a link or a placeholder", () => {
  expect(result('[x](https://example.com) {0}').message.text).toBe('\\[x\\](https://example.com) {{0}}');
  expect(result('lights[2]').message.text).toBe('lights[2]');
});
