import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { ROOT, runProgram } from '../support/run-program.js';
import { apiAt } from '../support/server.js';

const INSTALL_MS = 600_000;
const EXAMPLE = 'node_modules/knifeplan/examples/three-patterns.json';

const USER_PROGRAM = `
import { type Result, solve } from 'knifeplan';
const result: Result = await solve({ patterns: [[30, 30, 40], [60, 45]] }, { threads: 1 });
console.log(result.knifeChanges);
// @ts-expect-error
export const mistake = () => solve({ patterns: 'none' });
`;

/** Runs a program that must succeed, and gives its output. */
export async function succeed(cwd: string, program: string, ...args: string[]) {
  const { code, stdout, stderr } = await runProgram(program, args, { cwd });
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

/** Packs the checkout into this folder, and gives the tarball's path. */
export async function pack(folder: string) {
  const flags = ['--json', '--ignore-scripts', '--pack-destination', folder];
  return join(folder, JSON.parse(await succeed(ROOT, 'npm', 'pack', ...flags))[0].filename);
}

/** What must work in a project outside the checkout, once `install` has put knifeplan there. */
export function testInstalledPackage(install: (project: string) => Promise<unknown>) {
  let project: string;
  const command = () => join(project, 'node_modules/.bin/knifeplan');
  beforeAll(async () => {
    project = await mkdtemp(join(tmpdir(), 'knifeplan-user-'));
    await writeFile(join(project, 'package.json'), '{ "type": "module" }');
    await install(project);
  }, INSTALL_MS);
  afterAll(() => rm(project, { recursive: true, force: true }));

  it('has a command that searches, and writes and reads a workbook', async () => {
    await succeed(project, command(), 'solve', EXAMPLE, '--output', 'plan.xlsx');
    expect(await succeed(project, command(), 'check', 'plan.xlsx')).toContain('7 knife changes');
  });

  it('has a library with types', async () => {
    await writeFile(join(project, 'user.ts'), USER_PROGRAM);
    const tsc = join(ROOT, 'node_modules/.bin/tsc');
    const types = ['--typeRoots', join(ROOT, 'node_modules/@types'), '--types', 'node'];
    await succeed(project, tsc, 'user.ts', '--strict', '--module', 'nodenext', ...types);
    expect(await succeed(project, 'node', 'user.js')).toBe('4\n');
  });

  it('serves the page, and plans with a worker of its own', async () => {
    const server = spawn(command(), ['serve', '--port', '0', '--data', 'data'], {
      cwd: project,
      env: { ...process.env, REDIS_URL: undefined },
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    const exited = once(server, 'exit');
    onTestFinished(async () => void (server.kill() && (await exited)));
    const api = apiAt((await once(createInterface(server.stdout), 'line'))[0]);

    expect((await api.call('/')).body).toContain('/assets/page.js');
    expect((await api.call('/assets/page.js')).body).toContain('Start planning');
    const id = await api.submit((await api.call('/assets/three-patterns.json')).body);
    const events = await api.allEvents(`/api/jobs/${id}/events`);
    expect(events.at(-1)?.data.result.knifeChanges).toBe(7);
  });
}
