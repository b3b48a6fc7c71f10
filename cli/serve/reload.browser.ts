/** Added to each page that `serve` gives out: reloads it after a build, and shows why a build failed. */
const served = document.currentScript?.dataset.version;
const notice = Object.assign(document.createElement('pre'), { role: 'alert' });
Object.assign(notice.style, {
  position: 'fixed',
  inset: 'auto 0 0',
  zIndex: '99',
  margin: '0',
  padding: '1rem',
  background: '#7d2018',
  color: '#fff',
  whiteSpace: 'pre-wrap',
});

let events: EventSource | undefined;

/** A browser allows one host six connections, so only a page that is in view holds one. */
function listenWhileVisible(): void {
  events?.close();
  if (document.hidden) return;
  events = new EventSource('/__renderscope/events');
  events.onmessage = ({ data }: MessageEvent<string>) => {
    const { version, error } = JSON.parse(data) as { version: string; error?: string };
    if (version !== served) return location.reload();
    notice.textContent = error ?? '';
    if (error === undefined) notice.remove();
    else document.body.append(notice);
  };
}

if (window === top) {
  document.addEventListener('visibilitychange', listenWhileVisible);
  listenWhileVisible();
}

export {};
