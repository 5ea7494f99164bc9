import type { JSX } from 'preact';
import { useId } from 'preact/hooks';

interface Props<Value extends string> {
  label: string;
  /** The text of each value. */
  options: Record<Value, string>;
  value: string;
  onChange(value: NoInfer<Value>): void;
}

/** A row of buttons of which one is down. They are radio buttons, so the arrow keys work. */
export function Choice<Value extends string>(props: Props<Value>): JSX.Element {
  const { label, options, value, onChange } = props;
  const group = useId();
  return (
    <fieldset class="choice" aria-label={label}>
      {(Object.keys(options) as Value[]).map((option) => (
        <label key={option}>
          <input
            type="radio"
            name={group}
            value={option}
            checked={option === value}
            onChange={() => onChange(option)}
          />
          <span>{options[option]}</span>
        </label>
      ))}
    </fieldset>
  );
}
