import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';

interface Props {
  label: string;
  class?: string;
  onFiles(files: File[]): void;
}

export function ChooseFiles({ label, onFiles, ...rest }: Props): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" onClick={() => input.current?.click()} {...rest}>
        {label}
      </button>
      <input
        ref={input}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget }) => {
          onFiles([...(currentTarget.files ?? [])]);
          // Or the same file, once corrected, could not be chosen again.
          currentTarget.value = '';
        }}
      />
    </>
  );
}
