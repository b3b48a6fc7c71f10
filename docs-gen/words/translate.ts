import type { SiteLanguage } from '../settings.ts';
import { numeral } from '../site/prose.ts';
import { ASSESSMENT_WORDS } from './assessment.ts';
import { DESIGN_WORDS } from './design.ts';
import { FRAME_WORDS } from './frame.ts';
import { GLOSSARY_WORDS } from './glossary.ts';
import { ONBOARDING_WORDS } from './onboarding.ts';
import { REFERENCE_WORDS } from './reference.ts';
import { SHADER_WORDS } from './shaders.ts';

/**
 * All interface text, each in English and then Simplified Chinese. `{name}` stands for a value, and
 * `{name|file|files}` for a count with its noun.
 */
export const WORDS = {
  ...FRAME_WORDS,
  ...ONBOARDING_WORDS,
  ...GLOSSARY_WORDS,
  ...DESIGN_WORDS,
  ...SHADER_WORDS,
  ...ASSESSMENT_WORDS,
  ...REFERENCE_WORDS,
} satisfies Record<string, readonly [en: string, zh: string]>;

export type Word = keyof typeof WORDS;
export type Translate = (word: Word, values?: Record<string, string | number>) => string;

export function translator(lang: SiteLanguage): Translate {
  const texts = new Map(Object.entries(WORDS).map(([word, pair]) => [word, pair[lang === 'en' ? 0 : 1]]));
  return (word, values) => {
    const text = texts.get(word);
    // Templates are not type-checked.
    if (text === undefined) throw new Error(`The site has no text named "${word}".`);
    if (!values) return text;
    return text.replace(/\{(\w+)(?:\|([^|}]*)\|([^}]*))?\}/g, (_, name: string, one?: string, many?: string) => {
      const value = values[name];
      const shown = typeof value === 'number' ? numeral(value) : value;
      return one === undefined ? shown : `${shown} ${value === 1 ? one : many}`;
    });
  };
}
