/** The byte layouts of the host's side of GPU buffers. */
import { indexOf, isScript, type ProjectIndex, type TypeEntry } from '../evaluator/project-index.ts';
import type { Unit } from '../evaluator/usage.ts';
import type { FileFacts } from '../facts/facts.ts';
import type { AnalysisContext } from '../options.ts';
import { agreedShape, compilerOf } from './compilers.ts';
import type { HostLayout } from './host-layout.ts';
import type { Shape } from './shape.ts';
import { guessedSymbols, hasLayoutMarks, layoutKindOf, StructShapes } from './struct-shapes.ts';
import { findStructUses } from './struct-uses.ts';
import { writtenLayouts } from './written-layouts.ts';

export interface HostLayouts {
  structs: HostLayout[];
  /** Tracing writes costs more than placing fields, so it waits until it is known which code may concern a shader. */
  traceWrites(isRelevant: (unit: Unit) => boolean): HostLayout[];
}

export function deriveHostLayouts(facts: FileFacts[], context: AnalysisContext): HostLayouts {
  const index = indexOf(facts);
  const shapes = { gcc: new StructShapes(index, context, 'gcc'), msvc: new StructShapes(index, context, 'msvc') };
  const shapeOf = (type: TypeEntry): Shape => {
    const compiler = type.file.language === 'cpp' ? compilerOf(type.file, context) : 'gcc';
    return compiler ? shapes[compiler].ofType(type) : agreedShape(shapes.gcc.ofType(type), shapes.msvc.ofType(type));
  };
  const uses = findStructUses(index);
  const structs = index.types
    .filter((type) => isStruct(type, uses.has(type)))
    .flatMap((type): HostLayout[] => {
      const { file, facts: declaration } = type;
      const name = nameOf(type, index);
      if (name === undefined) return [];
      const { size, fields = [], indirect } = shapeOf(type);
      if (fields.length === 0) return [];
      const id = `host:${file.path}#${type.qualifiedName.slice(0, -type.name.length)}${name}`;
      const layout = {
        id,
        name,
        side: 'host' as const,
        rules: rulesOf(type),
        file: file.path,
        line: declaration.line,
        size,
        fields,
        ...(guessedSymbols(type).length > 0 && { dependsOnDefines: true }),
      };
      const names = declaration.outer ? [name, `${declaration.outer}.${name}`] : [name];
      return [
        { layout, names, marked: hasLayoutMarks(type), plain: !indirect, uses: uses.get(type) ?? [], bindings: [] },
      ];
    });
  return { structs, traceWrites: (isRelevant) => writtenLayouts(index, context.limits, isRelevant) };
}

/** `struct { … } perFrame;` goes by its variable. */
function nameOf(type: TypeEntry, index: ProjectIndex): string | undefined {
  if (/^[\p{L}_]/u.test(type.name)) return type.name;
  const variables = index.outerOf(type)?.fields.map(({ facts }) => facts) ?? type.file.variables;
  return variables.find((variable) => variable.type?.name === type.name)?.name || undefined;
}

function isStruct(type: TypeEntry, isUsed: boolean): boolean {
  const { kind, typeParameters } = type.facts;
  if (isScript(type.file) || typeParameters.length > 0) return false;
  if (kind !== 'class') return kind === 'struct' || kind === 'union';
  const isOpenData = type.facts.methods.length === 0 && type.fields.every(({ facts }) => facts.visibility === 'public');
  return hasLayoutMarks(type) || (type.file.language === 'cpp' && (isUsed || isOpenData));
}

function rulesOf(type: TypeEntry): string {
  return type.file.language === 'cpp' ? 'cpp' : `csharp-${layoutKindOf(type).toLowerCase()}`;
}
