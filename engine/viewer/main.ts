/** Joins the page to the engine. The body's `data-state` says where it stands: starting, busy, drawn or stills. */
import { type Coordinates, type DrawCommand, RenderContext } from '../index.ts';
import { buildControls } from './controls.ts';
import { listen } from './gestures.ts';
import { PlanetViewer } from './planet-viewer.ts';
import { ShaderPanel } from './shader-panel.ts';
import { embedding, language, say } from './words.ts';

const part = <Part extends HTMLElement>(selector: string): Part => document.querySelector<Part>(selector)!;

async function start(): Promise<void> {
  document.documentElement.lang = language;
  if (!navigator.gpu) return showStills(say('noApi'));
  const context = await RenderContext.create({ onDeviceLost: ({ message }) => failed(message) });
  const canvas = part<HTMLCanvasElement>('canvas');
  canvas.ariaLabel = say('hint');
  const panel = new ShaderPanel(part('#shader'));
  const drawn = (draws: DrawCommand[], center: Coordinates, zoom: number): void => {
    // Draws that have an owner are the body itself.
    panel.update(draws.toSorted((a, b) => Number(b.owner !== undefined) - Number(a.owner !== undefined)));
    part('#status').textContent = `${describe(center)} · ${zoom.toFixed(1)}× · ${say('hint')}`;
    document.body.dataset.state = 'drawn';
  };
  const viewer = new PlanetViewer(context, canvas, {
    busy: () => (document.body.dataset.state = 'busy'),
    drawn,
    failed,
  });
  listen(canvas, viewer);
  buildControls(part('#controls'), (settings, jump) => viewer.apply(settings, jump));
}

function describe({ latitude, longitude }: Coordinates): string {
  return `${Math.abs(latitude).toFixed(1)}°${latitude < 0 ? 'S' : 'N'} ${Math.abs(longitude).toFixed(1)}°${longitude < 0 ? 'W' : 'E'}`;
}

function failed(error: unknown): void {
  showStills(`${say('failed')} ${error instanceof Error ? error.message : String(error)}`);
}

function showStills(reason: string): void {
  const { stills = [] } = embedding;
  const figures = stills.map(({ title, src }) => {
    const figure = document.createElement('figure');
    figure.append(
      Object.assign(new Image(), { src, alt: '' }),
      Object.assign(document.createElement('figcaption'), { textContent: title }),
    );
    return figure;
  });
  part('#stills p').textContent = stills.length > 0 ? `${reason} ${say('stills')}` : reason;
  part('#stills div').replaceChildren(...figures);
  [part('#live').hidden, part('#stills').hidden] = [true, false];
  document.body.dataset.state = 'stills';
}

start().catch(failed);
