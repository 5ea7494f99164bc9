import { tell } from '../../src/cli/terminal.js';
import type { Result } from '../../src/model/result.js';
import { createClient } from '../../src/queue/client/create-client.js';
import type { JobInput } from '../../src/queue/job-input.js';
import { startOwnWorkers } from '../../src/server/own-workers.js';
import { showEvent } from './show-event.js';

const WORKERS = 2;

/** Shows the job's events as they come. Aborting cancels it, which keeps the best plan so far. */
export async function planOnQueue(
  redis: string,
  { problem, options }: JobInput,
  signal: AbortSignal,
): Promise<Result | null> {
  // The prefix is named, or the workers would take one from the environment.
  const address = { redis, prefix: 'bull' };
  const client = createClient(address);
  const workers = startOwnWorkers({ ...address, count: WORKERS, logLevel: 'warn', onDeath: tell });
  tell(`Started a private Redis at ${redis}, and ${WORKERS} workers.\n`);
  try {
    const id = await client.submit(problem, options);
    for await (const event of client.events(id, { signal })) {
      showEvent(event);
      if (event.type === 'failed') throw new Error(event.error);
    }
    await client.cancel(id);
    return await client.result(id);
  } finally {
    await Promise.all([client.close(), workers.stop()]);
  }
}
