import { type Command, Option } from 'commander';
import type { InnerClient } from '../../queue/client/client.js';

export interface RedisFlags {
  redis?: string;
  prefix?: string;
}

export function addRedisFlags(command: Command): Command {
  const prefix = new Option('--prefix <name>', 'key prefix; a {hash-tag} for Redis Cluster');
  return command
    .optionsGroup('Redis:')
    .option('--redis <url>', 'by default REDIS_URL, or else redis://127.0.0.1:6379')
    .addOption(prefix.env('KNIFEPLAN_PREFIX'))
    .optionsGroup('Options:');
}

/** Runs a command's work with a client, and closes it whatever happens. */
export async function withClient(
  { redis, prefix }: RedisFlags,
  work: (client: InnerClient) => Promise<void>,
): Promise<void> {
  const { createInnerClient } = await import('../../queue/client/create-client.js');
  const client = createInnerClient({ redis, prefix });
  try {
    await work(client);
  } finally {
    await client.close();
  }
}
