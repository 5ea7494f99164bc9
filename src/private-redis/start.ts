import { findRedis, type RedisCommand } from './find-redis.js';
import { freePort, LOOPBACK } from './free-port.js';
import { launch } from './launch.js';
import { type PrivateRedis, type RedisSettings, serverFlags } from './settings.js';

const PORT_TRIES = 5;

/** Starts a Redis of our own, which listens on loopback only and ends when this process does. */
export async function startPrivateRedis(settings: RedisSettings = {}): Promise<PrivateRedis> {
  const command = await findRedis();
  if (!command) {
    throw new Error(
      'A private Redis needs redis-server or valkey-server on PATH, or Docker. Install one, for ' +
        'example with "sudo apt-get install redis-server" or "brew install redis".',
    );
  }
  if (settings.port !== undefined) return startOn(settings.port, command, settings);
  for (let tries = 1; ; tries++) {
    try {
      return await startOn(await freePort(), command, settings);
    } catch (error) {
      // Another program can take a free port before Redis does.
      if (tries === PORT_TRIES || !/already in use/.test(String(error))) throw error;
    }
  }
}

async function startOn(
  port: number,
  command: RedisCommand,
  { dataDir, password, args }: RedisSettings,
): Promise<PrivateRedis> {
  const { exited, end } = await launch(
    [...command(port, dataDir), ...serverFlags(dataDir !== undefined, args)],
    password ? `requirepass ${password}\n` : '',
  );
  return {
    url: `redis://${password ? `:${password}@` : ''}${LOOPBACK}:${port}`,
    port,
    exited,
    stop: () => end('SIGTERM'),
    kill: () => end('SIGKILL'),
  };
}
