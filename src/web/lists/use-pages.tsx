import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { usePolled } from '../hooks/use-polled.js';

const PAGE_SIZE = 25;

/** One page of a list of the API, kept up to date, with the buttons that turn it. */
export function usePages<Page>(
  path: string,
  filter: Record<string, string> = {},
): { page?: Page; pager: JSX.Element } {
  const [starts, setStarts] = useState<number[]>([]);
  const query = new URLSearchParams({ ...filter, limit: String(PAGE_SIZE) });
  if (starts.length > 0) query.set('before', String(starts.at(-1)));
  const { value: page } = usePolled<Page & { next: number | null }>(`${path}?${query}`);
  const next = page?.next;

  const pager = (
    <div class="buttons">
      {starts.length > 0 && (
        <button type="button" onClick={() => setStarts(starts.slice(0, -1))}>
          Newer
        </button>
      )}
      {next && (
        <button type="button" onClick={() => setStarts([...new Set([...starts, next])])}>
          Older
        </button>
      )}
    </div>
  );
  return { page, pager };
}
