/** The API's upload parameters as typed into the form. An empty one is not sent. */
export type Parameters = Record<string, string>;

export function uploadOf(files: File[], parameters: Parameters): FormData {
  const form = new FormData();
  for (const [name, value] of Object.entries(parameters)) {
    if (value.trim() !== '') form.set(name, value.trim());
  }
  for (const file of files) form.append('file', file);
  return form;
}

/** It keeps its text at hand, since there is no file on disk to correct. */
export class PastedFile extends File {
  constructor(readonly pasted: string) {
    super([pasted], 'Pasted patterns');
  }
}
