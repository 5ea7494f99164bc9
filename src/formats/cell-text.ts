// How a user's text goes into a spreadsheet's cell, and comes out of it unchanged.

/** Control codes, what XML cannot hold, edge spaces (reading trims), and look-alike escapes. */
const UNSAFE =
  /[\p{Cc}\p{Cs}\p{NChar}\u2028\u2029\u202a-\u202e\u2066-\u2069]|^\s|\s$|\\(?=u[\da-f]{4})/gu;
const FORMULA_START = /^'*[=+\-@＝＋－＠]/;

export function spellOut(text: string): string {
  return text.replace(UNSAFE, (sign) => sign.split('').map(escapeOf).join(''));
}

export function restoreSpelledOut(text: string): string {
  return text.replace(/\\u([\da-f]{4})/g, (_, hex) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
}

/** A leading apostrophe keeps a spreadsheet from running a CSV field as a formula. */
export function guardFormula(text: string): string {
  return FORMULA_START.test(text) ? `'${text}` : text;
}

export function unguardFormula(text: string): string {
  return text.startsWith("'") && FORMULA_START.test(text) ? text.slice(1) : text;
}

function escapeOf(codeUnit: string): string {
  return `\\u${codeUnit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
