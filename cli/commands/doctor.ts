import type { Command } from 'commander';
import { EXIT, UnavailableError } from '../../platform/errors.ts';
import { print, printJson } from '../output.ts';

type Diagnosis =
  { available: true; name: string; reasons: string[] } | { available: false; problem: string; remedy: string };

export function register(program: Command): void {
  program
    .command('doctor')
    .description('say which GPU and browser are used, and why')
    .option('--json', 'print JSON')
    .action(async (options: { json?: boolean }) => {
      const { cacheRoot } = await import('../../platform/cache-folder.ts');
      const gpu = await diagnose(examineGpu);
      const browser = await diagnose(examineBrowser);
      if (options.json) printJson({ formatVersion: 1, node: process.version, cache: cacheRoot(), gpu, browser });
      else
        print(
          [
            `Node     ${process.version} on ${process.platform} ${process.arch}`,
            `Cache    ${cacheRoot()}`,
            describe('GPU', gpu),
            describe('Browser', browser),
          ].join('\n'),
        );
      if (!gpu.available || !browser.available) process.exitCode = EXIT.unavailable;
    });
}

async function diagnose(examine: () => Promise<Diagnosis>): Promise<Diagnosis> {
  try {
    return await examine();
  } catch (error) {
    if (!(error instanceof UnavailableError)) throw error;
    return { available: false, problem: error.problem, remedy: error.remedy };
  }
}

async function examineGpu(): Promise<Diagnosis> {
  const { findGpu, requestDevice } = await import('../../platform/gpu.ts');
  const { adapter, reasons } = await findGpu();
  (await requestDevice()).destroy();
  const name = `${adapter.description || `${adapter.vendor} ${adapter.device}`} (${adapter.software ? 'software' : 'hardware'})`;
  return { available: true, name, reasons, ...adapter };
}

async function examineBrowser(): Promise<Diagnosis> {
  const { findBrowser, launchBrowser } = await import('../../platform/browser.ts');
  const { executable, reasons } = await findBrowser();
  const browser = await launchBrowser();
  try {
    return { available: true, name: `${await browser.version()} at ${executable}`, reasons };
  } finally {
    await browser.close();
  }
}

function describe(label: string, diagnosis: Diagnosis): string {
  const lines = diagnosis.available
    ? [diagnosis.name, ...diagnosis.reasons.map((reason) => `${reason}.`)]
    : ['none', diagnosis.problem, diagnosis.remedy];
  return label.padEnd(9) + lines.join(`\n${' '.repeat(11)}`);
}
