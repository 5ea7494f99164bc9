export const REDIS_IMAGE = 'redis:7.4-alpine';

export interface RedisSettings {
  /** Keeps the data in an append-only file in this folder. Without it, nothing is kept. */
  dataDir?: string;
  /** A free one by default. */
  port?: number;
  password?: string;
  /** Further `redis-server` flags, which win over ours. */
  args?: readonly string[];
}

export interface PrivateRedis {
  url: string;
  port: number;
  /** Settles when Redis has ended, for whatever reason. */
  exited: Promise<void>;
  /** Lets Redis write out its data, and waits for it to end. */
  stop(): Promise<void>;
  /** Ends a Redis from PATH as a crash would. */
  kill(): Promise<void>;
}

/** The flags that hold wherever Redis runs. */
export function serverFlags(isDurable: boolean, args: readonly string[] = []): string[] {
  return [
    ...['--maxmemory-policy', 'noeviction'],
    ...['--save', ''],
    ...['--appendonly', isDurable ? 'yes' : 'no'],
    ...args,
  ];
}
