import type { Client } from '../../queue/client/client.js';
import { RedisUnavailableError } from '../../queue/errors.js';

export const NO_WORKERS = 'No worker is running: start one with "knifeplan worker".';
const LOOK_MS = 2000;

/**
 * Says why nothing is happening, when that is for want of a worker or of Redis, once each time.
 * Gives the function that stops it.
 */
export function explainStandstill(client: Client, say: (message: string) => void): () => void {
  let lastSaid: string | undefined;
  let isStopped = false;
  const look = async (): Promise<void> => {
    const message = await client.stats().then(
      ({ workers }) => (workers === 0 ? NO_WORKERS : undefined),
      (error) => (error instanceof RedisUnavailableError ? 'Waiting for Redis.' : undefined),
    );
    if (message && message !== lastSaid && !isStopped) say(message);
    lastSaid = message;
  };
  const timer = setInterval(look, LOOK_MS).unref();
  return () => {
    isStopped = true;
    clearInterval(timer);
  };
}
