import type { ShaderBinding } from '../../model/shader.ts';
import { type Attribute, findAttribute, type InterfaceBlock, printType, type Variable } from '../syntax/tree.ts';
import { draftLayout, keepSoleStruct, type Resource, type ResourceReader } from './resources.ts';

const PACKING_NAMES = /^(std140|std430|scalar|shared|packed)$/;

const KINDS: [RegExp, ShaderBinding['kind']][] = [
  [/^sampler(Shadow)?$/, 'sampler'],
  [/^[iu]?(sampler|texture|subpassInput)([123]D|Cube|Buffer|External|MS|$)/, 'texture'],
  [/^[iu]?image([123]D|Cube|Buffer)/, 'storage-texture'],
  [/^(atomic_uint|accelerationStructure\w+)$/, 'storage'],
];

/** A uniform outside a block has no byte layout, so it is a binding of its own. */
export function readGlslResources(reader: ResourceReader): Resource[] {
  const defaults: Record<'uniform' | 'buffer', Attribute[]> = { uniform: [], buffer: [] };
  const resources: Resource[] = [];
  for (const declaration of reader.symbols.tree.declarations) {
    if (!('qualifiers' in declaration)) continue;
    const storage = declaration.qualifiers.find((word) => word === 'uniform' || word === 'buffer');
    if (!storage) continue;
    if (declaration.kind === 'defaults') {
      defaults[storage].push(...declaration.attributes);
    } else if (declaration.kind === 'interface') {
      const resource = block(declaration, storage === 'buffer' ? 'storage' : 'uniform', defaults[storage], reader);
      // A buffer that is reached by its address has a layout, and no binding.
      if (!findAttribute(declaration.attributes, 'buffer_reference')) resources.push(resource);
    } else if (declaration.kind === 'variable') {
      const kind = KINDS.find(([pattern]) => pattern.test(declaration.type?.name ?? ''))?.[1] ?? 'uniform';
      resources.push({ variable: declaration.name, binding: binding(declaration, kind, reader) });
    }
  }
  return resources;
}

function binding(
  declaration: Variable | InterfaceBlock,
  kind: ShaderBinding['kind'],
  { symbols }: ResourceReader,
): ShaderBinding {
  const { name, line, attributes, qualifiers } = declaration;
  const access = qualifiers.includes('readonly') ? 'read' : qualifiers.includes('writeonly') ? 'write' : 'read-write';
  return {
    name: declaration.kind === 'interface' ? (declaration.instance ?? name) : name,
    kind,
    type: declaration.kind === 'interface' ? name : printType(declaration),
    ...symbols.lines.place(line),
    group: symbols.attributeValue(attributes, 'set'),
    binding: symbols.attributeValue(attributes, 'binding'),
    access: kind.startsWith('storage') ? access : undefined,
  };
}

function block(
  declaration: InterfaceBlock,
  kind: 'uniform' | 'storage',
  defaults: Attribute[],
  reader: ResourceReader,
): Resource {
  const { name, line, members, attributes, instance } = declaration;
  const isPushConstant = findAttribute(attributes, 'push_constant') !== undefined;
  const words = [...defaults.filter((item) => !isPushConstant || !PACKING_NAMES.test(item.name)), ...attributes].map(
    (item) => item.name,
  );
  const declared = words.findLast((word) => PACKING_NAMES.test(word));
  const rules =
    declared ??
    (isOpenGlOnly(declaration, reader) ? 'shared' : isPushConstant || kind === 'storage' ? 'std430' : 'std140');
  const aggregate = {
    line,
    members,
    placedBy: 'offset',
    rowMajor: words.findLast((word) => word.endsWith('_major')) === 'row_major',
    align: reader.symbols.attributeValue(attributes, 'align'),
  };
  const draft = draftLayout(reader, name, rules, aggregate);
  if (!declared && rules !== 'shared' && !isPushConstant && !findAttribute(attributes, 'set')) {
    draft.notes = [
      `The block names no packing. This is ${rules}, as Vulkan or WebGL has it; OpenGL leaves it to the driver.`,
    ];
  }
  const layout = reader.keep(draft);
  keepSoleStruct(reader, rules, aggregate);
  return { binding: binding(declaration, kind, reader), variable: instance, layout };
}

/** Vulkan needs a binding for each block, and desktop GLSL had none before version 420. */
function isOpenGlOnly({ attributes }: InterfaceBlock, { source: { version } }: ResourceReader): boolean {
  const bound = attributes.some(({ name }) => name === 'binding' || name === 'set' || name === 'push_constant');
  return version !== undefined && !version.es && version.number < 420 && !bound;
}
