/** A C# project for a smaller platform often declares its own stand-ins for the framework's types. */
import type { Declared, FileSymbol } from './symbols.ts';

const FRAMEWORK_TYPES = new Map([
  ['System.Xml', /^Xml[A-Z]\w+$|^Formatting$/],
  ['System.Net', /^(WebClient|WebRequest|WebResponse|HttpWeb\w+|IPAddress)$/],
  ['System.Drawing', /^(Bitmap|Image|Graphics|Color|Font|Pen|Brush|(Point|Size|Rectangle)F?)$/],
  ['System.Windows.Forms', /^(Form|Control|Cursors?|Keys|MouseButtons|MessageBox|\w+EventArgs|Timer|Application)$/],
  ['System.Data', /^Data(Row|Table|Column)$/],
  ['System.Configuration', /^\w+Setting\w*Attribute$/],
]);

/** Whether a file that uses the framework's namespace means the framework's type, and not this one of another project. */
export function isForeignShim({ name, file }: Declared, from: FileSymbol, usings: string[]): boolean {
  const folderOf = ({ path }: FileSymbol): string => /^(?:(?:src|source)\/)?(?:[^/]+\/)?/i.exec(path)?.[0] ?? '';
  return folderOf(file) !== folderOf(from) && usings.some((namespace) => FRAMEWORK_TYPES.get(namespace)?.test(name));
}
