import { pipelineStages } from '../insight/pipeline-stages.ts';
import type { Reading } from '../insight/reading-order.ts';
import { resourceEvents } from '../insight/resource-events.ts';
import { storyOf } from '../insight/story.ts';
import { ranked } from '../site/lists.ts';
import type { Page } from '../site/page.ts';
import type { Site } from '../site/site.ts';
import { GLOSSARY_TERMS } from '../words/glossary.ts';

const MAX_FRAME_STEPS = 200;
/** A project of many programs has a frame for each. These many more are told, more briefly. */
const MAX_OTHER_FRAMES = 8;
const MAX_OWN_TERMS = 12;

export function onboardingPage(site: Site, readings: Reading[]): Page {
  const { model, catalog, calls, to, t } = site;
  const frames = calls.frameFunctions();
  const [frame, ...others] = frames.slice(0, 1 + MAX_OTHER_FRAMES).map((fn, index) =>
    storyOf(catalog, fn, {
      weightOf: (callee) => calls.drawingWeight(callee),
      maxSteps: MAX_FRAME_STEPS / (index ? 5 : 1),
    }),
  );
  const documented = model.types.filter(({ doc, metrics }) => doc && metrics.fanIn > 0);
  return {
    path: 'onboarding.html',
    section: 'onboarding',
    title: t('section.onboarding'),
    lede: t('onboarding.lede'),
    template: 'onboarding',
    data: {
      readings,
      frame,
      others,
      untold: frames.slice(1 + MAX_OTHER_FRAMES).map((fn) => to.function(fn)),
      stages: pipelineStages(site),
      terms: GLOSSARY_TERMS,
      ownTerms: ranked(documented, ({ metrics }) => metrics.fanIn).slice(0, MAX_OWN_TERMS),
    },
  };
}

export function resourcesPage(site: Site): Page {
  return {
    path: 'resources.html',
    section: 'resources',
    title: site.t('section.resources'),
    lede: site.t('resources.lede'),
    template: 'resources',
    data: { events: resourceEvents(site) },
  };
}
