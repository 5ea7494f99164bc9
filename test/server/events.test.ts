import { Redis } from 'ioredis';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { useInstallation } from '../support/installation.js';
import { ENDLESS, hardProblem, SMALL } from '../support/queue-problems.js';
import { startTestServer } from '../support/server.js';

const at = useInstallation();

async function anotherServer(settings = {}) {
  const server = await startTestServer(at.redis.url, settings);
  onTestFinished(server.close);
  return server;
}

describe("a job's events", () => {
  it('have seq as their id, only get better, and end with the job', async () => {
    const id = await at.server.submit(hardProblem(), { timeMs: 800, threads: 1 });

    const events = await at.server.allEvents(`/api/jobs/${id}/events`);

    for (const { id, event, data } of events)
      expect([id, event]).toEqual([`${data.seq}`, data.type]);
    const costs = events
      .filter(({ event }) => event === 'improved')
      .map(({ data }) => data.result.knifeChanges);
    expect(costs).toEqual([...new Set(costs)].sort((a, b) => b - a));
    expect(events.at(-1)?.data).toMatchObject({
      type: 'completed',
      result: { knifeChanges: costs.at(-1) },
    });
  });

  it('resume from Last-Event-ID, on any server that shares the Redis', async () => {
    const id = await at.server.submit(hardProblem(), ENDLESS);
    const path = `/api/jobs/${id}/events`;
    let lastSeen = 0;
    for await (const { event, data } of at.server.events(path)) {
      lastSeen = data.seq;
      if (event === 'improved') break;
    }
    const other = await anotherServer();
    await other.post(`/api/jobs/${id}/cancel`);

    const rest = await other.allEvents(path, { 'last-event-id': lastSeen });

    expect(rest[0].data.seq).toBeGreaterThan(lastSeen);
    expect(rest.at(-1)?.event).toBe('cancelled');
    const headers = { 'last-event-id': `${rest.at(-1)?.id}` };
    expect((await other.call(path, { headers })).status).toBe(204);
    expect(await other.allEvents(path, { 'last-event-id': '' })).toEqual(
      await other.allEvents(path),
    );
    expect((await other.call(path, { headers: { 'last-event-id': 'x' } })).status).toBe(400);
  });

  it('have heartbeats between them, and end when the server closes', async () => {
    const server = await startTestServer(at.redis.url, { streamTimes: { heartbeatMs: 20 } });
    const id = await server.submit(SMALL, { startAt: '8h' });
    const response = await fetch(`${server.url}/api/jobs/${id}/events`);
    expect(response.headers.get('content-type')).toBe('text/event-stream');

    let text = '';
    let closing: Promise<void> | undefined;
    for await (const chunk of response.body ?? []) {
      text += Buffer.from(chunk);
      if (/event: queued\n.*: heartbeat\n\n/s.test(text)) closing ??= server.close();
    }

    await closing;
    expect(text).toMatch(/event: queued\n.*: heartbeat\n\n$/s);
  });

  it('reach many subscribers on the same few connections to Redis', async () => {
    const server = await anotherServer();
    const id = await server.submit(SMALL, { startAt: '8h' });
    const redis = new Redis(at.redis.url);
    onTestFinished(() => redis.disconnect());
    const connections = async () => Number(/connected_clients:(\d+)/.exec(await redis.info())?.[1]);
    const before = await connections();

    const streams = Array.from({ length: 100 }, () => server.events(`/api/jobs/${id}/events`));
    await Promise.all(streams.map((stream) => stream.next()));

    expect((await connections()) - before).toBeLessThan(5);
    expect((await server.call('/metrics')).body).toContain('knifeplan_subscribers 100\n');
    await streams.pop()?.return();
    await vi.waitUntil(
      async () => (await server.call('/metrics')).body.includes('subscribers 99\n'),
      20_000,
    );
    await server.post(`/api/jobs/${id}/cancel`);
    for (const stream of streams) expect((await stream.next()).value?.event).toBe('cancelled');
  });
});
