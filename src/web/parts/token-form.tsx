import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { ApiError, request } from '../api/request.js';
import { storeToken } from '../api/token.js';
import { useAction } from '../hooks/use-action.js';
import { ErrorNote } from './error-note.js';

export function TokenForm({ onAccepted }: { onAccepted(): void }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const action = useAction();
  useEffect(() => input.current?.focus(), []);

  function submit(event: Event): void {
    event.preventDefault();
    const token = input.current?.value.trim() ?? '';
    action.run(async () => {
      if (!(await isAccepted(token))) throw new Error("That is not this server's token.");
      storeToken(token);
      onAccepted();
    });
  }

  return (
    <form class="card stack token-form" onSubmit={submit}>
      <h1>This server needs its token</h1>
      <p class="faint">
        Whoever runs the server set it as <code>KNIFEPLAN_TOKEN</code>. This browser will remember
        it.
      </p>
      <label class="field">
        <span>Token</span>
        <input ref={input} type="password" autocomplete="current-password" required />
      </label>
      <ErrorNote text={action.error} />
      <button type="submit" class="primary">
        Continue
      </button>
    </form>
  );
}

async function isAccepted(token: string): Promise<boolean> {
  // A header cannot carry other characters, so no token has them.
  if (!/^[!-~]+$/.test(token)) return false;
  try {
    await request('/api/workers', { headers: { authorization: `Bearer ${token}` } });
    return true;
  } catch (error) {
    if (error instanceof ApiError && error.status === 401) return false;
    throw error;
  }
}
