/** Finds the code that sizes or fills GPU buffers with C# and C++ structs. */
import { addTo, isScript, type ProjectIndex, type TypeEntry, type Viewpoint } from '../evaluator/project-index.ts';
import { codeOf, isFunction, type Unit, usageOf } from '../evaluator/usage.ts';
import type { Expression, TypeRef } from '../facts/syntax.ts';
import { dottedPath, walk } from '../facts/walk.ts';
import type { BufferUse } from './host-layout.ts';

const BUFFER_CALL =
  /^(UpdateSubresource1?|Map(Subresource)?|[cC]reate\w*Buffer\w*|\w*BUFFER_DESC|Buffer(Description)?|(Compute|Graphics|Constant|Uniform)Buffer|ByteWidth|(gl)?(Named)?Buffer(Sub)?(Data|Storage)|[uU]pdateBuffer|(wgpuQueue)?[wW]riteBuffer|SetData|vk(Cmd(PushConstants|UpdateBuffer)|MapMemory)|Set\w*32BitConstants|AllocateConstant)$/;
const OF_CONSTANTS = /constant|uniform|storage_?buffer|structured/i;
const OF_GEOMETRY = /vertex_?buffer|index_?buffer|ARRAY_?BUFFER/i;
const BUFFER_TYPE = /(Constant|Uniform|Structured|Upload)Buffer|^(CBuffer|UBO)/i;

export function findStructUses(index: ProjectIndex): Map<TypeEntry, BufferUse[]> {
  const uses = new Map<TypeEntry, BufferUse[]>();
  const note = (type: TypeRef | undefined, from: Viewpoint, feedsConstants: boolean): void => {
    const struct = type && index.typeNamed(type.shape === 'array' ? type.args[0].name : type.name, from);
    const types = from.owner ? [from.owner, ...(index.outerOf(from.owner) ? [index.outerOf(from.owner)] : [])] : [];
    const names = types.flatMap((each) => (each ? index.lineage(each) : [])).map(({ name }) => name);
    if (struct) addTo(uses, struct, { file: from.file.path, types: names, feedsConstants });
  };
  for (const variable of index.variables) {
    const { type } = variable.facts;
    if (!type || isScript(variable.file)) continue;
    for (const held of [type, ...type.args]) if (BUFFER_TYPE.test(held.name)) note(held.args[0], variable, true);
  }
  for (const type of index.types) {
    if (type.facts.kind === 'alias' && BUFFER_TYPE.test(type.name))
      note(type.facts.aliased, { file: type.file, owner: type }, true);
  }
  const callers = usageOf(index).mentioningAny(BUFFER_CALL);
  for (const unit of new Set([...callers, ...usageOf(index).mentioning('memcpy')])) {
    if (isScript(unit.file)) continue;
    const { types, words } = bufferOperands(unit, index);
    // A buffer that stays mapped is filled by a plain copy.
    if (!callers.has(unit) && !(OF_CONSTANTS.test(words) && /mapped/i.test(words))) continue;
    const feedsConstants = OF_CONSTANTS.test(words) || (/UpdateSubresource/.test(words) && !OF_GEOMETRY.test(words));
    for (const type of types) note(type, unit, feedsConstants);
  }
  return uses;
}

/** The types that a unit measures or hands to buffer calls, and all the names in it. */
function bufferOperands(unit: Unit, index: ProjectIndex): { types: (TypeRef | undefined)[]; words: string } {
  const locals = new Map(isFunction(unit) ? unit.facts.parameters.map(({ name, type }) => [name, type]) : []);
  const typeOf = (node: Expression): TypeRef | undefined => {
    const name = dottedPath(node.kind === 'unary' ? node.operand : node)?.replace(/^this\./, '') ?? '';
    const field = unit.owner && index.member(unit.owner, name);
    return locals.get(name) ?? (field?.kind === 'variable' ? field.variable.facts.type : undefined);
  };
  const types: (TypeRef | undefined)[] = [];
  const words = new Set<string>();
  walk(codeOf(unit), (node) => {
    if (node.kind === 'name' || node.kind === 'member') words.add(node.name);
    else if (node.kind === 'variable') locals.set(node.name, node.value?.kind === 'new' ? node.value.type : node.type);
    else if (node.kind === 'type') types.push(locals.get(node.type.name) ?? node.type);
    else if (node.kind === 'cast' && node.type.pointer) types.push(node.type);
    else if (node.kind === 'new' && BUFFER_TYPE.test(node.type.name)) types.push(node.type.args[0]);
    else if (
      node.kind === 'call' &&
      'name' in node.callee &&
      (BUFFER_CALL.test(node.callee.name) || /^(SizeOf|memcpy)$/i.test(node.callee.name))
    ) {
      types.push(...(node.typeArgs ?? []), ...node.args.map(typeOf));
    }
  });
  return { types, words: [...words].join(' ') };
}
