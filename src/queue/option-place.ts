import type { Path } from '../model/parse-with.js';
import { quote } from '../model/text.js';

export function optionPlace([key]: Path): string {
  return key === undefined ? '"options"' : `option ${quote(key)}`;
}
