import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Writable } from 'node:stream';

const READY = /Ready to accept connections/;
const KEPT_LOG_LINES = 6;

/**
 * Runs the command under the shell's own process id, beside a watcher that ends it if descriptor 3
 * closes without a line. So Redis never outlives us, even when we are killed.
 */
const TIED_TO_PARENT = '(read line <&3 || kill $$) >/dev/null 2>&1 & exec "$@" 3<&-';

export interface RedisProcess {
  exited: Promise<void>;
  end(signal: NodeJS.Signals): Promise<void>;
}

/**
 * Runs a command that is, or leads to, a Redis server, and waits until that accepts connections.
 * `config` goes to its standard input, where no process list shows it.
 */
export async function launch(command: readonly string[], config: string): Promise<RedisProcess> {
  // In a group of its own, so that Ctrl-C reaches it only after the workers have stored their best.
  const child = spawn('/bin/sh', ['-c', TIED_TO_PARENT, 'sh', ...command], {
    detached: true,
    stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
  });
  await once(child, 'spawn');
  const watcher = child.stdio[3] as Writable;
  // Either pipe breaks if the command ends early, and its log then says why.
  for (const pipe of [child.stdin, watcher]) pipe.on('error', () => {});
  child.stdin.end(config);
  child.once('exit', () => watcher.end('\n'));
  const exited = once(child, 'close').then(() => {});

  const lastLines: string[] = [];
  await new Promise<void>((resolve, reject) => {
    for (const input of [child.stdout, child.stderr]) {
      createInterface({ input }).on('line', (line) => {
        if (READY.test(line)) resolve();
        if (lastLines.push(line) > KEPT_LOG_LINES) lastLines.shift();
      });
    }
    exited.then(() => reject(new Error(`Redis did not start. It said:\n${lastLines.join('\n')}`)));
  });

  return {
    exited,
    end(signal): Promise<void> {
      child.kill(signal);
      return exited;
    },
  };
}
