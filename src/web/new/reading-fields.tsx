import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { DATE_ORDERS, DECIMALS, LAYOUTS } from '../../formats/read/options.js';
import type { FieldsProps } from './rule-fields.js';

const LISTS = [
  { name: 'layout', label: 'Layout', values: LAYOUTS },
  { name: 'decimal', label: 'Decimal mark', values: DECIMALS },
  { name: 'dateOrder', label: 'Date order', values: DATE_ORDERS },
];
const TEXTS = [
  { name: 'encoding', label: 'Encoding' },
  { name: 'sheet', label: 'Sheet' },
];

/** What settles an ambiguous file. It is folded away until a file cannot be read. */
export function ReadingFields(props: FieldsProps & { isWanted: boolean }): JSX.Element {
  const { typed, onType, isWanted } = props;
  const details = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    if (isWanted && details.current) details.current.open = true;
  }, [isWanted]);

  return (
    <details ref={details}>
      <summary>Reading options</summary>
      <div class="fields">
        {LISTS.map(({ name, label, values }) => (
          <label key={name} class="field">
            <span>{label}</span>
            <select
              value={typed[name] ?? ''}
              onChange={(event) => onType(name, event.currentTarget.value)}
            >
              <option value="">automatic</option>
              {values.map((value) => (
                <option key={value}>{value}</option>
              ))}
            </select>
          </label>
        ))}
        {TEXTS.map(({ name, label }) => (
          <label key={name} class="field">
            <span>{label}</span>
            <input
              value={typed[name] ?? ''}
              placeholder="automatic"
              onInput={(event) => onType(name, event.currentTarget.value)}
            />
          </label>
        ))}
      </div>
    </details>
  );
}
