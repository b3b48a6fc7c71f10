/** Loads Mermaid when the first diagram comes into view, and draws with it. */
import type { Mermaid } from 'mermaid';
import { mermaidConfig, type Theme } from '../mermaid-config.ts';

let loading: Promise<Mermaid> | undefined;
let drawn = 0;

/** Text of 14 pixels can be read down to about 10. */
const READABLE_SCALE = 0.72;
/** The height, in pixels, at which viewer.css stops a stage from growing. */
const MOST_HEIGHT = 1400;

const darkScheme = (): MediaQueryList => matchMedia('(prefers-color-scheme: dark)');

/** The page's theme: `data-theme` on its root, else the system's. */
function currentTheme(): Theme {
  const chosen = document.documentElement.dataset.theme;
  return chosen === 'dark' || (chosen !== 'light' && darkScheme().matches) ? 'dark' : 'light';
}

export function onThemeChange(listener: () => void): void {
  let theme = currentTheme();
  const check = (): void => {
    if (theme !== (theme = currentTheme())) listener();
  };
  new MutationObserver(check).observe(document.documentElement, { attributeFilter: ['data-theme'] });
  darkScheme().addEventListener('change', check);
}

/** Replaces the content of `host` with the picture. */
export async function drawMermaid(host: HTMLElement, text: string, mermaidUrl: string): Promise<SVGSVGElement> {
  // Boxes are sized to their text, so the font must be there first.
  const [mermaid] = await Promise.all([(loading ??= load(mermaidUrl)), document.fonts.ready]);
  mermaid.initialize(mermaidConfig(currentTheme(), getComputedStyle(host).fontFamily));
  const draw = async (source: string): Promise<{ svg: string; scale: number }> => {
    const { svg } = await mermaid.render(`drawing${++drawn}`, source);
    const [, , width, height] = (/viewBox="([^"]*)"/.exec(svg)?.[1] ?? '').split(' ').map(Number);
    return { svg, scale: Math.min(host.clientWidth / width, MOST_HEIGHT / height) };
  };
  let best = await draw(text);
  // Only the layout can tell whether a graph comes out wide or tall, so one that fits badly is tried the other way.
  const turned = text.replace(/(?<=^flowchart |^ {2}direction )(LR|TB)$/m, (way) => (way === 'LR' ? 'TB' : 'LR'));
  if (best.scale < READABLE_SCALE && turned !== text) {
    const other = await draw(turned);
    if (other.scale > best.scale) best = other;
  }
  // Mermaid sanitises what it returns, and every label was escaped before it went in.
  host.innerHTML = best.svg;
  return host.querySelector('svg')!;
}

/** The drawn nodes by their id in the Mermaid text. Each grammar wraps that id as `…-id-count`. */
export function drawnNodes(svg: SVGSVGElement): Map<string, SVGGElement> {
  return new Map(
    [...svg.querySelectorAll<SVGGElement>('g.node')].map((node) => [/-(n_\w+)-\d+$/.exec(node.id)?.[1] ?? '', node]),
  );
}

function load(url: string): Promise<Mermaid> {
  return new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement('script'), { src: url });
    script.onload = () => resolve((globalThis as unknown as { mermaid: Mermaid }).mermaid);
    script.onerror = () => reject(new Error(`${url} did not load`));
    document.head.append(script);
  });
}
