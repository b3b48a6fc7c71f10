/** `dpdx`, `dpdy` and `fwidth`. Those that leave the choice to the GPU are coarse here. */
import { NotCovered } from '../../not-covered.ts';
import type { Gradient } from '../quad.ts';
import type { Callable, Invocation } from '../scope.ts';
import { asNumeric, fitted } from '../values.ts';

export function gradientOf(invocation: Invocation, site: object, value: readonly number[], fine = false): Gradient {
  const { derivatives } = invocation.surroundings;
  if (!derivatives) throw new NotCovered('Only a fragment shader has derivatives.');
  return derivatives(site, value, fine);
}

export function derivativeBuiltin(name: string): Callable | undefined {
  const [, kind, precision] = /^(dpdx|dpdy|fwidth)(Coarse|Fine)?$/.exec(name) ?? [];
  if (!kind) return undefined;
  const site = {};
  return ([value], invocation) => {
    const { dx, dy } = gradientOf(invocation, site, asNumeric(value).data, precision === 'Fine');
    return fitted(
      'f32',
      kind === 'dpdx' ? dx : kind === 'dpdy' ? dy : dx.map((x, at) => Math.abs(x) + Math.abs(dy[at])),
    );
  };
}
