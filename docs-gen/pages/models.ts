import { ranked } from '../site/lists.ts';
import type { Page } from '../site/page.ts';
import type { Site } from '../site/site.ts';

/** The richest machines are drawn on the models page itself. Each has a page of its own. */
const MACHINES_SHOWN = 3;

export function* modelPages({ model, catalog, to, t }: Site): Generator<Page> {
  const machines = ranked(
    model.stateMachines,
    ({ transitions }) =>
      new Set(transitions.map(({ from, to }) => `${from} ${to}`)).size +
      2 * transitions.filter(({ from }) => from !== null).length,
  );
  const busy = new Set(model.dataFlow.nodes.filter(({ role }) => role === 'process').map(({ module }) => module));
  yield {
    path: 'models.html',
    section: 'models',
    title: t('section.models'),
    lede: t('models.lede'),
    wide: true,
    template: 'models',
    data: {
      machines,
      shown: machines.slice(0, MACHINES_SHOWN),
      flowModules: catalog.topModules.filter(({ id }) => busy.has(id)),
    },
  };
  for (const machine of machines) {
    const owner = machine.owner === undefined ? undefined : to.id(machine.owner);
    yield {
      path: to.stateMachine(machine).href,
      section: 'models',
      trail: owner && [owner],
      kind: t('kind.state'),
      title: machine.name,
      titleIsCode: true,
      place: machine,
      template: 'state',
      data: machine,
    };
  }
}
