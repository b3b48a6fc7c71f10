const KINDS = ['comment', 'attribute', 'keyword', 'number'];

/** One group for each of `KINDS`. This only colours: verdicts rest on the real tokenizer. */
const TOKEN =
  /(\/\/.*|\/\*[^]*?(?:\*\/|$))|(@\w+)|\b(alias|break|case|const|continue|continuing|default|discard|else|enable|false|fn|for|if|let|loop|override|return|struct|switch|true|var|while)\b|\b(\d[\w.]*)/g;

export function highlightWgsl(element: HTMLElement): void {
  const code = element.textContent;
  const coloured = document.createDocumentFragment();
  let end = 0;
  for (const match of code.matchAll(TOKEN)) {
    const span = document.createElement('span');
    span.className = `token-${KINDS[match.slice(1).findIndex(Boolean)]}`;
    span.textContent = match[0];
    coloured.append(code.slice(end, match.index), span);
    end = match.index + match[0].length;
  }
  element.replaceChildren(coloured, code.slice(end));
}
