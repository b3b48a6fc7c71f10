import type { ShaderBinding } from '../../model/shader.ts';
import { isHlslObject } from '../packing/measure.ts';
import type { Symbols } from '../symbols.ts';
import {
  type Attribute,
  findAttribute,
  type Gap,
  type InterfaceBlock,
  printExpression,
  printType,
  type Variable,
} from '../syntax/tree.ts';
import { draftLayout, keepSoleStruct, measurerFor, type Resource, type ResourceReader } from './resources.ts';

const KINDS: [RegExp, ShaderBinding['kind']][] = [
  [/^sampler/i, 'sampler'],
  [/^(Constant|Texture)Buffer$/, 'uniform'],
  [/Buffer$|^RaytracingAccelerationStructure$/, 'storage'],
  [/^(RW|RasterizerOrdered|Feedback)Texture/, 'storage-texture'],
  [/^texture|^Subpass/i, 'texture'],
];

export function readHlslResources(reader: ResourceReader): Resource[] {
  const { symbols } = reader;
  const resources: Resource[] = [];
  const loose: (Variable | Gap)[] = [];
  const isObject = (variable: Variable): boolean => {
    const { name } = symbols.resolve(variable).type;
    return isHlslObject(name) && symbols.named('struct', name).length === 0;
  };
  for (const declaration of symbols.tree.declarations) {
    if (declaration.kind === 'interface' && !holdsOnlyStatics(declaration))
      resources.push(constantBuffer(declaration, reader));
    for (const item of declaration.kind === 'interface' ? declaration.members : [declaration]) {
      if (item.kind === 'variable' && item.qualifiers.some((word) => word === 'static' || word === 'groupshared'))
        continue;
      // A specialization constant lies in no buffer.
      if (item.kind === 'variable' && findAttribute(item.attributes, 'constant_id')) continue;
      if (item.kind === 'variable' && (isObject(item) || findAttribute(item.attributes, 'push_constant')))
        resources.push(...object(item, reader));
      else if (item === declaration && (item.kind === 'variable' || item.kind === 'gap')) loose.push(item);
    }
  }
  return [...globals(loose, reader), ...resources];
}

/** The compiler folds statics into the code, and leaves no buffer to bind. */
function holdsOnlyStatics({ members }: InterfaceBlock): boolean {
  return members.length > 0 && members.every((item) => item.kind === 'variable' && item.qualifiers.includes('static'));
}

function constantBuffer(
  { name, line, members, attributes, qualifiers }: InterfaceBlock,
  reader: ResourceReader,
): Resource {
  const layout = reader.keep(draftLayout(reader, name, 'hlsl-cbuffer', { line, members, placedBy: 'packoffset' }));
  keepSoleStruct(reader, 'hlsl-cbuffer', { line, members });
  const { symbols } = reader;
  const type = qualifiers.at(-1) ?? 'cbuffer';
  return {
    layout,
    binding: { name, kind: 'uniform', type, ...symbols.lines.place(line), ...slot(attributes, symbols) },
  };
}

/** The compiler gathers the globals outside any `cbuffer` into one named `$Globals`. */
function globals(members: (Variable | Gap)[], reader: ResourceReader): Resource[] {
  const { tree, lines } = reader.symbols;
  const first = members.find((member) => member.kind === 'variable');
  // What a snippet declares are the locals of the function that it will be pasted into.
  const isSnippet = tree.statements.length > 0 && reader.symbols.all('function').length === 0;
  if (!first || isSnippet) return [];
  const name = '$Globals';
  const layout = reader.keep(
    draftLayout(reader, name, 'hlsl-cbuffer', { line: first.line, members, placedBy: 'register' }),
  );
  return [{ layout, binding: { name, kind: 'uniform', type: 'cbuffer', ...lines.place(first.line) } }];
}

function object(variable: Variable, reader: ResourceReader): Resource[] {
  const { symbols } = reader;
  const { name, line, attributes } = variable;
  const { type } = symbols.resolve(variable);
  const isObject = isHlslObject(type.name);
  const kind = isObject ? KINDS.find(([pattern]) => pattern.test(type.name))?.[1] : 'uniform';
  if (!kind) return [];
  const binding: ShaderBinding = {
    name,
    kind,
    type: printType(variable),
    ...symbols.lines.place(line),
    ...slot(attributes, symbols),
  };
  if (kind.startsWith('storage')) {
    binding.access = type.name.startsWith('Append')
      ? 'write'
      : /^(RW|Rasterizer|Feedback|Consume)/.test(type.name)
        ? 'read-write'
        : 'read';
  }
  const [struct] = symbols.named('struct', (isObject ? symbols.resolveArgument(type.args[0]) : type).name);
  if (!struct) return [{ binding, variable: name }];
  const rules =
    kind === 'uniform' && !findAttribute(attributes, 'push_constant')
      ? 'hlsl-cbuffer'
      : kind === 'uniform'
        ? 'std430-relaxed'
        : 'hlsl-structured';
  const members = measurerFor(reader, rules).membersOf(struct);
  // Only Vulkan has push constants, so `[[vk::offset]]` surely holds for them.
  const placedBy = findAttribute(attributes, 'push_constant') && 'offset';
  return [
    {
      binding,
      variable: name,
      layout: reader.keep(draftLayout(reader, struct.name, rules, { line: struct.line, members, placedBy })),
    },
  ];
}

/** `register(t3, space1)`, or Vulkan's `[[vk::binding(3, 1)]]`. */
function slot(attributes: Attribute[], symbols: Symbols): Pick<ShaderBinding, 'register' | 'binding' | 'group'> {
  const words = findAttribute(attributes, 'register')?.args.map(printExpression) ?? [];
  const register = words.find((word) => /^[bstu]\d+$/i.test(word))?.toLowerCase();
  const space = words.find((word) => /^space\d+$/.test(word))?.slice('space'.length);
  return {
    register,
    binding: symbols.attributeValue(attributes, 'binding') ?? (register ? Number(register.slice(1)) : undefined),
    group: symbols.attributeValue(attributes, 'binding', 1) ?? (space ? Number(space) : undefined),
  };
}
