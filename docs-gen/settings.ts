export type SiteLanguage = 'en' | 'zh-CN';

/** The part of the config that steers the site. Paths are relative to the config file. */
export interface SiteSettings {
  /** One sentence on what the renderer is, for the overview. */
  description?: string;
  /** Globs of Markdown guides, which join the navigation. */
  guides?: string[];
  /** Live pages of the project's own: each is an HTML file whose scripts and styles are bundled into the site. */
  demos?: { id: string; title: string; page: string }[];
  /** Bundle the config's generators into the site, so that the variants page can emit any key. It publishes their code. */
  liveVariants?: boolean;
  /** A pixel of a case, which the onboarding page follows through the pipeline. */
  walkthrough?: { case: string; pixel: [x: number, y: number] };
  /** Files whose exports TypeDoc documents. Default: found from package.json and index files. */
  apiEntryPoints?: string[];
  lang?: SiteLanguage;
}
