import { printable } from '../model/text.js';

/** Writes data to stdout, and waits until it has been taken. */
export function print(content: string | Uint8Array): Promise<void> {
  return new Promise((resolve) => process.stdout.write(content, () => resolve()));
}

/** Writes a message for a person to stderr. Control codes other than line ends are spelled out. */
export function tell(message: string): void {
  process.stderr.write(`${printableLines(message)}\n`);
}

export function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n');
}
