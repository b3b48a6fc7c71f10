import type { FunctionModel, TypeModel } from '../../analyzer/model/structure.ts';
import type { Catalog } from '../site/catalog.ts';
import type { Link } from '../site/links.ts';
import { groupBy } from '../../platform/multimap.ts';
import { ranked } from '../site/lists.ts';
import type { ApiReference } from './api-reference.ts';

export const API_FOLDER = 'api';

/** The two tools may place a declaration at its decorator, its first word or its name. */
const LINE_SLACK = 8;

/** Which of TypeDoc's pages stands for which of the Model's types and functions. */
export class ApiLinks {
  private readonly urls = new Map<TypeModel | FunctionModel, string>();
  private readonly subjects = new Map<string, TypeModel | FunctionModel>();

  constructor(api: ApiReference | undefined, catalog: Catalog) {
    for (const [file, symbols] of groupBy(api?.kind === 'made' ? api.symbols : [], (symbol) => symbol.file)) {
      const declared = [...(catalog.typesByFile.get(file) ?? []), ...(catalog.functionsByFile.get(file) ?? [])];
      for (const { name, line, url } of symbols) {
        const near = declared.filter((item) =>
          item.name === name ? Math.abs(item.line - line) <= LINE_SLACK : name === 'default' && item.line === line,
        );
        const [subject] = ranked(near, (item) => -Math.abs(item.line - line));
        if (!subject) continue;
        if (!this.urls.has(subject)) this.urls.set(subject, url);
        this.subjects.set(url, subject);
      }
    }
  }

  /** The link to its TypeDoc page, if it has one. */
  of(item: TypeModel | FunctionModel): Link[] {
    const url = this.urls.get(item);
    return url === undefined ? [] : [{ text: item.name, href: `${API_FOLDER}/${url}` }];
  }

  /** What the TypeDoc page at `url` is about. */
  subjectOf(url: string): TypeModel | FunctionModel | undefined {
    return this.subjects.get(url);
  }
}
