/** Notes a call that the table of APIs knows, and follows the resource that it makes, wraps or touches. */
import type { Expression } from '../../facts/syntax.ts';
import type { ApiForm, ApiRow } from '../api/api-row.ts';
import type { Scan } from './scan.ts';
import { bundleOf, copyInto, newSlot, type Slot } from './slots.ts';
import type { ApiUse, Argument } from './uses.ts';
import { library, type Operand, typeNameOf } from './values.ts';

interface Invocation {
  form: ApiForm;
  name: string;
  receiver?: Operand;
  args: Argument[];
}

/** The call's result; undefined if it is no call of an API. */
export function applyApi(scan: Scan, node: Expression, invocation: Invocation): Operand | undefined {
  const { form, name, receiver, args } = invocation;
  if (!scan.project.api.knows(name)) return undefined;
  const { file } = scan.function;
  const object = receiverNode(node);
  const rows = scan.project.api.match({
    form,
    name,
    file,
    text: file.text.slice(node.start, node.end),
    receiver: receiver && {
      type: typeNameOf(receiver.value),
      name: lastName(object),
      isAnalysed: isAnalysed(receiver),
    },
    firstArgumentType: typeNameOf(args[0]?.operand.value),
  });
  if (rows.length === 0) return undefined;
  const result: Operand = {};
  for (const row of rows) {
    if (row.returns) result.value = library(row.returns);
    const resource =
      typeof row.resource === 'number' ? args.at(row.resource)?.node : row.resource === 'receiver' ? object : undefined;
    const slots = follow(scan, node, row, invocation, result);
    if (row.subject) scan.uses.api.push({ node, row, call: name, args, slots, resource });
  }
  return result;
}

function isAnalysed({ value }: Operand): boolean {
  return value !== undefined && value.kind !== 'library' && value.kind !== 'path' && value.kind !== 'object';
}

/** The slots of the row's resource. One that is made or wrapped here goes to the result or to an out parameter. */
function follow(scan: Scan, node: Expression, row: ApiRow, invocation: Invocation, result: Operand): Slot[] {
  const { subject, action, resource } = row;
  if (action === 'create' && (subject === 'buffer' || subject === 'texture')) {
    const made = [
      newSlot({ kind: 'created', caller: scan.function, subject, line: node.line, label: labelIn(invocation.args) }),
    ];
    if (typeof resource === 'number') copyInto(slotsAt(scan, row, resource, invocation), made);
    else Object.assign(result, { slots: made, fresh: true });
    return made;
  }
  if (row.wraps !== undefined) {
    const wrapped = slotsAt(scan, row, row.wraps, invocation);
    if (typeof resource === 'number') copyInto(slotsAt(scan, row, resource, invocation), wrapped);
    else result.slots = row.wraps === 'arguments' ? bundleOf(wrapped) : wrapped;
    return wrapped;
  }
  return resource === undefined ? [] : slotsAt(scan, row, resource, invocation);
}

function slotsAt(
  scan: Scan,
  row: ApiRow,
  where: NonNullable<ApiRow['resource']>,
  { receiver, args }: Invocation,
): Slot[] {
  if (typeof where === 'number') return args.at(where)?.operand.slots ?? [];
  if (where === 'arguments') return args.flatMap(({ operand }) => operand.slots ?? []);
  if (where === 'bound') return lastBound(scan.uses.api, row)?.slots ?? [];
  return where === 'receiver' ? (receiver?.slots ?? []) : [];
}

/** OpenGL acts on what was bound last. */
function lastBound(earlier: ApiUse[], { subject }: ApiRow): ApiUse | undefined {
  return earlier.findLast(({ row, slots }) => row.action === 'bind' && row.subject === subject && slots.length > 0);
}

function receiverNode(node: Expression): Expression | undefined {
  const member = node.kind === 'call' ? node.callee : node.kind === 'assign' ? node.target : undefined;
  return member?.kind === 'member' ? member.object : undefined;
}

/** The `pass` of `this.pass`, `pass[0]`, `*pass` and `pass()`. */
export function lastName(expression: Expression | undefined): string | undefined {
  for (let node = expression; node;) {
    if (node.kind === 'name' || node.kind === 'member') return node.name;
    if (node.kind === 'call')
      node =
        node.callee.kind === 'member' && /^(get|Get|data|\w*AddressOf)$/.test(node.callee.name)
          ? node.callee.object
          : node.callee;
    else
      node =
        node.kind === 'index' ? node.object : node.kind === 'unary' || node.kind === 'cast' ? node.operand : undefined;
  }
  return undefined;
}

/** The `label` in a WebGPU descriptor. */
export function labelIn(args: Argument[]): string | undefined {
  for (const { node } of args) {
    const label = node.kind === 'object' ? node.properties.find(({ name }) => name === 'label')?.value : undefined;
    if (label?.kind === 'string') return label.value;
  }
  return undefined;
}
