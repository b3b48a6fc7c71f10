/** Runs before the page is first painted, so that a dark page never flashes light. */
import { applyTheme, SYSTEM_DARK } from './theme.ts';

applyTheme();
SYSTEM_DARK.addEventListener('change', applyTheme);
document.documentElement.classList.add('scripted');
