import type { FieldPair, Layout, LayoutField, Pairing } from '../model/layout.ts';
import type { ShaderModel } from '../model/shader.ts';
import { isPaddingName } from '../shaders/packing/better-order.ts';
import { isPushConstant } from '../shaders/push-constants.ts';
import type { Rule, Violation } from './rule.ts';

/** Two things that should be at the same byte. */
interface Disagreement {
  host: string;
  shader: string;
  hostOffset: number;
  shaderOffset: number;
}

export const layoutMismatch: Rule = {
  id: 'layout-mismatch',
  severity: 'error',
  reason:
    'The GPU copies bytes, not names: the shader reads whatever the host put at the offset that the shader expects.',
  remedy:
    'Move the field, or add padding, so that both offsets agree. If the two do not belong together, name the right pair in "pairs" in the config.',
  *check({ layouts, pairings, shaders }) {
    const byId = new Map(layouts.map((layout) => [layout.id, layout]));
    const strides = elementStrides(layouts, shaders);
    const told = new Set<string>();
    for (const pairing of pairings) {
      const [host, shader] = [byId.get(pairing.host), byId.get(pairing.shader)];
      if (!host || !shader || pairing.confidence === 'possible' || areOtherVariants(pairing, host, shader)) continue;
      const moved = [...violationsOf(pairing, host, shader)];
      // A field that is left out moves those after it, and then that says it all.
      const isMissed = moved.length === 0 && pairing.confidence === 'sure';
      for (const [key, violation] of isMissed
        ? [...missingFields(pairing, host, shader, shaders), ...wrongStride(pairing, host, shader, strides)]
        : moved) {
        // Each stage and each variant of a shader declares the block again.
        if (!told.has(key)) yield violation;
        told.add(key);
      }
    }
  },
};

/** Their fields or lengths differ, and other defines than those analysed may make them the same. */
function areOtherVariants({ fields }: Pairing, host: Layout, shader: Layout): boolean {
  const hasUnpaired = (layout: Layout, side: 'host' | 'shader'): boolean =>
    layout.fields.some(({ name }) => !isPaddingName(name) && !fields.some((pair) => pair[side] === name));
  const countOf = (layout: Layout, wanted: string): LayoutField['count'] =>
    layout.fields.find(({ name }) => name === wanted)?.count;
  if (host.dependsOnDefines && hasUnpaired(shader, 'shader')) return true;
  if (!shader.dependsOnDefines) return false;
  return (
    hasUnpaired(host, 'host') ||
    (host.rules !== 'typed-array' && fields.some((pair) => countOf(host, pair.host) !== countOf(shader, pair.shader)))
  );
}

function* violationsOf(pairing: Pairing, host: Layout, shader: Layout): Iterable<[string, Violation]> {
  const settled = settledFields(shader);
  for (const pair of pairing.fields) {
    const hostField = host.fields.find(({ name }) => name === pair.host);
    const shaderField = settled.find(({ name }) => name === pair.shader);
    const found = hostField && shaderField && disagreement(hostField, shaderField, pair);
    if (!found) continue;
    const doubt = pairing.confidence === 'sure' ? '' : ' The two are likely, not surely, a pair.';
    const message =
      `${host.name}.${found.host} is at byte ${found.hostOffset}, but the shader reads ${shader.name}.${found.shader} ` +
      `at byte ${found.shaderOffset} (${shaderField.file}:${shaderField.line}).${doubt}`;
    const violation: Violation = { file: hostField.file, line: hostField.line, message };
    yield [`${host.id} ${found.host} ${found.shaderOffset}`, doubt ? { ...violation, severity: 'warning' } : violation];
  }
}

/** The constants that a shader reads where a struct has no field at all. A script, or a second push, may write them. */
function* missingFields(
  pairing: Pairing,
  host: Layout,
  block: Layout,
  shaders: ShaderModel[],
): Iterable<[string, Violation]> {
  if (host.rules === 'typed-array' || host.size === null || block.size === null) return;
  // It fills the block from some field on.
  if (pairing.fields.every(({ shift }) => shift)) return;
  for (const { name, offset, file, line } of settledFields(block)) {
    if (offset === null || isPaddingName(name) || host.fields.some((field) => holds(field, offset))) continue;
    const isUnread = ({ unused }: ShaderModel): boolean =>
      unused.constants.some(({ layout, field }) => layout === block.id && field === name);
    const isUniform = ({ bindings }: ShaderModel): boolean =>
      bindings.some((each) => each.layout === block.id && each.kind === 'uniform' && !isPushConstant(each, block));
    if (shaders.filter(isUniform).every(isUnread)) continue;
    const lack = offset < host.size ? `has no field at byte ${offset}` : `ends at byte ${host.size}`;
    const message = `${host.name} ${lack}, but the shader reads ${block.name}.${name} at byte ${offset} (${file}:${line}).`;
    yield [`${host.id} ${name} ${offset}`, { file: host.file, line: host.line, message }];
  }
}

