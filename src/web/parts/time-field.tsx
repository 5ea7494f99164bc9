import type { JSX } from 'preact';
import { Choice } from './choice.js';

const USUAL_TIMES = { '10s': '10 s', '1m': '1 min', '10m': '10 min' };

interface Props {
  label: string;
  /** As `parseDuration` reads it. */
  value: string;
  onChange(value: string): void;
}

export function TimeField({ label, value, onChange }: Props): JSX.Element {
  return (
    <div class="time-field">
      <label class="field">
        <span>{label}</span>
        <input
          value={value}
          required
          placeholder="30s, 5m, 1h"
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      </label>
      <Choice label="Usual times" options={USUAL_TIMES} value={value} onChange={onChange} />
    </div>
  );
}
