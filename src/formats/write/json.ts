import { printable } from '../../model/text.js';

/** JSON with a line for each key, and for each step or row, so that it can be edited by hand. */
export function toJson(document: object): string {
  const fields = Object.entries(document).filter(([, value]) => value !== undefined);
  const lines = [
    ...fields.filter(([, value]) => !isListOfObjects(value)).map(oneLineField),
    ...fields.filter(([, value]) => isListOfObjects(value)).map(listField),
  ];
  return `{\n${lines.join(',\n')}\n}\n`;
}

/** JSON on one line. `JSON.stringify` alone leaves some control codes for a terminal to obey. */
export function toJsonLine(value: unknown): string {
  return printable(JSON.stringify(value) ?? 'null');
}

function oneLineField([key, value]: [string, unknown]): string {
  return `  ${toJsonLine(key)}: ${toJsonLine(value)}`;
}

function listField([key, items]: [string, unknown[]]): string {
  return `  ${toJsonLine(key)}: [\n    ${items.map(toJsonLine).join(',\n    ')}\n  ]`;
}

function isListOfObjects(value: unknown): boolean {
  return Array.isArray(value) && typeof value[0] === 'object';
}
