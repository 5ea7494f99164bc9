import { InputError } from '../../model/input-error.js';
import type { Settings } from '../../model/problem.js';
import { quote } from '../../model/text.js';

export const LAYOUTS = ['wide', 'one-cell', 'long', 'matrix'] as const;
export const DECIMALS = ['point', 'comma'] as const;
export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;

export type Layout = (typeof LAYOUTS)[number];
export type Decimal = (typeof DECIMALS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];

/** All but `rules` are found from the file's content, and needed only where that is ambiguous. */
export interface ReadOptions {
  layout?: Layout;
  decimal?: Decimal;
  /** A name such as "utf-8", "windows-1250" or "shift_jis". */
  encoding?: string;
  dateOrder?: DateOrder;
  /** A workbook's sheet, by name or by number from 1. */
  sheet?: string;
  /** Problem-wide keys, which win over the file's own. */
  rules?: Settings;
}

/** For callers without types, whose misspelt choice would otherwise be misread. */
export function checkReadOptions(options: ReadOptions): void {
  const choices = { layout: LAYOUTS, decimal: DECIMALS, dateOrder: DATE_ORDERS };
  for (const [key, allowed] of Object.entries<readonly string[]>(choices)) {
    const value = options[key as keyof typeof choices];
    if (value === undefined || allowed.includes(value)) continue;
    throw new InputError(`Option "${key}" is ${quote(value)}: use one of ${allowed.join(', ')}.`);
  }
}
