/** Says which calls mean a GPU buffer, a texture, a draw, a file and so on. */
import type { ApiCall } from '../../options.ts';
import { addTo, memoize } from '../../../platform/multimap.ts';
import type { FileSymbol } from '../symbols/symbols.ts';
import type { Api, ApiForm, ApiRow } from './api-row.ts';
import { DIRECT3D } from './direct3d.ts';
import { NATIVE_WEBGPU } from './native-webgpu.ts';
import { OPENGL } from './opengl.ts';
import { SYSTEM } from './system.ts';
import { VULKAN } from './vulkan.ts';
import { WEBGPU } from './webgpu.ts';

/** A call that no analysed function answers. */
export interface CallDescription {
  form: ApiForm;
  name: string;
  file: FileSymbol;
  text: string;
  /** Absent for a plain function. `name` is the last word that it is written with. */
  receiver?: { type?: string; name?: string; isAnalysed: boolean };
  firstArgumentType?: string;
}

const CONFIGURED = 'config';

export class ApiTable {
  private readonly rows = new Map<string, ApiRow[]>();

  constructor(configured: ApiCall[] = []) {
    const own: Api = {
      name: CONFIGURED,
      families: ['script', 'csharp', 'cpp'],
      rows: configured.map(({ call, ...row }) => ({ ...row, calls: call })),
    };
    for (const api of [WEBGPU, NATIVE_WEBGPU, ...OPENGL, ...DIRECT3D, ...VULKAN, ...SYSTEM, own]) {
      for (const row of api.rows) for (const name of row.calls.split(/\s+/)) addTo(this.rows, name, { ...row, api });
    }
  }

  knows(name: string): boolean {
    return this.rows.has(name);
  }

  /** A configured row holds even for a function that is analysed, so that a project can name its own wrappers. */
  configured(name: string): ApiRow[] {
    return this.rows.get(name)?.filter(({ api }) => api.name === CONFIGURED) ?? [];
  }

  /** Whether a declaration without a body, in this type or in none, is that of an API. */
  declares(name: string, owner: string | undefined): boolean {
    const rows = this.rows.get(name) ?? [];
    return rows.some(({ api, on }) => (owner === undefined ? !on : api.types?.test(owner)));
  }

  match(call: CallDescription): ApiRow[] {
    const configured = this.configured(call.name);
    if (configured.length > 0) return call.form === 'assign' ? [] : configured;
    const rows = (this.rows.get(call.name) ?? []).filter((row) => fitsCall(row, call) && this.fitsReceiver(row, call));
    if (rows.length < 2) return rows;
    // Two APIs may spell a call alike. The receiver's type decides between them, or else the signs in the file.
    const surety = ({ api }: ApiRow): number => (api.types?.test(call.receiver?.type ?? '') ? 2 : api.evidence ? 1 : 0);
    const { api } = rows.reduce((a, b) => (surety(b) > surety(a) ? b : a));
    return rows.filter((row) => row.api.name === api.name);
  }

  private fitsReceiver({ api, on, freeOrOn }: ApiRow, { receiver, file }: CallDescription): boolean {
    if (!receiver) return !on && this.hasEvidence(file)(api);
    if (receiver.type !== undefined && api.types?.test(receiver.type)) return !on || on.test(receiver.type);
    if (receiver.isAnalysed || (receiver.type !== undefined && api.types)) return false;
    const fits = (on ?? freeOrOn)?.test(receiver.type ?? receiver.name ?? '') ?? true;
    return fits && this.hasEvidence(file)(api);
  }

  private readonly hasEvidence = memoize((file: FileSymbol) =>
    memoize(({ evidence }: Api) => evidence?.test(file.text) ?? true),
  );
}

function fitsCall({ api, form = 'call', when, unless, takesPath }: ApiRow, call: CallDescription): boolean {
  if (form !== call.form || !api.families.includes(call.file.family)) return false;
  if (takesPath && call.firstArgumentType?.toLowerCase() !== 'string') return false;
  return (when?.test(call.text) ?? true) && !unless?.test(call.text);
}
