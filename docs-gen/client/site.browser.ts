/** Every page reads without this script. It adds diagrams, highlighting, search and the like. */
import { enableCode } from './code.ts';
import { enableFigures } from './figures.ts';
import { enableNavigation } from './navigation.ts';
import { all } from './page.ts';
import { enableSearch } from './search-dialog.ts';
import { enableTables } from './tables.ts';
import { enableThemeButton } from './theme.ts';
import { enableExplorer } from './variants.ts';

enableThemeButton(document.getElementById('theme-button')!);
enableSearch(document.getElementById('search-button')!);
enableTables();
enableCode();
enableNavigation();
enableFigures();
for (const explorer of all('[data-variants]')) enableExplorer(explorer);
