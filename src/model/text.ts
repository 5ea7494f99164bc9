const MAX_QUOTED_LENGTH = 60;
const CONTROL_CODES = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** A user's text with its control codes spelled out, so that it cannot drive a terminal. */
export function printable(text: string): string {
  return text.replace(
    CONTROL_CODES,
    (code) => `\\u${code.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A user's value as a message shows it: short, on one line, and in quotes if it is text. */
export function quote(value: unknown): string {
  if (typeof value === 'string') {
    const cutShort = value.length > MAX_QUOTED_LENGTH;
    return `"${printable(value.slice(0, MAX_QUOTED_LENGTH))}${cutShort ? '…' : ''}"`;
  }
  if (Array.isArray(value)) {
    return value.length === 0 ? 'an empty list' : `a list of ${value.length}`;
  }
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** "1 roll", "2 rolls". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? noun : plural}`;
}
