/** C++ has two families of layout rules. Where a project does not say which is its own, only what both give is known. */
import type { FileFacts } from '../facts/facts.ts';
import type { LayoutField } from '../model/layout.ts';
import type { AnalysisSettings } from '../options.ts';
import type { Shape } from './shape.ts';

/** `gcc` stands for the Itanium ABI, which Clang also follows outside Windows. */
export type Compiler = 'gcc' | 'msvc';

const WINDOWS_HEADER = /\b(windows\.h|d3d|dxgi|DirectX)/i;

export function compilerOf({ imports }: FileFacts, { defines = {} }: AnalysisSettings): Compiler | undefined {
  const isSet = (name: string): boolean => Object.hasOwn(defines, name) && defines[name] !== false;
  if (isSet('_MSC_VER')) return 'msvc';
  if (isSet('__GNUC__')) return 'gcc';
  return isSet('_WIN32') || imports.some(({ specifier }) => WINDOWS_HEADER.test(specifier)) ? 'msvc' : undefined;
}

/** What two layouts of one declaration have in common. */
export function agreedShape<T extends Shape>(gcc: T, msvc: Shape): T {
  const agreed = { ...gcc };
  if (gcc.fields) agreed.fields = gcc.fields.map((field, at) => agreedField(field, msvc.fields?.[at]));
  if (gcc.align !== msvc.align) delete agreed.align;
  if (gcc.stride !== msvc.stride) delete agreed.stride;
  if (gcc.size === msvc.size) return agreed;
  delete agreed.numeric;
  return { ...agreed, size: null, unknown: difference('its size', gcc.size, msvc.size) };
}

function agreedField(gcc: LayoutField, msvc: LayoutField | undefined): LayoutField {
  if (msvc?.name !== gcc.name) return { ...gcc, offset: null, unknown: difference('its place', gcc.offset, null) };
  const agreed = agreedShape(gcc, msvc);
  return gcc.offset === msvc.offset
    ? agreed
    : { ...agreed, offset: null, unknown: difference('its offset', gcc.offset, msvc.offset) };
}

function difference(what: string, gcc: number | null, msvc: number | null): string {
  return `${what} is ${gcc ?? 'unknown'} with GCC and ${msvc ?? 'unknown'} with MSVC; set __GNUC__ or _MSC_VER in "defines" to choose`;
}
