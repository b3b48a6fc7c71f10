/** What every part of the page's script needs: addresses, data files, elements and words. */
import { CLIENT_WORDS } from '../words/client.ts';

/** An address from the site's root, as this page must write it. */
export function url(href: string): string {
  return (document.documentElement.dataset.root ?? '') + href;
}

const loading = new Map<string, Promise<unknown>>();

/** Loads a data file once. It is a script that leaves its value on its own element. */
export function loadData<Value>(name: string): Promise<Value> {
  if (!loading.has(name)) {
    const loaded = new Promise((resolve, reject) => {
      const script = make('script', { src: url(`data/${name}.js`) });
      script.onload = () => resolve((script as { data?: unknown }).data);
      script.onerror = () => reject(new Error(`${script.src} did not load.`));
      document.head.append(script);
    });
    loading.set(name, loaded);
  }
  return loading.get(name) as Promise<Value>;
}

/** Children that are strings become text, never markup. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function all<Found extends HTMLElement = HTMLElement>(selector: string, within: ParentNode = document): Found[] {
  return [...within.querySelectorAll<Found>(selector)];
}

/** Calls `act` once for each element, when it first comes near the viewport. */
export function whenNear(elements: HTMLElement[], act: (element: HTMLElement) => void): void {
  const observer = new IntersectionObserver(
    (entries) => {
      for (const { target } of entries.filter(({ isIntersecting }) => isIntersecting)) {
        observer.unobserve(target);
        act(target as HTMLElement);
      }
    },
    { rootMargin: '600px' },
  );
  for (const element of elements) observer.observe(element);
}

export function word(name: keyof typeof CLIENT_WORDS, ...values: (string | number)[]): string {
  const text = CLIENT_WORDS[name][document.documentElement.lang === 'zh-CN' ? 1 : 0];
  return text.replace(/\{(\d)\}/g, (_, index: string) => String(values[Number(index)]));
}
