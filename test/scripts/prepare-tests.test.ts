import { describe, expect, it } from 'vitest';
import { fakePath } from '../support/fake-programs.js';
import { runScript } from '../support/run-program.js';

const ECHO_APT = 'echo "ran apt-get $*"';
const SUDO = 'shift; exec "$@"';

async function prepareWith(programs: Record<string, string>) {
  const PATH = await fakePath({ sudo: SUDO, ...programs });
  return runScript('scripts/prepare-tests.ts', [], { PATH, CHROMIUM_PATH: '' });
}

describe('the set-up before the tests', () => {
  it.each([
    ['redis-server', { 'redis-server': '', docker: 'echo asked >&2' }],
    ['valkey-server', { 'valkey-server': '' }],
    ['Docker', { docker: 'exit 0' }],
  ])('installs nothing where there is %s', async (_, programs) => {
    const run = await prepareWith({ ...programs, chromium: '', 'apt-get': ECHO_APT });
    expect(run).toEqual({ code: 0, stdout: '', stderr: '' });
  });

  it('says what it installs before it does, where Docker has no engine', async () => {
    const run = await prepareWith({ docker: 'exit 1', chromium: '', 'apt-get': ECHO_APT });
    expect(run.stderr).toMatch(/^Redis is not installed.*ran apt-get install .* redis-server\n$/s);
    expect(run.code).toBe(0);
  });

  it('fails with the command to run when the install fails', async () => {
    const run = await prepareWith({ 'apt-get': 'exit 100' });
    expect(run.stderr).toMatch(/The tests cannot run.*run: .*apt-get install .* redis-server\n$/);
    expect(run.code).toBe(1);
  });

  it('fails with advice where there is no package manager', async () => {
    const run = await prepareWith({});
    expect(run.stderr).toContain('sudo apt-get install redis-server');
    expect(run.code).toBe(1);
  });
});
