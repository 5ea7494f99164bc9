import type { ComponentChildren, JSX } from 'preact';

interface Props {
  label: string;
  value: string;
  tone?: 'main' | 'good' | 'bad';
  /** A line of explanation under the value. */
  children?: ComponentChildren;
}

/** One headline number. These stand in a row, in a `<dl class="figures">`. */
export function Figure({ label, value, tone, children }: Props): JSX.Element {
  return (
    <div class={tone}>
      <dt>{label}</dt>
      <dd class="value">{value}</dd>
      <dd class="faint">{children}</dd>
    </div>
  );
}
