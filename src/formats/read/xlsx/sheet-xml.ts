import { refuseTooMany } from '../size-limit.js';
import { type Parts, WORKBOOK_PART } from './unpack.js';

// What read-excel-file leaves out or gets wrong, taken from the workbook's XML.

export interface SheetPart {
  path: string;
  isHidden: boolean;
}

/** Counted from 0. */
export interface Merge {
  column: number;
  top: number;
  bottom: number;
}

const ADDRESS =
  /<(?:\w+:)?(?:c|row)\s(?:[^<>]*?\s)?r ?= ?["']([A-Z]{0,9})([^<>"']*)["']([^<>]{0,200}\/>)?/g;
const UNCALCULATED =
  /<((?:\w+:)?)c( [^<>]*)><\1f\b[^<>]*(?:\/>|>[^<]*<\/\1f>)(?:<\1v ?\/>|<\1v><\/\1v>)?<\/\1c>/g;

/** In the order of the workbook's tabs. */
export function sheetParts(parts: Parts): SheetPart[] {
  const targets = new Map(
    tags(parts['xl/_rels/workbook.xml.rels'], 'Relationship').map((tag) => [
      attribute(tag, 'Id'),
      attribute(tag, 'Target').replace(/^(?:\/xl\/)?/, 'xl/'),
    ]),
  );
  return tags(parts[WORKBOOK_PART], 'sheet').map((tag) => ({
    path: targets.get(attribute(tag, 'id')) ?? '',
    isHidden: /hidden/i.test(attribute(tag, 'state')),
  }));
}

/** The library reads an error, and a formula without a value, as empty: a roll would be lost. */
export function withFaultsAsText(sheet: string): string {
  return sheet
    .replace(/( t=["'])e(["'])(?=[^<>]{0,200}>)/g, '$1str$2')
    .replace(UNCALCULATED, (cell, ns, attributes) => {
      if (attribute(attributes, 't') === 'str') return cell;
      return `<${ns}c r="${attribute(attributes, 'r')}" t="str"><${ns}v>#UNCALCULATED!</${ns}v></${ns}c>`;
    });
}

/** The library knows the 1904 date system only as Excel spells it, and not as LibreOffice does. */
export function withExcelDateSystem(workbook: string): string {
  return workbook.replace('date1904="true"', 'date1904="1"');
}

/** The library makes a cell for every place up to the furthest value, however empty. */
export function refuseVastSheets(sheets: string[]): void {
  let cells = 0;
  for (const sheet of sheets) {
    let [rows, columns, lastRow] = [0, 0, 0];
    for (const [, letters, digits, isEmpty] of sheet.matchAll(ADDRESS)) {
      lastRow = Math.max(lastRow, /^\d+$/.test(digits) ? Number(digits) : Infinity);
      if (!letters || isEmpty) continue;
      [rows, columns] = [lastRow, Math.max(columns, columnIndex(letters) + 1)];
    }
    cells += rows * columns + lastRow;
    refuseTooMany('cell', cells);
  }
}

export function verticalMerges(sheet: string): Merge[] {
  return tags(sheet, 'mergeCell').flatMap((tag) => {
    const [, letters, top, bottom] =
      /^([A-Z]+)(\d+):[A-Z]+(\d+)$/.exec(attribute(tag, 'ref')) ?? [];
    return top === bottom
      ? []
      : { column: columnIndex(letters), top: +top - 1, bottom: +bottom - 1 };
  });
}

export function hasHiddenCells(sheet: string): boolean {
  return / hidden=["'](?:1|true)["']/.test(sheet);
}

function tags(xml = '', name: string): string[] {
  return xml.match(new RegExp(`<(?:\\w{1,20}:)?${name}\\s[^<>]*>`, 'g')) ?? [];
}

function attribute(tag: string, name: string): string {
  return new RegExp(`[\\s:]${name}=(["'])(.*?)\\1`).exec(tag)?.[2] ?? '';
}

function columnIndex(letters: string): number {
  return [...letters].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}
