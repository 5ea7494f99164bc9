import type { JSX } from 'preact';

export function ErrorNote({
  title,
  text,
}: {
  title?: string;
  text?: string | null;
}): JSX.Element | null {
  if (!text) return null;
  return (
    <div class="error-note" role="alert">
      {title && <b>{title}</b>}
      <p>{text}</p>
    </div>
  );
}
