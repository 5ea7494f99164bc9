const MAX_NAME_LENGTH = 60;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)$/i;

/** A user's text as the name of a file: letters, digits, "_" and "-" only, so never a path. */
export function safeFileName(name: string, extension: string): string {
  const letters = [...name.normalize('NFC').replace(/[^\p{L}\p{M}\p{N}_]+/gu, '-')];
  const stem = letters.slice(0, MAX_NAME_LENGTH).join('').replace(/^-|-$/g, '') || 'plan';
  return `${stem}${WINDOWS_DEVICE.test(stem) ? '_' : ''}.${extension}`;
}

/** Hands out safe names that differ from each other, even where letter case does not count. */
export function distinctFileNames(extension: string): (name: string) => string {
  const uses = new Map<string, number>();
  return (name) => {
    const fileName = safeFileName(name, extension);
    const use = (uses.get(fileName.toLowerCase()) ?? 0) + 1;
    uses.set(fileName.toLowerCase(), use);
    // A safe stem has no dot, so a numbered name cannot meet another one.
    return use === 1 ? fileName : fileName.replace('.', `.${use}.`);
  };
}
