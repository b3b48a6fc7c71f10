import type { SearchIndex } from '../site/figure.ts';
import { loadData, make, url, word } from './page.ts';
import { type Hit, Searcher } from './search.ts';

const MAX_SHOWN = 40;

/** Opens search from its button, from `/`, and from Ctrl-K or ⌘K. */
export function enableSearch(button: HTMLElement): void {
  let dialog: SearchDialog | undefined;
  const open = (): void => (dialog ??= new SearchDialog()).open();
  button.addEventListener('click', open);
  addEventListener('keydown', (event) => {
    const target = event.target as HTMLElement;
    // A closed dialog's field keeps the focus until the next frame.
    const typing = target.matches?.('input, textarea, select') && !target.closest('dialog:not([open])');
    const command = event.ctrlKey || event.metaKey;
    if (command ? event.key !== 'k' : event.key !== '/' || typing) return;
    event.preventDefault();
    open();
  });
}

class SearchDialog {
  private readonly input = make('input', {
    type: 'text',
    role: 'combobox',
    placeholder: word('searchHint'),
    ariaLabel: word('search'),
    ariaAutoComplete: 'list',
    ariaExpanded: 'false',
    spellcheck: false,
    autocapitalize: 'off',
  });
  private readonly list = make('div', {
    id: 'search-results',
    role: 'listbox',
    ariaLabel: word('search'),
    tabIndex: 0,
    hidden: true,
  });
  private readonly status = make('p', { role: 'status', className: 'note' }, word('searchKeys'));
  private readonly dialog = make('dialog', { className: 'search', ariaLabel: word('search') });
  private readonly searcher = loadData<SearchIndex>('search').then(Searcher.of);
  /** Settles when the list shows the latest query, so that Enter never opens an earlier one's match. */
  private updated = Promise.resolve();
  private chosen = 0;

  constructor() {
    const { dialog, input } = this;
    const close = make('button', { type: 'button', onclick: () => dialog.close() }, word('close'));
    input.setAttribute('aria-controls', this.list.id);
    input.addEventListener('input', () => (this.updated = this.update()));
    input.addEventListener('keydown', (event) => this.onKey(event));
    dialog.addEventListener(
      'click',
      ({ target }) => (target === dialog || (target as HTMLElement).closest('a')) && dialog.close(),
    );
    dialog.append(make('div', { className: 'field' }, input, close), this.list, this.status);
    document.body.append(dialog);
  }

  open(): void {
    if (!this.dialog.open) this.dialog.showModal();
    this.input.select();
  }

  private async update(): Promise<void> {
    const query = this.input.value;
    this.status.textContent = word('searchLoading');
    const searcher = await this.searcher;
    if (query !== this.input.value) return;
    const hits = query.trim() ? searcher.search(query) : [];
    this.list.replaceChildren(...hits.slice(0, MAX_SHOWN).map(option));
    this.list.hidden = hits.length === 0;
    this.input.ariaExpanded = String(hits.length > 0);
    this.status.textContent =
      hits.length > 0
        ? `${word('searchFound', hits.length)} · ${word('searchKeys')}`
        : query.trim()
          ? word('searchNothing', query)
          : word('searchKeys');
    this.choose(0);
  }

  private onKey(event: KeyboardEvent): void {
    // An input method uses these keys to compose its text.
    if (event.isComposing || !this.dialog.open) return;
    if (event.key === 'Enter')
      void this.updated.then(() => (this.list.children[this.chosen] as HTMLElement | undefined)?.click());
    else if (event.key === 'ArrowDown' || event.key === 'ArrowUp')
      this.choose(this.chosen + (event.key === 'ArrowDown' ? 1 : -1));
    else return;
    event.preventDefault();
  }

  private choose(index: number): void {
    const options = [...this.list.children];
    this.chosen = (index + options.length) % options.length || 0;
    for (const [at, item] of options.entries()) item.ariaSelected = String(at === this.chosen);
    options[this.chosen]?.scrollIntoView({ block: 'nearest' });
    this.input.setAttribute('aria-activedescendant', options[this.chosen]?.id ?? '');
  }
}

function option({ kind, name, context, excerpt, href }: Hit, index: number): HTMLElement {
  return make(
    'a',
    { id: `search-result-${index}`, role: 'option', href: url(href), tabIndex: -1 },
    make('span', { className: 'eyebrow' }, kind),
    make('span', {}, make('b', {}, name), ' ', make('span', { className: 'note' }, context)),
    ...(excerpt ? [make('span', { className: 'note excerpt' }, excerpt)] : []),
  );
}
