import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';

export interface MenuItem {
  label: string;
  hint?: string;
  choose(): void;
}

export function Menu({ label, items }: { label: string; items: MenuItem[] }): JSX.Element {
  const menu = useRef<HTMLDetailsElement>(null);

  function close(): void {
    if (!menu.current?.open) return;
    menu.current.open = false;
    menu.current.querySelector('summary')?.focus();
  }

  useEffect(() => {
    const listening = new AbortController();
    const closeIfOutside = ({ target }: Event): void => {
      if (menu.current && !menu.current.contains(target as Node)) menu.current.open = false;
    };
    addEventListener('pointerdown', closeIfOutside, listening);
    addEventListener('focusin', closeIfOutside, listening);
    addEventListener('keydown', ({ key }) => key === 'Escape' && close(), listening);
    return () => listening.abort();
  }, []);

  return (
    <details class="menu" ref={menu}>
      <summary class="button">{label}</summary>
      <div class="menu-items">
        {items.map(({ label, hint, choose }) => (
          <button
            key={label}
            type="button"
            onClick={() => {
              close();
              choose();
            }}
          >
            {label} <span class="faint">{hint}</span>
          </button>
        ))}
      </div>
    </details>
  );
}
