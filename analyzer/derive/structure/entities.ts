/** The entity-relationship model: types that hold data, and the GPU resources among their fields. */
import type { Entity, EntityModel, EntityRelationship } from '../../model/behaviour.ts';
import type { CodeBase } from '../code-base.ts';
import type { FieldSymbol, TypeSymbol } from '../symbols/symbols.ts';
import { type Holding, holdingsOf, typeTextOf } from './holdings.ts';
import { storedFieldsOf } from './relations.ts';

const GPU_RESOURCE =
  /^(GPU(Buffer|Texture|TextureView|ExternalTexture|Sampler|BindGroup|ShaderModule|(Render|Compute)Pipeline|RenderBundle|QuerySet)|WebGL(Buffer|Texture|Framebuffer|Renderbuffer|Program|Shader|Sampler|VertexArrayObject)|ID3D1[12](Buffer|Resource|Texture[123]D|\w+View|\w+Shader|\w+State|InputLayout|DescriptorHeap|RootSignature)\d?)$/;
/** What the C# wrappers of Direct3D call theirs. */
const WRAPPED_RESOURCE =
  /^(Buffer|Texture[123]D|(ShaderResource|RenderTarget|DepthStencil|UnorderedAccess)View|(Vertex|Pixel|Geometry|Hull|Domain|Compute)Shader|(Sampler|Blend|Rasterizer|DepthStencil)State|InputLayout)$/;

export function deriveEntities(code: CodeBase): EntityModel {
  const holders = code.types.filter((type) => type.lineage.some((holder) => dataFieldsOf(holder).length > 0));
  const entities = new Map(holders.map((type) => [type.id, dataEntity(type, code)]));
  const relationships: EntityRelationship[] = [];
  for (const type of holders) {
    for (const field of dataFieldsOf(type)) {
      const place = { file: field.file.path, line: field.facts.line };
      const targets = new Set<Entity>();
      for (const holding of holdingsOf(field, code)) {
        const target = holding.incidental ? undefined : targetOf(holding, field, entities, code);
        if (!target || targets.has(target)) continue;
        targets.add(target);
        const { cardinality, key } = holding;
        relationships.push({ from: type.id, to: target.id, field: field.name, cardinality, key, ...place });
        if (key) markKey(target, key);
      }
    }
  }
  // A subclass that adds no data is an entity only where something holds it.
  const held = new Set(relationships.map(({ to }) => to));
  return {
    entities: [...entities.values()].filter(({ id, attributes }) => attributes.length > 0 || held.has(id)),
    relationships,
  };
}

function dataFieldsOf(type: TypeSymbol): FieldSymbol[] {
  return storedFieldsOf(type).filter(
    ({ facts }) =>
      !(facts.static && facts.constant) && facts.type?.shape !== 'function' && facts.value?.kind !== 'lambda',
  );
}

function dataEntity(type: TypeSymbol, code: CodeBase): Entity {
  const { id, name, file, facts } = type;
  const attributes = dataFieldsOf(type).map((field) => ({
    name: field.name,
    type: typeTextOf(field, code) ?? 'unknown',
  }));
  return { id, name, kind: 'data', module: code.moduleOf(file), file: file.path, line: facts.line, attributes };
}

/** A kind of GPU resource becomes an entity at the first field that holds one. */
function targetOf(
  { value }: Holding,
  { file, facts }: FieldSymbol,
  entities: Map<string, Entity>,
  code: CodeBase,
): Entity | undefined {
  if (value.kind === 'instance') return entities.get(value.type.id);
  const { name } = value;
  const isWrapped = file.family === 'csharp' && WRAPPED_RESOURCE.test(name) && /SharpDX|SlimDX|Vortice/.test(file.text);
  if (!isWrapped && !GPU_RESOURCE.test(name)) return undefined;
  const id = `gpu:${name}`;
  const place = { module: code.moduleOf(file), file: file.path, line: facts.line };
  if (!entities.has(id)) entities.set(id, { id, name, kind: 'gpu-resource', ...place, attributes: [] });
  return entities.get(id);
}

/** The attribute that a map is keyed by: it has the key's type, and either a key's name or a type that says enough. */
function markKey({ attributes }: Entity, keyType: string): void {
  const sameType = attributes.filter(({ type }) => type === keyType);
  const named = sameType.find(({ name }) => /^(m_?|_)?(id|key|name)_?$/i.test(name));
  const key = named ?? (sameType.length === 1 && /(Key|Id|ID)$/.test(keyType) ? sameType[0] : undefined);
  if (key) key.key = true;
}
