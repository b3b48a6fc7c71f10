import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EngineError } from '../engine-error.ts';
import { composeShader } from './compose.ts';

function compose(files: Record<string, string>, ...paths: string[]): string {
  return composeShader(paths, (path) => {
    if (!Object.hasOwn(files, path)) throw new Error('no such file');
    return files[path];
  });
}

const names = (source: string): string[] | null => source.match(/(?<=fn )\w+/g);

const DIAMOND = {
  'a/top.wgsl': '// #include "./left.wgsl"\n// #include "../b/right.wgsl"\nfn top() {}',
  'a/left.wgsl': '// #include "../base.wgsl"\nfn left() {}',
  'b/right.wgsl': '// #include "../base.wgsl"\nfn right() {}',
  'base.wgsl': 'fn base() {}',
  'unused.wgsl': 'fn unused() {}',
};

test('each module comes once, after those that it needs', () => {
  expect(names(compose(DIAMOND, 'a/top.wgsl', 'base.wgsl'))).toEqual(['base', 'left', 'right', 'top']);
});

test('modules may include each other', () => {
  const files = { 'a.wgsl': '// #include "b.wgsl"\nfn a() {}', 'b.wgsl': '// #include "a.wgsl"\nfn b() {}' };
  expect(names(compose(files, 'a.wgsl'))).toEqual(['b', 'a']);
});

test('a byte order mark and Windows line ends change nothing', () => {
  const resaved = Object.entries(DIAMOND).map(([path, text]) => [path, `\uFEFF${text.replaceAll('\n', '\r\n')}`]);
  expect(compose(Object.fromEntries(resaved), 'a/top.wgsl')).toBe(compose(DIAMOND, 'a/top.wgsl'));
});

test('a missing module is named, with the one that wants it', () => {
  expect(() => compose({ 'a.wgsl': '// #include "./gone.wgsl"' }, 'a.wgsl')).toThrow(
    /gone\.wgsl, which a\.wgsl includes/,
  );
});

test('cut and mutated modules compose, or are refused with a reason', () => {
  const damaged = (start: number, length: number, insert: string): void => {
    const text = DIAMOND['a/top.wgsl'];
    try {
      const source = compose(
        { ...DIAMOND, 'a/top.wgsl': text.slice(0, start) + insert + text.slice(start + length) },
        'a/top.wgsl',
      );
      expect(source.split('fn base').length).toBeLessThanOrEqual(2);
    } catch (error) {
      expect(error).toBeInstanceOf(EngineError);
    }
  };
  fc.assert(fc.property(fc.nat(70), fc.nat(20), fc.string({ maxLength: 4 }), damaged), { seed: 5 });
});
