/** How many numbers a value holds, where only its declared type says so. */
import type { Frame } from '../evaluator/machine.ts';
import type { Expression, TypeRef } from '../facts/syntax.ts';

/** As gl-matrix and wgpu-matrix name them. They disagree on `mat3`, which has 9 numbers in one and 12 in the other. */
const LIBRARY_LENGTHS = new Map(Object.entries({ vec2: 2, vec3: 3, vec4: 4, quat: 4, mat4: 16 }));

export function declaredLength(value: Expression, frame: Frame): number | undefined {
  const written = declaredType(value, frame);
  const own = written && frame.machine.index.typeNamed(written.name, frame);
  const type = own ? own.facts.aliased : written;
  if (type?.shape === 'tuple') return /\.\.\.|\?/.test(type.text) ? undefined : type.args.length;
  return LIBRARY_LENGTHS.get(type?.name.replace(/^Readonly/, '').toLowerCase() ?? '');
}

/** Of a parameter, or of a field that is reached from one or from `this`. */
function declaredType(value: Expression, frame: Frame): TypeRef | undefined {
  if (value.kind === 'name') return frame.declaration?.parameters.find(({ name }) => name === value.name)?.type;
  if (value.kind !== 'member') return undefined;
  const { index } = frame.machine;
  const holder = declaredType(value.object, frame);
  const owner = value.object.kind === 'this' ? frame.owner : holder && index.typeNamed(holder.name, frame);
  const member = owner && index.member(owner, value.name);
  return member?.kind === 'variable' ? member.variable.facts.type : undefined;
}
