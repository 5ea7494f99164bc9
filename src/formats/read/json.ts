import { InputError } from '../../model/input-error.js';
import { printable, quote } from '../../model/text.js';

/** Also takes JSON behind a comment or a code fence, so that the error is about JSON. */
const JSON_START = /^(?:(?:\/\/|```).*\s+){0,9}(?:\{|\/\*|\[\s*(?:[[\]{"\d-]|$))/;
/** One pattern a line, as a program prints its lists. */
const LINES_OF_LISTS = /^\[[\d., ]+\],?\s+\[/;

const FIXES: Record<string, string> = {
  CommaExpected: 'a comma is missing',
  ColonExpected: 'a colon is missing',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  PropertyNameExpected: 'write a key in double quotes, or remove the comma before',
  ValueExpected: 'write a value, or remove the comma before',
  UnexpectedEndOfString: 'a closing quote is missing',
  InvalidCommentToken: 'JSON has no comments',
  EndOfFileExpected: 'remove what follows the end of the problem',
};
const GENERAL_FIX = 'put text and keys in double quotes, and write numbers like 12.5';

export function looksLikeJson(text: string): boolean {
  const start = text.trimStart().slice(0, 2000);
  return JSON_START.test(start) && !LINES_OF_LISTS.test(start);
}

export async function readJson(text: string): Promise<unknown> {
  try {
    return JSON.parse(text);
  } catch (error) {
    const fault = (await firstFault(text)) ?? `: ${printable((error as Error).message)}`;
    throw new InputError(`The JSON is malformed${fault}.`);
  }
}

/** `JSON.parse` gives no line, and often no position. */
async function firstFault(text: string): Promise<string | undefined> {
  const { visit, printParseErrorCode } = await import('jsonc-parser');
  let fault: string | undefined;
  try {
    visit(
      text,
      {
        onError: (code, offset, length, line, column) => {
          const found = length === 0 ? 'the end' : quote(text.slice(offset, offset + length));
          const fix = FIXES[printParseErrorCode(code)] ?? GENERAL_FIX;
          fault = ` in line ${line + 1}, column ${column + 1}, at ${found}: ${fix}`;
          throw new SyntaxError(fault);
        },
      },
      { disallowComments: true },
    );
  } catch {
    // The first fault has ended the visit, or the nesting is too deep to visit.
  }
  return fault;
}
