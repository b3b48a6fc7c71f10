import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Coordinates, Pixels } from '../../engine/index.ts';
import { EXIT, RenderscopeError } from '../../platform/errors.ts';
import { sizeUpTo } from '../arguments.ts';
import { print, printJson, shownPath } from '../output.ts';

interface RenderOptions {
  out: string;
  date?: Date;
  over?: Coordinates;
  size: [width: number, height: number];
  clouds: boolean;
  grid?: boolean;
  stars?: boolean;
  json?: boolean;
}

/** Every WebGPU device can draw a picture of this many pixels on a side. */
const LARGEST_SIDE = 8192;

/** With four samples of colour and depth, each pixel takes some 40 bytes. Past this many, MSAA is left off. */
const MOST_MULTISAMPLED_PIXELS = 4096 * 4096;

export function register(program: Command): void {
  program
    .command('render')
    .description('draw one picture with the planet engine')
    .argument('<body>', 'sun, mercury, venus, earth, moon, mars, jupiter, saturn, uranus or neptune')
    .requiredOption('--out <file>', 'the PNG file to write', parseOut)
    .option('--date <iso>', 'such as 2024-04-08T18:17:19Z; UTC unless it says otherwise (default: now)', parseDate)
    .option(
      '--over <lat,lon>',
      'centre on this point, north up, east positive (default: as seen from Earth, and Earth from the Sun)',
      parseOver,
    )
    .addOption(
      new Option('--size <WxH>', 'in pixels').argParser(sizeUpTo(LARGEST_SIDE)).default([1024, 1024], '1024x1024'),
    )
    .option('--no-clouds', "leave out Earth's clouds")
    .option('--grid', 'draw lines of latitude and longitude')
    .option('--stars', 'draw a decorative backdrop of stars')
    .option('--json', 'print JSON')
    .action(render);
}

async function render(name: string, options: RenderOptions): Promise<void> {
  const { EngineError } = await import('../../engine/index.ts');
  const { date = new Date(), size } = options;
  const { pixels, body, center } = await draw(name, date, options).catch((error: unknown) => {
    throw error instanceof EngineError
      ? new RenderscopeError(error.message, 'See "renderscope render --help".', EXIT.badInput)
      : error;
  });
  const file = await save(pixels, options.out);
  if (options.json) return printJson({ formatVersion: 1, body, date: date.toISOString(), center, size, file });
  const place = `${center.latitude.toFixed(2)},${center.longitude.toFixed(2)}`;
  print(`Wrote ${shownPath(file)}: ${body} at ${date.toISOString()}, over ${place}, ${size.join('x')}`);
}

async function draw(
  name: string,
  date: Date,
  options: RenderOptions,
): Promise<{ pixels: Pixels; body: string; center: Coordinates }> {
  const [{ bodyNamed, PlanetScene, RenderContext }, { requestDevice }, { cacheFolder }] = await Promise.all([
    import('../../engine/index.ts'),
    import('../../platform/gpu.ts'),
    import('../../platform/cache-folder.ts'),
  ]);
  // A wrong name is the user's to mend, whether or not there is a GPU.
  const body = bodyNamed(name);
  const {
    over,
    clouds,
    grid,
    stars,
    size: [width, height],
  } = options;
  const device = await requestDevice();
  try {
    const sampleCount = width * height > MOST_MULTISAMPLED_PIXELS ? 1 : 4;
    const context = await RenderContext.create({ device, sampleCount, shaderFolder: cacheFolder('shaders') });
    // The gap between a polygon and its circle is r (π / n)² / 2. This keeps it near a tenth of a pixel.
    const segments = Math.max(96, 4 * Math.ceil(1.2 * Math.sqrt(Math.min(width, height))));
    const scene = new PlanetScene(context, { body, date, over, clouds, grid, stars, segments });
    await scene.ready();
    // WebGPU reports a fault later and draws nothing, which must not end as a black picture and exit code 0.
    device.pushErrorScope('out-of-memory');
    device.pushErrorScope('validation');
    const target = context.offscreenTarget(width, height);
    scene.render(target);
    await context.finish();
    const [invalid, exhausted] = [await device.popErrorScope(), await device.popErrorScope()];
    const fault = exhausted ?? invalid;
    if (fault)
      throw new RenderscopeError(
        `The GPU could not draw the picture: ${fault.message.split('\n')[0]}`,
        'Try a smaller --size.',
      );
    return { pixels: await target.read(), body, center: scene.center };
  } finally {
    device.destroy();
  }
}

/** @returns The absolute path. A picture that was there before stays whole if this one cannot be written. */
async function save(pixels: Pixels, out: string): Promise<string> {
  const [{ encodePng }, { default: writeAtomically }, { mkdir, stat }, { dirname, resolve }] = await Promise.all([
    import('../../platform/image.ts'),
    import('write-file-atomic'),
    import('node:fs/promises'),
    import('node:path'),
  ]);
  const file = resolve(out);
  if ((await stat(file).catch(() => undefined))?.isDirectory())
    throw new RenderscopeError(`${out} is a folder.`, 'Name a file.');
  await mkdir(dirname(file), { recursive: true });
  await writeAtomically(file, Buffer.from(await encodePng(pixels)));
  return file;
}

function parseOut(text: string): string {
  if (!/\.png$/i.test(text)) throw new InvalidArgumentError('The picture is a PNG, so the name must end in .png.');
  return text;
}

/**
 * `new Date` alone would take "April 8" as well, read a time with no zone as local, and turn 30 February into March.
 */
function parseDate(text: string): Date {
  const [, day, time = '00:00', zone = 'Z'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?))?(Z|[+-]\d\d(?::?\d\d)?)?$/.exec(text.toUpperCase()) ??
    [];
  const offset = zone === 'Z' ? zone : `${zone.slice(0, 3)}:${zone.slice(3).replace(':', '') || '00'}`;
  const date = new Date(`${day}T${time}${offset}`);
  if (day === undefined || Number.isNaN(date.getTime()) || !new Date(day).toISOString().startsWith(day)) {
    throw new InvalidArgumentError('Give a real date in ISO 8601, such as 2024-04-08 or 2024-04-08T18:17:19Z.');
  }
  return date;
}

function parseOver(text: string): Coordinates {
  const numbers = text.split(',').map((part) => (/^\s*[+-]?(\d+\.?\d*|\.\d+)\s*$/.test(part) ? Number(part) : NaN));
  const [latitude, longitude] = numbers;
  if (numbers.length !== 2 || !(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360)) {
    throw new InvalidArgumentError(
      'Give degrees of latitude (-90 to 90) and longitude (-360 to 360), such as 25.29,-104.14.',
    );
  }
  return { latitude, longitude };
}
