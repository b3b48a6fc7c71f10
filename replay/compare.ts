/** The comparison of the depth test, the stencil test and a comparison sampler. */
export function compare(rule: GPUCompareFunction, incoming: number, stored: number): boolean {
  switch (rule) {
    case 'never':
      return false;
    case 'less':
      return incoming < stored;
    case 'equal':
      return incoming === stored;
    case 'less-equal':
      return incoming <= stored;
    case 'greater':
      return incoming > stored;
    case 'not-equal':
      return incoming !== stored;
    case 'greater-equal':
      return incoming >= stored;
    case 'always':
      return true;
  }
}
