import type { Place } from '../../analyzer/model/source.ts';
import type { Link } from './links.ts';

/** The pages that the navigation always lists, in its groups. Each but the overview is `<name>.html`. */
export const SECTIONS = {
  start: ['overview', 'onboarding', 'resources'],
  design: ['models', 'modules', 'shaders', 'registers', 'variants'],
  health: ['assessment', 'tests'],
  reference: ['api', 'source'],
} as const;

export type Section = (typeof SECTIONS)[keyof typeof SECTIONS][number];

export function pathOf(section: Section): string {
  return section === 'overview' ? 'index.html' : `${section}.html`;
}

/** A page before it is rendered. */
export interface Page {
  path: string;
  /** The section that it is, or lies under. Guides and demos have none. */
  section?: Section;
  title: string;
  /** The title is a name from the code. */
  titleIsCode?: boolean;
  /** What kind of thing the title names. */
  kind?: string;
  /** Pages between the section and this one. */
  trail?: Link[];
  /** What the page answers, or the author's comment on its subject. */
  lede?: string;
  place?: Place;
  /** The table of contents stands above the main column, which takes its room. */
  wide?: boolean;
  /** The name of a file in `pages/`, and what it is given as `it`. */
  template: string;
  data: object;
}
