import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

/** Rows come and go in blocks, so that most scrolling draws nothing. */
const BLOCK = 10;
const ALWAYS_DRAWN = 60;

/** The range of a long list's rows that is in the window, or near it. */
export function useVisibleRows(
  list: RefObject<HTMLElement | null>,
  count: number,
  rowHeight: number,
): [from: number, to: number] {
  const [from, setFrom] = useState(0);
  const [to, setTo] = useState(0);

  useLayoutEffect(() => {
    const measure = (): void => {
      const top = list.current?.getBoundingClientRect().top ?? 0;
      const blockAt = (y: number): number => Math.floor((y - top) / rowHeight / BLOCK);
      setFrom(Math.max(0, blockAt(0) - 1) * BLOCK);
      setTo(Math.max(0, blockAt(innerHeight) + 2) * BLOCK);
    };
    const listening = new AbortController();
    addEventListener('scroll', measure, listening);
    addEventListener('resize', measure, listening);
    measure();
    return () => listening.abort();
  }, [list, rowHeight]);

  return count <= ALWAYS_DRAWN ? [0, count] : [Math.min(from, count), Math.min(to, count)];
}
