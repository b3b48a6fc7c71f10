/** Searches over any directed graph. None recurses, so a chain of any length is safe. */

export type Successors<Node> = (node: Node) => Iterable<Node>;

/** Every node that can be reached from `starts`, themselves included, nearest first. */
export function reachable<Node>(starts: Iterable<Node>, next: Successors<Node>): Set<Node> {
  const seen = new Set(starts);
  // A set's iterator also visits what is added meanwhile.
  for (const node of seen) for (const successor of next(node)) seen.add(successor);
  return seen;
}

/** The nodes of a shortest way from `start` back to itself, beginning with it; empty if there is none. */
export function shortestCycle<Node>(start: Node, next: Successors<Node>): Node[] {
  const cameFrom = new Map<Node, Node | undefined>([[start, undefined]]);
  for (const node of cameFrom.keys()) {
    for (const successor of next(node)) {
      if (successor === start) {
        const cycle: Node[] = [];
        for (let at: Node | undefined = node; at !== undefined; at = cameFrom.get(at)) cycle.push(at);
        return cycle.reverse();
      }
      if (!cameFrom.has(successor)) cameFrom.set(successor, node);
    }
  }
  return [];
}

/** The groups in which every node reaches every other, by Kosaraju's two passes. */
export function stronglyConnected<Node>(nodes: Node[], next: Successors<Node>): Set<Node>[] {
  const previous = new Map<Node, Node[]>(nodes.map((node) => [node, []]));
  for (const node of nodes) for (const successor of next(node)) previous.get(successor)?.push(node);
  const placed = new Set<Node>();
  const groups: Set<Node>[] = [];
  for (const node of postOrder(nodes, next).reverse()) {
    if (placed.has(node)) continue;
    const group = reachable([node], (at) => (previous.get(at) ?? []).filter((other) => !placed.has(other)));
    for (const member of group) placed.add(member);
    groups.push(group);
  }
  return groups;
}

/** Each node after all that it reaches, as far as cycles allow. */
export function postOrder<Node>(nodes: Iterable<Node>, next: Successors<Node>): Node[] {
  const seen = new Set<Node>();
  const order: Node[] = [];
  const path: { node: Node; successors: Iterator<Node> }[] = [];
  const enter = (node: Node): void => {
    if (seen.has(node)) return;
    seen.add(node);
    path.push({ node, successors: next(node)[Symbol.iterator]() });
  };
  for (const root of nodes) {
    enter(root);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const step = top.successors.next();
      if (step.done) {
        order.push(top.node);
        path.pop();
      } else enter(step.value);
    }
  }
  return order;
}
