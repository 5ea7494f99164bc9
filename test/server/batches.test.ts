import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { REPORT_FORMATS } from '../../src/formats/write/formats.js';
import { useInstallation } from '../support/installation.js';
import { SMALL } from '../support/queue-problems.js';
import { formOf } from '../support/server.js';

const at = useInstallation();
const FILES = {
  'early.json': JSON.stringify(SMALL),
  'late.txt': '30-30-40\n60-45\n',
};

describe('a batch', () => {
  it('runs from uploaded files to a report and an archive of plans', async () => {
    const form = formOf(FILES, { name: 'PM2/night', finishBy: '10m', threads: 1 });
    const { status, headers, body } = await at.server.post('/api/batches', form);
    const path = headers.get('location') as string;
    expect([status, body.name, body.ids.length]).toEqual([201, 'PM2/night', 2]);

    const updates = await at.server.allEvents(`${path}/events`);

    const last = updates.at(-1);
    expect(last?.data.batch).toMatchObject({ ended: true, counts: { completed: 2 } });
    expect(
      (await at.server.call(`${path}/events`, { headers: { 'last-event-id': `${last?.id}` } }))
        .status,
    ).toBe(204);
    expect((await at.server.call(`${path}/report`)).body.rows).toMatchObject([
      { name: 'early', knifeChanges: 7, saving: 4 },
      { name: 'late', knifeChanges: 4 },
    ]);
    for (const format of REPORT_FORMATS) {
      const report = await at.server.call(`${path}/report?format=${format}`);
      expect(report.bytes.toString()).toContain(format === 'xlsx' ? 'xl/workbook.xml' : 'early');
    }
    const plans = await at.server.call(`${path}/plans?format=svg`);
    expect(Object.keys(unzipSync(plans.bytes))).toEqual(['early.svg', 'late.svg']);
  });

  it('is cancelled, retried, listed and deleted as a whole', async () => {
    const problems = [SMALL, SMALL];
    await at.server.post('/api/batches', { name: 'later', problems, options: { startAt: '8h' } });
    const path = '/api/batches/later';
    const [first] = await at.server.call('/api/batches?limit=1').then(({ body }) => body.batches);
    expect(first).toMatchObject({ name: 'later', counts: { delayed: 2 } });

    expect((await at.server.post(`${path}/cancel`)).body.counts.cancelled).toBe(2);
    expect((await at.server.post(`${path}/retry`)).body.counts.delayed).toBe(2);
    expect((await at.server.call(path, { method: 'DELETE' })).status).toBe(204);
    expect((await at.server.call(path)).status).toBe(404);
  });

  it('resumes its updates from Last-Event-ID, with only the jobs that changed since', async () => {
    const batch = { name: 'resumed', problems: [SMALL, SMALL], options: { startAt: '8h' } };
    const { ids } = (await at.server.post('/api/batches', batch)).body;
    async function firstUpdate(headers = {}) {
      for await (const update of at.server.events('/api/batches/resumed/events', headers))
        return update;
    }
    const before = await firstUpdate();
    await at.server.post(`/api/jobs/${ids[1]}/cancel`);

    const after = await firstUpdate({ 'last-event-id': before?.id });

    expect(before?.data.jobs).toHaveLength(2);
    expect(after?.data.jobs).toMatchObject([{ id: ids[1], state: 'cancelled' }]);
  });

  it('is refused whole, with each bad file named', async () => {
    const form = formOf(
      { ...FILES, 'zero.json': '{"patterns": [[0]]}', 'cut.json': '{"patterns": [' },
      { name: 'bad' },
    );
    const { status, body } = await at.server.post('/api/batches', form);
    expect(status).toBe(400);
    expect(body.error.message).toMatch(/^zero\.json: Width 1 of pattern 1 is 0.*\ncut\.json: /s);
    expect((await at.server.call('/api/batches/bad')).status).toBe(404);
  });
});
