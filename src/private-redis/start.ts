import { tmpdir } from 'node:os';
import { findOnPath } from './find-on-path.js';
import { freePort, LOOPBACK } from './free-port.js';
import { launch } from './launch.js';
import { type PrivateRedis, type RedisSettings, serverFlags } from './settings.js';

const PORT_TRIES = 5;

export function findRedisServer(): string | undefined {
  return findOnPath('redis-server', 'valkey-server');
}

/** Starts a Redis of our own, which listens on loopback only and ends when this process does. */
export async function startPrivateRedis(settings: RedisSettings = {}): Promise<PrivateRedis> {
  if (settings.port !== undefined) return startOn(settings.port, settings);
  for (let tries = 1; ; tries++) {
    try {
      return await startOn(await freePort(), settings);
    } catch (error) {
      // Another program can take a free port before Redis does.
      if (tries === PORT_TRIES || !/already in use/.test(String(error))) throw error;
    }
  }
}

async function startOn(port: number, settings: RedisSettings): Promise<PrivateRedis> {
  const { dataDir, password, args } = settings;
  const program = findRedisServer();
  if (!program) throw new Error('Neither redis-server nor valkey-server is on PATH: install one.');
  const command = [
    ...[program, '-', '--bind', LOOPBACK, '--port', String(port), '--dir', dataDir ?? tmpdir()],
    ...serverFlags(dataDir !== undefined, args),
  ];
  const { exited, end } = await launch(command, password ? `requirepass ${password}\n` : '');
  return {
    url: `redis://${password ? `:${password}@` : ''}${LOOPBACK}:${port}`,
    port,
    exited,
    stop: () => end('SIGTERM'),
    kill: () => end('SIGKILL'),
  };
}
