import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

/** Rows come and go in blocks, so that scrolling draws a few of them now and then. */
const ROWS_IN_BLOCK = 5;
/** A list this short is drawn whole, for the browser's own search to find things in. */
const ALWAYS_DRAWN = 60;

/** The rows from `from` up to but not including `to`. */
export interface Block {
  from: number;
  to: number;
}

/** The blocks of a long list's rows that are in the window, or next to it. */
export function useVisibleBlocks(
  list: RefObject<HTMLElement | null>,
  rowCount: number,
  rowHeight: number,
): Block[] {
  const [first, setFirst] = useState(0);
  const [last, setLast] = useState(0);

  useLayoutEffect(() => {
    const measure = (): void => {
      const top = list.current?.getBoundingClientRect().top ?? 0;
      const blockAt = (y: number): number => Math.floor((y - top) / rowHeight / ROWS_IN_BLOCK);
      setFirst(Math.max(0, blockAt(0) - 1));
      setLast(blockAt(innerHeight) + 1);
    };
    const listening = new AbortController();
    addEventListener('scroll', measure, listening);
    addEventListener('resize', measure, listening);
    measure();
    return () => listening.abort();
  }, [list, rowHeight]);

  if (rowCount <= ALWAYS_DRAWN) return [{ from: 0, to: rowCount }];
  return Array.from({ length: last - first + 1 }, (_, index) => (first + index) * ROWS_IN_BLOCK)
    .filter((from) => from < rowCount)
    .map((from) => ({ from, to: Math.min(from + ROWS_IN_BLOCK, rowCount) }));
}
