import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runCli, scratchFolder } from '../support/cli.js';
import { jsonLines, openFarm } from '../support/farm.js';
import { expectSound } from '../support/queue.js';
import { hardProblem, SMALL } from '../support/queue-problems.js';

describe('the built command, a real Redis and two worker processes', () => {
  it('plans a problem on both, with better plans as events', async (t) => {
    const { client, redis, spawnWorker } = await openFarm(t);
    const run = (args, input?) => runCli([...args, '--redis', redis.url], { input });
    const workers = await Promise.all([spawnWorker(), spawnWorker()]);

    const flags = ['--time', '3s', '--threads', '1', '--parallel', '2'];
    const submitted = await run(['submit', '-', ...flags], JSON.stringify(hardProblem()));
    const id = submitted.stdout.trim();
    const watched = await run(['watch', id, '--format', 'json']);
    const events = jsonLines(watched.stdout);
    const { result } = events.at(-1);

    expect([submitted.code, watched.code]).toEqual([0, 0]);
    expectSound(events);
    expect(events.slice(0, 2).map(({ type }) => type)).toEqual(['queued', 'started']);
    expect(result.knifeChanges).toBeLessThan(result.asListed);
    expect((await client.history(id))[0].knifeChanges).toBeGreaterThan(result.knifeChanges);
    for (const { seen } of workers) {
      expect(jsonLines(seen.stderr)).toContainEqual(expect.objectContaining({ jobId: id }));
    }

    const saved = await run(['result', id, '--format', 'json']);
    expect(JSON.parse(saved.stdout)).toEqual(result);
    const checked = await runCli(['check', '-', '--format', 'json'], { input: saved.stdout });
    expect(JSON.parse(checked.stdout).knifeChanges).toBe(result.knifeChanges);
  });

  it('plans a folder by a deadline, reports on it and writes every plan', async (t) => {
    const { redis, spawnWorker } = await openFarm(t);
    const cwd = await scratchFolder({
      'runs/monday.json': JSON.stringify(hardProblem(60, 1)),
      'runs/tuesday.json': JSON.stringify(hardProblem(90, 2)),
      'runs/wednesday.json': JSON.stringify(SMALL),
    });
    const run = (...args) => runCli(args, { cwd, env: { REDIS_URL: redis.url } });
    await Promise.all([spawnWorker(), spawnWorker()]);

    await run('submit', 'runs', '--batch', 'night', '--finish-by', '4s', '--threads', '1');
    const watched = await run('watch', '--batch', 'night');
    expect(watched).toMatchObject({ code: 0, stderr: expect.stringContaining('3 of 3 ended') });
    expect(watched.stdout).toMatch(/wednesday .*completed.* 11 +7 +4/);

    const report = JSON.parse((await run('report', 'night', '--format', 'json')).stdout);
    expect(report.totals).toMatchObject({ jobs: 3, failed: 0 });
    expect((await run('report', 'night', '--output', 'plans')).code).toBe(0);
    expect(await readdir(join(cwd, 'plans'))).toHaveLength(3);
    for (const { name, knifeChanges } of report.rows) {
      const plan = JSON.parse(await readFile(join(cwd, 'plans', `${name}.json`), 'utf8'));
      expect(plan.knifeChanges).toBe(knifeChanges);
    }
  });
});
