import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Runs a program to its end, whatever its exit code. */
export function runProgram(program: string, args: string[], { cwd = ROOT, env = {} } = {}) {
  // What the outer `npm test` passes down would point an inner npm back at this checkout.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|INIT_CWD|REDIS_URL)/.test(name),
  );
  const options = { cwd, env: { ...Object.fromEntries(inherited), ...env }, timeout: 240_000 };
  return new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) => {
    execFile(program, args, options, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    ).stdin?.end();
  });
}

/** Runs one of the project's TypeScript scripts without the npm steps before it. */
export function runScript(script: string, args: string[], env = {}) {
  return runProgram(process.execPath, ['--import', 'tsx', script, ...args], { env });
}
