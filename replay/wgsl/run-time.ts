/** Tells an expression that a compiler can work out from one that it cannot. Only the first may stay abstract. */
import type { Expression } from '../../analyzer/shaders/syntax/tree.ts';
import type { Scope } from './scope.ts';

export function isRunTime(node: Expression | undefined, scope: Scope): boolean {
  const any = (...parts: (Expression | undefined)[]): boolean => parts.some((part) => isRunTime(part, scope));
  switch (node?.kind) {
    case 'name':
      return scope.find(node.name).kind !== 'constant';
    case 'member':
      return any(node.object);
    case 'index':
      return any(node.object, node.index);
    case 'unary':
      return any(node.operand);
    case 'binary':
      return any(node.left, node.right);
    case 'call':
      return (
        (node.callee.kind === 'name' && scope.module.declaration(node.callee.name)?.kind === 'function') ||
        any(...node.args)
      );
    default:
      return false;
  }
}
