import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { type Client, createClient } from '../../src/index.js';
import { startPrivateRedis } from '../../src/private-redis/start.js';

const POLL_MS = 25;

/** What Redis has spent since it started. */
export interface Spending {
  bytes: number;
  /** Those inside scripts too. */
  commands: number;
  scripts: number;
  cpuMs: number;
}

export interface Rig {
  redis: string;
  client: Client;
  raw: Redis;
}

/** Gives each measurement an empty Redis of its own. */
export async function withRig<Figures>(measure: (rig: Rig) => Promise<Figures>): Promise<Figures> {
  const server = await startPrivateRedis();
  const client = createClient({ redis: server.url });
  const raw = new Redis(server.url);
  try {
    return await measure({ redis: server.url, client, raw });
  } finally {
    raw.disconnect();
    await client.close();
    await server.stop();
  }
}

/** How long the work took, and what it cost Redis. */
export async function metered(
  { raw }: Rig,
  work: () => Promise<unknown>,
): Promise<Spending & { seconds: number }> {
  const before = await spendingOf(raw);
  const startedAt = performance.now();
  await work();
  const seconds = (performance.now() - startedAt) / 1000;
  const after = await spendingOf(raw);
  return {
    seconds,
    bytes: after.bytes - before.bytes,
    commands: after.commands - before.commands,
    scripts: after.scripts - before.scripts,
    cpuMs: after.cpuMs - before.cpuMs,
  };
}

export async function until(
  condition: () => Promise<boolean>,
  pollMs: number = POLL_MS,
): Promise<void> {
  while (!(await condition())) await sleep(pollMs);
}

export async function untilCompleted(
  { client }: Rig,
  batch: string,
  pollMs?: number,
): Promise<void> {
  await until(async () => (await client.batch(batch)).ended, pollMs);
  const { jobs, counts } = await client.batch(batch);
  if (counts.completed < jobs) throw new Error(`Only ${counts.completed} of ${jobs} completed.`);
}

async function spendingOf(raw: Redis): Promise<Spending> {
  const info = await raw.info('all');
  const figure = (label: string): number =>
    Number(new RegExp(`^${label}([\\d.]+)`, 'm').exec(info)?.[1] ?? 0);
  return {
    bytes: figure('used_memory:'),
    commands: figure('total_commands_processed:'),
    scripts: figure('cmdstat_evalsha:calls=') + figure('cmdstat_eval:calls='),
    cpuMs: 1000 * (figure('used_cpu_sys:') + figure('used_cpu_user:')),
  };
}
