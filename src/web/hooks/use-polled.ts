import { useCallback, useEffect, useState } from 'preact/hooks';
import { type ApiError, asApiError, get } from '../api/request.js';

const POLL_MS = 2000;
const ANSWER_MS = 30_000;

export interface Polled<Value> {
  /** The latest answer. It stays while later requests fail. */
  value?: Value;
  error?: ApiError;
  refresh(): void;
}

/** Asks for `path` again and again. With `once`, only until it has answered. */
export function usePolled<Value>(path: string | undefined, { once = false } = {}): Polled<Value> {
  const [state, setState] = useState<{ value?: Value; error?: ApiError }>({});
  const [round, setRound] = useState(0);
  const refresh = useCallback(() => setRound((count) => count + 1), []);

  useEffect(() => {
    if (path === undefined) return;
    let isCurrent = true;
    let timer: number | undefined;
    const poll = async (): Promise<void> => {
      const answer = await get<Value>(path, AbortSignal.timeout(ANSWER_MS)).then(
        (value) => ({ value, error: undefined }),
        (error) => ({ error: asApiError(error) }),
      );
      if (!isCurrent) return;
      setState((earlier) => ({ ...earlier, ...answer }));
      if (!once || answer.error?.isPassing) timer = setTimeout(poll, POLL_MS);
    };
    void poll();
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [path, once, round]);

  return { ...state, refresh };
}
