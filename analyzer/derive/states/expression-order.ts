/** When the parts of an expression run. */
import type { Expression } from '../../facts/syntax.ts';
import { childrenOf, isStatement, type SyntaxNode, walk } from '../../facts/walk.ts';

/** Operands before what uses them. The bodies of lambdas are left out. */
export function inRunningOrder(root: Expression | undefined): Expression[] {
  const order: Expression[] = [];
  const pending: SyntaxNode[] = root ? [root] : [];
  for (let node = pending.pop(); node && !isStatement(node); node = pending.pop()) {
    order.push(node);
    if (node.kind !== 'lambda') for (const child of childrenOf(node)) pending.push(child);
  }
  return order.reverse();
}

/** The continuation of a call goes on from where the function was, as code after `await` does. A handler does not. */
export function isContinuation(lambda: Expression, root: Expression | undefined): boolean {
  let continues = false;
  walk(root, (node) => {
    if (node.kind === 'call' && node.args.includes(lambda) && node.callee.kind === 'member') {
      const { name, object } = node.callee;
      continues = /^(then|catch|finally|ContinueWith)$/.test(name)
        ? object.kind === 'call'
        : /^(Run|forEach|ForEach)$/.test(name);
    }
    if (node.kind === 'assign' && node.value === lambda && node.target.kind === 'member')
      continues = /^on(load|error)$/.test(node.target.name);
    return node.kind !== 'lambda';
  });
  return continues;
}
