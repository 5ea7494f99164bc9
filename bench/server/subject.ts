import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { Redis } from 'ioredis';
import { startPrivateRedis } from '../../src/private-redis/start.js';

export interface Load {
  subscribers: number;
  timeMs: number;
}

/** The built server, with a Redis and a worker of its own. */
export interface Subject {
  url: string;
  /** Posts a job, as JSON or as a file, and gives its id. */
  submit(body: object | Buffer, query?: string): Promise<string>;
  memoryBytes(): Promise<number>;
  /** The server's and the worker's together. */
  redisConnections(): Promise<number>;
  stop(): Promise<void>;
}

export async function startSubject(): Promise<Subject> {
  const redis = await startPrivateRedis();
  const observer = new Redis(redis.url);
  const server = spawn(
    process.execPath,
    ['dist/src/cli/main.js', 'serve', '--port', '0', '--workers', '1', '--redis', redis.url],
    { env: { KNIFEPLAN_LOG_LEVEL: 'warn' }, stdio: ['ignore', 'pipe', 'inherit'] },
  );
  const exited = once(server, 'exit');
  const [url] = await once(createInterface(server.stdout), 'line');

  return {
    url,
    async submit(job, query = ''): Promise<string> {
      const body = Buffer.isBuffer(job) ? job : JSON.stringify(job);
      const answer = await fetch(`${url}/api/jobs${query}`, { method: 'POST', body });
      if (!answer.ok) throw new Error(await answer.text());
      return ((await answer.json()) as { id: string }).id;
    },
    async memoryBytes(): Promise<number> {
      const metrics = await (await fetch(`${url}/metrics`)).text();
      return Number(/^process_resident_memory_bytes (\d+)/m.exec(metrics)?.[1]);
    },
    redisConnections: async () =>
      Number(/connected_clients:(\d+)/.exec(await observer.info('clients'))?.[1]) - 1,
    async stop(): Promise<void> {
      server.kill('SIGTERM');
      await exited;
      observer.disconnect();
      await redis.stop();
    },
  };
}
