import type { JSX } from 'preact';
import { describeReading } from '../../formats/read/summary.js';
import { counted } from '../../model/text.js';
import type { FileReading } from './use-readings.js';

interface Props {
  files: File[];
  readings: Map<File, FileReading>;
  onRemove(file: File): void;
}

export function FileList({ files, readings, onRemove }: Props): JSX.Element {
  const badFiles = files.filter((file) => readings.get(file)?.error).length;
  return (
    <section class="card stack">
      <h2>{counted(files.length, 'file')}</h2>
      {badFiles > 0 && (
        <p class="bad" role="alert">
          {counted(badFiles, 'file')} cannot be planned. Drop a corrected one here, or remove it.
        </p>
      )}
      <ul class="rows">
        {files.map((file) => {
          const { reading, error } = readings.get(file) ?? {};
          const how = reading ? describeReading(reading.summary, 'it').join(' ') : 'Reading…';
          return (
            <li key={file}>
              <div>
                <b>{file.name}</b>
                <p class={error ? 'bad' : 'faint'}>{error ?? how}</p>
              </div>
              <button
                type="button"
                class="quiet"
                aria-label={`Remove ${file.name}`}
                onClick={() => onRemove(file)}
              >
                Remove
              </button>
            </li>
          );
        })}
      </ul>
    </section>
  );
}
