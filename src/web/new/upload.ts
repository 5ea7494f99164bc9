/** The API's upload parameters as typed into the form. An empty one counts as none. */
export type FormValues = Record<string, string>;

const LENGTHS = ['reelWidth', 'edgeTrim', 'kerf'];

export function uploadOf(files: File[], parameters: FormValues): FormData {
  const form = new FormData();
  for (const [name, value] of Object.entries(parameters)) {
    form.set(name, LENGTHS.includes(name) ? withDecimalPoint(value.trim()) : value.trim());
  }
  for (const file of files) form.append('file', file);
  return form;
}

/** In many countries a tablet's number pad has only a comma. "6,300" could be thousands, and stays. */
function withDecimalPoint(length: string): string {
  return length.replace(/^(\d*),(\d{1,2}|\d{4,})$/, '$1.$2');
}

/** It keeps its text at hand, since there is no file on disk to correct. */
export class PastedFile extends File {
  constructor(readonly pasted: string) {
    super([pasted], 'Pasted patterns');
  }
}
