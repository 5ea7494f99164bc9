import { useCallback, useState } from 'preact/hooks';
import type { FormValues } from './upload.js';
import { type FileReading, useReadings } from './use-readings.js';

/** Files that are chosen and not yet sent, and the rules typed for them. */
export interface Draft {
  files: File[];
  typed: FormValues;
  readings: Map<File, FileReading>;
  /** Its one file cannot be planned, so the next to come takes that one's place. */
  isStuck: boolean;
  add(files: File[]): void;
  remove(file: File): void;
  onType(name: string, value: string): void;
  clear(): void;
}

export function useDraft(): Draft {
  const [files, setFiles] = useState<File[]>([]);
  const [typed, setTyped] = useState<FormValues>({});
  const readings = useReadings(files, typed);
  const isStuck = files.length === 1 && readings.get(files[0])?.error !== undefined;

  const add = useCallback(
    (added: File[]) => {
      // A file that comes again under its name is a corrected one.
      const stays = (file: File): boolean =>
        !isStuck && added.every(({ name }) => name !== file.name);
      setFiles((earlier) => [...earlier.filter(stays), ...added]);
      document.getElementById('main')?.focus();
    },
    [isStuck],
  );

  return {
    files,
    typed,
    readings,
    isStuck,
    add,
    remove: (file) => setFiles(files.filter((other) => other !== file)),
    onType: (name, value) => setTyped((earlier) => ({ ...earlier, [name]: value })),
    clear(): void {
      setFiles([]);
      setTyped({});
    },
  };
}
