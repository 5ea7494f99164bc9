import type { ComponentChildren, JSX } from 'preact';
import { useEffect } from 'preact/hooks';

interface Props {
  title: string;
  badge?: ComponentChildren;
  subtitle?: ComponentChildren;
  /** The view's buttons. */
  children?: ComponentChildren;
}

/** The top of every view. It names the browser's tab too. */
export function PageHeading({ title, badge, subtitle, children }: Props): JSX.Element {
  useEffect(() => {
    document.title = `${title} · knifeplan`;
  }, [title]);
  return (
    <header class="page-heading">
      <div>
        <div class="page-title">
          <h1>{title}</h1>
          <span role="status">{badge}</span>
        </div>
        {subtitle && <p class="faint">{subtitle}</p>}
      </div>
      <div class="buttons">{children}</div>
    </header>
  );
}
