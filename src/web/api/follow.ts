import { createParser } from 'eventsource-parser';
import { asApiError, request } from './request.js';

const RECONNECT_MS = 1000;
/** The server sends a heartbeat every 15 s. */
const SILENCE_LIMIT_MS = 40_000;

/**
 * Follows a stream of server-sent events to its end, across lost connections, and returns a
 * function that stops. EventSource would do this too, but cannot send the token.
 */
export function follow<Message>(path: string, onMessage: (message: Message) => void): () => void {
  let isStopped = false;
  let connection = new AbortController();
  let lastId: string | undefined;

  /** True once the server says that nothing more will come. */
  async function listen(): Promise<boolean> {
    connection = new AbortController();
    const headers: HeadersInit = lastId ? { 'last-event-id': lastId } : {};
    const response = await request(path, { headers, signal: connection.signal });
    if (response.status === 204 || !response.body) return true;
    const parser = createParser({
      onEvent: ({ id, data }) => {
        lastId = id;
        onMessage(JSON.parse(data));
      },
    });
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    for (;;) {
      const silence = setTimeout(() => connection.abort(), SILENCE_LIMIT_MS);
      const { done, value } = await reader.read().finally(() => clearTimeout(silence));
      if (done) return false;
      parser.feed(value);
    }
  }

  async function keepListening(): Promise<void> {
    while (!isStopped) {
      if (!document.hidden && (await listen().catch((error) => !asApiError(error).isPassing))) {
        return;
      }
      await new Promise((resolve) => setTimeout(resolve, RECONNECT_MS));
    }
  }

  // A browser allows six connections to a server, so tabs in the background give theirs up.
  function hangUpIfHidden(): void {
    if (document.hidden) connection.abort();
  }

  document.addEventListener('visibilitychange', hangUpIfHidden);
  void keepListening();
  return () => {
    isStopped = true;
    connection.abort();
    document.removeEventListener('visibilitychange', hangUpIfHidden);
  };
}
