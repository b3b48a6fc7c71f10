/** Names for a typed-array write, which declares none: from its offset constant, its value and its comment. */
import type { Frame } from '../evaluator/machine.ts';

import type { Expression } from '../facts/syntax.ts';
import { nodesOfKind } from '../facts/walk.ts';

export interface ValueName {
  name: string;
  /** Which component of the named value it is, as in `position.y` or `matrix[5]`. -1 where that is computed. */
  component?: number;
}

const COMPONENTS = ['xyzw', 'rgba'];
/** Members and calls that give the same data in another form. */
const SAME_DATA =
  /^(buffer|elements|data|values?|array|toArray|flat|slice|valueOf|Number|fround|normalize|transpose|from)$/;

export function nameOfValue(node: Expression | undefined, frame: Frame): ValueName | undefined {
  switch (node?.kind) {
    case 'name': {
      // A parameter goes by what the caller wrote for it.
      const at = frame.passed?.get(node.name);
      const written = at === undefined ? undefined : frame.caller?.written[at];
      return (frame.caller && nameOfValue(written, frame.caller.frame)) ?? { name: node.name };
    }
    case 'member': {
      const component = Math.max(
        ...COMPONENTS.map((letters) => (node.name.length === 1 ? letters.indexOf(node.name) : -1)),
      );
      const whole = component >= 0 || SAME_DATA.test(node.name) ? nameOfValue(node.object, frame) : undefined;
      return whole ? { name: whole.name, component: component >= 0 ? component : undefined } : { name: node.name };
    }
    case 'index': {
      if (node.index.kind === 'string') return { name: node.index.value };
      const whole = nameOfValue(node.object, frame);
      const at =
        node.index.kind === 'number' || node.index.kind === 'name'
          ? frame.machine.evaluate(node.index, frame)
          : undefined;
      return whole && { name: whole.name, component: at?.kind === 'number' ? at.value : -1 };
    }
    case 'unary':
    case 'cast':
      return nameOfValue(node.operand, frame);
    case 'conditional':
      return nameOfValue(node.then, frame) ?? nameOfValue(node.test, frame);
    case 'binary':
      return nameOfOperation(node, frame);
    case 'call': {
      if (!('name' in node.callee)) return undefined;
      const getter = /^get([A-Z])(.*)/.exec(node.callee.name);
      if (getter) return { name: getter[1].toLowerCase() + getter[2] };
      return SAME_DATA.test(node.callee.name) ? nameOfValue(node.args[0] ?? node.callee, frame) : undefined;
    }
    case 'new':
      return node.args.length === 1 ? nameOfValue(node.args[0], frame) : undefined;
    default:
      return undefined;
  }
}

/** `time` in `set time(value)` and `setTime(t)`, for a write of one of that function's parameters. */
export function nameOfSetter(value: Expression, { declaration }: Frame): string | undefined {
  const isParameter = nodesOfKind(value, 'name').some(({ name }) =>
    declaration?.parameters.some((each) => each.name === name && /^(.|value|val)$/.test(name)),
  );
  if (!declaration || !isParameter) return undefined;
  const [, initial, rest] = /^set([A-Z])(.*)/.exec(declaration.name) ?? [];
  const isOfMemory = /^(vec|mat|float|int|uint)/i.test(initial + rest);
  return declaration.kind === 'setter'
    ? declaration.name
    : initial && !isOfMemory
      ? initial.toLowerCase() + rest
      : undefined;
}

/** A default or a change of unit keeps the name. Other arithmetic, such as `1 / width`, makes another quantity. */
function nameOfOperation(
  { operator, left, right }: Extract<Expression, { kind: 'binary' }>,
  frame: Frame,
): ValueName | undefined {
  const isScaling = (operator === '*' || operator === '/') && right.kind === 'number';
  return (operator === '??' || operator === '||' || isScaling) && left.kind !== 'binary'
    ? nameOfValue(left, frame)
    : undefined;
}

/** `color` for `kColorOffset`, `COLOR_OFFSET / 4` and `offsets.color + 1`. A cursor or a loop's counter names nothing. */
export function nameOfOffset(node: Expression | undefined): string | undefined {
  if (node?.kind === 'binary')
    return node.left.kind === 'binary' && node.left.left.kind === 'binary'
      ? undefined
      : (nameOfOffset(node.right) ?? nameOfOffset(node.left));
  if (node?.kind === 'member')
    return /^(offset|byteOffset|index)$/.test(node.name)
      ? nameOfOffset(node.object)
      : node.name === 'BYTES_PER_ELEMENT'
        ? undefined
        : withoutOffsetWord(node.name);
  if (node?.kind !== 'name' || node.name.length < 2) return undefined;
  const name = withoutOffsetWord(node.name);
  const isConstant = name !== node.name || /^[A-Z_\d]{2,}$/.test(name);
  return isConstant && !/^(|base|byte|float|current|start|write|data)$|size|stride|bytes|floats/i.test(name)
    ? name
    : undefined;
}

function withoutOffsetWord(name: string): string {
  const bare = name.replace(/^k(?=[A-Z])/, '').replace(/^offset_?|_?(byte_?)?(offset|index|slot)$/gi, '');
  return /^[A-Z][a-z]/.test(bare) ? bare[0].toLowerCase() + bare.slice(1) : bare;
}

/** A comment that is just a field's name, perhaps with a component or a type: `seed.x`, `time: f32`. */
export function nameInComment(comment: string | undefined): string | undefined {
  return /^([A-Za-z_]\w*)(\.\w{1,4})?\s*([:(].{0,30})?$/.exec(comment?.trim() ?? '')?.[1];
}
