// Installs the dependencies if they are missing or out of date. Plain JavaScript, as it runs first.
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';

const installed = 'node_modules/.package-lock.json';
const isCurrent =
  existsSync('node_modules/typescript') &&
  existsSync(installed) &&
  statSync(installed).mtimeMs >= statSync('package-lock.json').mtimeMs;

if (!isCurrent) {
  console.error('Installing the dependencies with npm ci.');
  // No dependency needs its install script, and our own `prepare` would lead back here. The other
  // flags undo what an outer `npm install --global` or `--omit=dev` passes down.
  const flags = '--ignore-scripts --include=dev --global=false --no-audit --no-fund';
  const { status } = spawnSync(`npm ci ${flags}`, { shell: true, stdio: ['ignore', 2, 2] });
  process.exitCode = status ?? 1;
}
