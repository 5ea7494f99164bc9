import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { describe, expect, it, vi } from 'vitest';
import { MAX_INPUT_BYTES } from '../../src/model/limits.js';
import { startProxy } from '../faults/silent-proxy.js';
import { useInstallation } from '../support/installation.js';
import { SMALL } from '../support/queue-problems.js';
import { formOf, startTestServer } from '../support/server.js';

const at = useInstallation({ durable: true });
const withOptions = (options: object) => ({ problem: SMALL, options });

function refusal(code: string, words: string) {
  return { error: { code, message: expect.stringContaining(words) } };
}

describe('a bad request', () => {
  it.each([
    ['/api/jobs', { problem: { patterns: [[50, -4]] } }, 'Width 2 of pattern 1 is -4'],
    ['/api/jobs', { problem: { patterns: [[50]], reelwidth: 60 } }, 'did you mean "reelWidth"?'],
    ['/api/jobs', { problem: SMALL, option: {} }, 'did you mean "options"?'],
    ['/api/jobs', { problm: SMALL }, 'did you mean "problem"?'],
    ['/api/jobs', { problem: SMALL, timeMs: 500 }, '"timeMs" is an option: move it under'],
    ['/api/jobs', formOf({ a: '1-2' }, { options: 'quick' }), '"options" is not a JSON object'],
    ['/api/batches', { name: 'b', jobs: [SMALL] }, 'Unknown key "jobs" in the request'],
    ['/api/jobs', { options: {} }, 'The problem is missing'],
    ['/api/jobs', withOptions({ timeMs: '10s' }), 'Option "timeMs" is "10s"'],
    ['/api/jobs', withOptions({ startAt: 'soon' }), 'Option "startAt" is "soon"'],
    ['/api/jobs', withOptions({ threads: 5 }), "5 threads, and this server's limit is 4"],
    ['/api/jobs', withOptions({ timeMs: 48 * 3_600_000 }), "and this server's limit is"],
    ['/api/jobs', withOptions({ finishBy: '30h' }), 'a higher --max-time'],
    ['/api/jobs', withOptions({ iterations: 1e15 }), 'limit is 86,400,000,000'],
    ['/api/jobs', '{"problem": {"patterns": [[50,]]}}', 'line 1'],
    ['/api/jobs', undefined, 'The request has 0 files'],
    ['/api/jobs', formOf({ a: '1-2', b: '3-4' }), 'The request has 2 files'],
    ['/api/jobs?reelWidth=100', SMALL, 'is 190 wide, but the reel is 100'],
    ['/api/jobs?kerf=2mm', SMALL, 'Parameter "kerf" is "2mm"'],
    ['/api/jobs?kerff=2', SMALL, 'did you mean "kerf"?'],
    ['/api/jobs', formOf({ a: '1-2' }, { layout: 'tall' }), 'Parameter "layout" is "tall"'],
    ['/api/batches', { problems: [SMALL] }, 'no "name"'],
    ['/api/batches', { name: 'b', problems: [] }, 'give at least one'],
    ['/api/batches', { name: 'b', problems: [SMALL, {}] }, 'Problem 2: '],
  ])('to %s is a 400 that says why (%#)', async (path, body, words) => {
    const answer = await at.server.post(path, body);
    expect(answer.body).toEqual(refusal('bad-input', words));
    expect(answer.status).toBe(400);
  });

  it.each([
    ['/api/jobs?limit=0', 400, 'bad-input', 'Parameter "limit" is 0'],
    ['/api/jobs?state=done', 400, 'bad-input', 'use one of delayed, waiting'],
    ['/api/jobs/x/result?format=pdf', 400, 'bad-input', 'use one of table, json'],
    ['/api/jobs/%E0%A4%A', 400, 'bad-input', 'not a valid url'],
    ['/api/jobs/x', 404, 'not-found', 'There is no job "x"'],
    ['/api/jobs/x/events', 404, 'not-found', 'There is no job "x"'],
    ['/api/jobs/x/result', 404, 'not-found', 'There is no job "x"'],
    ['/api/batches/x/events', 404, 'not-found', 'There is no batch "x"'],
    ['/api/plans', 404, 'not-found', 'There is no GET "/api/plans"'],
  ])('for %s is a %d', async (path, status, code, words) => {
    expect(await at.server.call(path)).toMatchObject({ status, body: refusal(code, words) });
  });

  it('with a broken form is a 400', async () => {
    const headers = { 'content-type': 'multipart/form-data; boundary=x' };
    const answer = await at.server.call('/api/jobs', { method: 'POST', headers, body: '50-40' });
    expect(answer.body).toEqual(refusal('bad-input', 'multipart body is malformed'));
  });

  it('past the size limit is refused before it is read', async () => {
    const headers = { 'content-length': MAX_INPUT_BYTES + 1 };
    const upload = request(`${at.server.url}/api/jobs`, { method: 'POST', headers });
    upload.flushHeaders();
    const answer = await new Promise((resolve) =>
      upload.on('response', resolve).on('error', () => {}),
    );
    expect(answer.statusCode).toBe(413);
    expect(await json(answer)).toEqual(refusal('too-large', 'limit of 50 MB'));
    upload.destroy();
  });

  it('past the size limit gets its answer though the client goes on sending', async () => {
    const answer = await at.server.post('/api/jobs', new Uint8Array(MAX_INPUT_BYTES + 1));
    expect(answer).toMatchObject({ status: 413, body: refusal('too-large', 'limit of 50 MB') });
  });

  it('that Node itself refuses has the same shape', async () => {
    const answer = await at.server.call('/api/jobs', { headers: { cookie: 'x'.repeat(20_000) } });
    expect(answer.body).toEqual(refusal('bad-input', 'Header overflow'));
  });
});

describe('while Redis is down', () => {
  it('requests that wait for it hold up no other', async (context) => {
    const proxy = await startProxy(context, at.redis.port);
    const server = await startTestServer(proxy.url);
    context.onTestFinished(server.close);
    const sendMany = (path: string) => Array.from({ length: 8 }, () => server.post(path, SMALL));
    await Promise.all(sendMany('/api/read'));
    proxy.silence();

    const waiting = sendMany('/api/jobs');
    const first = await Promise.race([...waiting, server.post('/api/read', SMALL)]);

    expect(first.status).toBe(200);
    for (const { status } of await Promise.all(waiting)) expect(status).toBe(503);
  });

  it('requests get a 503, and the server recovers by itself', async () => {
    const id = await at.server.submit(SMALL, { startAt: '8h' });
    expect((await at.server.call('/healthz')).body).toEqual({ status: 'ok' });
    const stream = at.server.events(`/api/jobs/${id}/events`);
    await stream.next();

    await at.redis.kill();
    const reads = [
      '/healthz',
      '/metrics',
      '/api/jobs',
      `/api/jobs/${id}/events`,
      `/api/jobs/${id}/result`,
    ];
    const answers = await Promise.all([
      ...reads.map((path) => at.server.call(path)),
      at.server.post('/api/jobs', { problem: SMALL }),
    ]);
    for (const answer of answers) {
      expect(answer).toMatchObject({ status: 503, body: refusal('unavailable', 'Redis') });
    }
    expect((await at.server.call('/')).status).toBe(200);

    await at.redis.restart();
    await vi.waitUntil(async () => (await at.server.call('/healthz')).status === 200, 30_000);
    await vi.waitFor(() => at.server.submit(SMALL), 30_000);
    await at.server.post(`/api/jobs/${id}/cancel`);
    expect((await stream.next()).value?.event).toBe('cancelled');
  });
});
