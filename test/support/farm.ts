import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { TestContext } from 'vitest';
import { CLI } from './cli.js';
import { openQueue, until } from './queue.js';

/** `openQueue`, with workers and commands as real processes. It is safe in concurrent tests. */
export async function openFarm(context: TestContext, options?: Parameters<typeof openQueue>[1]) {
  const queue = await openQueue(context, options);
  const workers: Process[] = [];
  const command = (args: string[], env = {}, preloads: string[] = []) =>
    startProcess(context, args, { REDIS_URL: queue.redis.url, ...env }, preloads);

  return {
    ...queue,
    command,
    async spawnWorker({ args = [] as string[], env = {}, preloads = [] as string[] } = {}) {
      const worker = command(['worker', ...args], env, preloads);
      workers.push(worker);
      await worker.untilLogged('Worker ready');
      return worker;
    },
    /** The process that runs the job, once one that is not among `gone` does. */
    runnerOf: (id: string, gone: Process[] = []) =>
      until(async () => {
        const listed = await queue.client.workers();
        const pids = listed.filter(({ jobs }) => jobs.some((job) => job.id === id));
        return workers.find(
          (worker) => !gone.includes(worker) && pids.some(({ pid }) => pid === worker.child.pid),
        );
      }),
  };
}

export type Process = ReturnType<typeof startProcess>;

function startProcess(
  { onTestFinished }: TestContext,
  args: string[],
  env: Record<string, string> = {},
  preloads: string[] = [],
) {
  const requires = ['yield-cores', ...preloads].map((name) => {
    const file = fileURLToPath(new URL(`preloads/${name}.cjs`, import.meta.url));
    return `--require ${JSON.stringify(file)}`;
  });
  const child = spawn(process.execPath, [CLI, ...args], {
    env: { ...process.env, NODE_OPTIONS: requires.join(' '), ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const seen = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      seen[stream] += text;
    });
  }
  const exited = new Promise<number | null>((resolve) => child.on('close', resolve));
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await exited;
  });
  return {
    child,
    seen,
    exited,
    untilLogged: (text: string) => until(() => seen.stderr.includes(text)),
  };
}

export async function timed<Value>(action: () => Promise<Value>) {
  const start = performance.now();
  const value = await action();
  return { value, ms: performance.now() - start };
}

export function jsonLines(text: string) {
  return text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}
