import fc from 'fast-check';
import { expect, it } from 'vitest';
import { pack, unpack } from './packing.ts';

it('gives back what JSON would', () => {
  const key = fc.oneof(fc.constantFrom('kind', 'constructor', '"};', '\u2028'), fc.string({ maxLength: 4 }));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { depthSize: 'small' },
      fc.oneof(
        fc.integer(),
        fc.double({ noNaN: true, noDefaultInfinity: true }),
        fc.string({ unit: 'binary' }),
        fc.boolean(),
        fc.constant(null),
      ),
      fc.array(tie('value'), { maxLength: 4 }),
      fc.dictionary(key, fc.option(tie('value'), { nil: undefined }), { maxKeys: 4 }),
    ),
  }));
  fc.assert(
    fc.property(value, (data) => void expect(JSON.stringify(unpack(pack(data)))).toBe(JSON.stringify(data))),
    { seed: 1, numRuns: 300 },
  );
});
