import { type Cell, isBlank } from '../grid.js';

const YES =
  /^(?:1|1[.,]0+|y|yes|t|true|x|[✓✔☑✅*]\ufe0f?|pinned|locked|released|fixed|j|ja|wahr|oui|vrai|s[iíì]|sim|vero|verdadero|waar|sant|kyllä|tosi|tak|ano|evet|да|истина|是)\.?$/i;
const NO =
  /^(?:0|0[.,]0+|n|no|f|false|☐|open|free|nein|falsch|non|faux|n[aã]o|falso|nee|onwaar|nej|nei|falskt|ei|epätosi|nie|ne|hayır|нет|ложь|否)\.?$/i;

/** Undefined for a cell that says neither. A blank one says no. */
export function parseYesNo(cell: Cell): boolean | undefined {
  const text = String(cell).normalize('NFKC');
  if (YES.test(text)) return true;
  return isBlank(cell) || NO.test(text) ? false : undefined;
}