/** By the id of a struct's layout: the bytes between elements, where a buffer is an array of it. */
function elementStrides(layouts: Layout[], shaders: ShaderModel[]): Map<string, number> {
  const byId = new Map(layouts.map((layout) => [layout.id, layout]));
  const strides = new Map<string, number>();
  for (const shader of shaders) {
    const own = shader.layouts.flatMap((id) => byId.get(id) ?? []);
    const types = new Set(
      [...own.flatMap(({ fields }) => fields.at(-1) ?? []), ...shader.bindings].map(({ type }) => type),
    );
    for (const { id, name, rules, size } of own) {
      const isElement = rules === 'hlsl-structured' || types.has(`${name}[]`) || types.has(`array<${name}>`);
      if (isElement && size !== null) strides.set(id, size);
    }
  }
  return strides;
}

/** The first element agrees, and each later one is further out of step. */
function* wrongStride(
  { by }: Pairing,
  host: Layout,
  element: Layout,
  strides: Map<string, number>,
): Iterable<[string, Violation]> {
  const stride = strides.get(element.id);
  if (host.rules === 'typed-array' || host.size === null || stride === undefined || host.size === stride) return;
  // For Vulkan, the same HLSL has wider elements.
  if (
    element.dependsOnDefines ||
    settledFields(element).length < element.fields.length ||
    (element.rules === 'hlsl-structured' && host.size > stride)
  )
    return;
  const message = `${host.name} takes ${host.size} bytes, but the shader reads one ${element.name} every ${stride} (${element.file}:${element.line}).`;
  yield [
    `${host.id} ${stride}`,
    { file: host.file, line: host.line, message, ...(by === 'name' && { severity: 'warning' }) },
  ];
}

function holds({ offset, size }: LayoutField, byte: number): boolean {
  return offset === null || size === null || (offset <= byte && byte < offset + size);
}

/** The fields whose offset is the same in every variant: those placed by hand, and those before any optional one. */
function settledFields({ fields }: Layout): LayoutField[] {
  const isOptional = ({ conditions = [] }: LayoutField): boolean =>
    conditions.some((condition) => !fields.every((field) => field.conditions?.includes(condition)));
  const firstOptional = fields.findIndex(isOptional);
  const isRepeated = (field: LayoutField): boolean =>
    fields.some((other) => other.name === field.name && other.offset !== field.offset);
  return fields.filter(
    (field, at) => (field.explicit || firstOptional < 0 || at < firstOptional) && !isRepeated(field),
  );
}

function disagreement(host: LayoutField, shader: LayoutField, { shift = 0 }: FieldPair): Disagreement | undefined {
  if (host.offset === null || shader.offset === null) return undefined;
  const [hostOffset, shaderOffset] = [host.offset + Math.max(shift, 0), shader.offset + Math.max(-shift, 0)];
  const element = ({ name, stride }: LayoutField, bytes: number): string =>
    bytes > 0 && stride ? `${name}[${Math.floor(bytes / stride)}]` : name;
  const start = { host: element(host, shift), shader: element(shader, -shift), hostOffset, shaderOffset };
  if (hostOffset !== shaderOffset) return start;
  return shift === 0 ? disagreementWithin(host, shader, start) : undefined;
}

/** Fields that start together can still part: at an array's second element, a matrix's second vector, or a member. */
function disagreementWithin(host: LayoutField, shader: LayoutField, start: Disagreement): Disagreement | undefined {
  const further = (hostPart: string, shaderPart: string, hostBytes: number, shaderBytes: number): Disagreement => ({
    host: start.host + hostPart,
    shader: start.shader + shaderPart,
    hostOffset: start.hostOffset + hostBytes,
    shaderOffset: start.shaderOffset + shaderBytes,
  });
  const second = (hostStride?: number, shaderStride?: number): Disagreement | undefined =>
    hostStride && shaderStride && hostStride !== shaderStride
      ? further('[1]', '[1]', hostStride, shaderStride)
      : undefined;
  for (const inner of host.fields ?? []) {
    const other = shader.fields?.find(({ name }) => name.toLowerCase() === inner.name.toLowerCase());
    if (!other || inner.offset === null || other.offset === null || /pad|unused|reserved/i.test(inner.name)) continue;
    const member = further(`.${inner.name}`, `.${other.name}`, inner.offset, other.offset);
    const found = inner.offset === other.offset ? disagreementWithin(inner, other, member) : member;
    if (found) return found;
  }
  if (host.count && host.count > 1 && host.count === shader.count) return second(host.stride, shader.stride);
  const isSameMatrix = host.numeric?.rows === shader.numeric?.rows && host.numeric?.columns === shader.numeric?.columns;
  const isSquare = host.numeric?.rows === host.numeric?.columns;
  return isSameMatrix && isSquare ? second(host.numeric?.vectorStride, shader.numeric?.vectorStride) : undefined;
}
