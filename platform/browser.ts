/** Finds and starts a Chromium that has WebGPU. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Browser } from 'puppeteer';
import which from 'which';
import writeFileAtomic from 'write-file-atomic';
import { messageOf, UnavailableError } from './errors.ts';
import { findGpu, gpuPreference } from './gpu.ts';
import { unpackPackaged, whyNotPackaged } from './packaged.ts';

export interface FoundBrowser {
  executable: string;
  source: 'setting' | 'packaged' | 'system';
  /** Variables that it needs beside the process's own. */
  env: Record<string, string>;
  /** What was tried, in order, for `doctor`. */
  reasons: string[];
}

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'msedge'];

const QUIET_FLAGS = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

const SWIFTSHADER_FLAGS = [
  '--use-angle=swiftshader',
  '--use-vulkan=swiftshader',
  '--use-webgpu-adapter=swiftshader',
  '--enable-unsafe-swiftshader',
];

/**
 * The browser in `RENDERSCOPE_BROWSER`, else the packaged Chromium, else one that is installed.
 * @throws UnavailableError with a remedy, where there is none.
 */
export async function findBrowser(): Promise<FoundBrowser> {
  const setting = process.env.RENDERSCOPE_BROWSER;
  if (setting) {
    const executable = await which(setting, { nothrow: true });
    if (executable) return { executable, source: 'setting', env: {}, reasons: ['RENDERSCOPE_BROWSER names it'] };
    throw new UnavailableError(
      `RENDERSCOPE_BROWSER is "${setting}", which is not a program.`,
      'Point it at Chrome, Chromium or Edge, or unset it.',
    );
  }
  const obstacle = whyNotPackaged();
  if (!obstacle) return packagedBrowser();

  const reasons = [`The packaged Chromium is not available: ${obstacle}`];
  for (const candidate of [...COMMANDS, ...installedPaths()]) {
    const executable = await which(candidate, { nothrow: true });
    if (executable) return { executable, source: 'system', env: {}, reasons: [...reasons, 'It is installed here'] };
  }
  throw new UnavailableError(
    `No browser is to be had. ${reasons[0]}, and none is installed.`,
    'Install Chrome, Chromium or Edge, or set RENDERSCOPE_BROWSER to one. Analysis and the site work without a browser.',
  );
}

/** Starts a headless browser; close it when done. With `webgpu`, pages on localhost or on disk have `navigator.gpu`. */
export async function launchBrowser(options: { webgpu?: boolean } = {}): Promise<Browser> {
  const { executable, source, env } = await findBrowser();
  const args = [...QUIET_FLAGS, ...(options.webgpu ? await webgpuFlags() : ['--disable-gpu'])];
  // Chromium refuses to start as root with its sandbox on.
  if (process.getuid?.() === 0) args.push('--no-sandbox');
  const { launch } = await import('puppeteer');
  try {
    return await launch({
      executablePath: executable,
      headless: source === 'packaged' ? 'shell' : true,
      args,
      env: { ...process.env, ...env },
      // Over a pipe the browser opens no port, and ends when this process does, even if it is killed.
      pipe: true,
      timeout: 120_000,
    });
  } catch (error) {
    throw new UnavailableError(
      `The browser ${executable} did not start: ${messageOf(error).split('\n')[0]}.`,
      'Set RENDERSCOPE_BROWSER to an installed Chrome, Chromium or Edge.',
    );
  }
}

async function webgpuFlags(): Promise<string[]> {
  const preference = gpuPreference();
  // With no GPU to be had this throws, as it does for cases in Node.
  if (preference === 'none' || preference === 'hardware') await findGpu();
  const hardware = await findGpu().then(
    ({ adapter }) => !adapter.software,
    () => false,
  );
  const vulkan = process.platform === 'linux' ? ['--enable-features=Vulkan'] : [];
  return ['--enable-unsafe-webgpu', ...vulkan, ...(hardware ? ['--enable-gpu'] : SWIFTSHADER_FLAGS)];
}

async function packagedBrowser(): Promise<FoundBrowser> {
  const folder = await unpackPackaged('chromium');
  const libraries = [process.env.LD_LIBRARY_PATH, join(folder, 'lib')].filter(Boolean).join(delimiter);
  const env: Record<string, string> = { LD_LIBRARY_PATH: libraries };
  // With no font at all, text has no size and diagrams collapse.
  if (!existsSync('/etc/fonts/fonts.conf')) {
    env.FONTCONFIG_FILE = join(folder, 'packaged-fonts.conf');
    await writeFileAtomic(
      env.FONTCONFIG_FILE,
      '<fontconfig><dir prefix="relative">fonts</dir><cachedir prefix="xdg">fontconfig</cachedir></fontconfig>\n',
    );
  }
  return {
    executable: join(folder, 'chromium'),
    source: 'packaged',
    env,
    reasons: ['The packaged Chromium gives the same pixels on every machine'],
  };
}

function installedPaths(): string[] {
  if (process.platform === 'darwin') {
    return ['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
      (app) => `/Applications/${app}.app/Contents/MacOS/${app}`,
    );
  }
  const { PROGRAMFILES, LOCALAPPDATA } = process.env;
  return [PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA].flatMap((folder) =>
    folder
      ? [join(folder, 'Google/Chrome/Application/chrome.exe'), join(folder, 'Microsoft/Edge/Application/msedge.exe')]
      : [],
  );
}
