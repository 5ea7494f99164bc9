import type { TestContext } from 'vitest';
import { scratchFolder, startCli } from './cli.js';
import { openQueue } from './queue.js';

/** `openQueue`, and the built command pointed at it, in a folder with these files. */
export async function openQueueCli(t: TestContext, files: Record<string, unknown> = {}) {
  const queue = await openQueue(t);
  const texts = Object.entries(files).map(([name, content]) => [
    name,
    typeof content === 'string' ? content : JSON.stringify(content),
  ]);
  const cwd = await scratchFolder(Object.fromEntries(texts));
  const start = (line: string) =>
    startCli(line.split(' '), { cwd, env: { REDIS_URL: queue.redis.url } });
  return { ...queue, cwd, start, run: (line: string) => start(line).done };
}
