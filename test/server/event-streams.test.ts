import { get } from 'node:http';
import Fastify from 'fastify';
import { expect, it, onTestFinished, vi } from 'vitest';
import { EventStreams } from '../../src/server/event-streams.js';

it('stops reading events for a stalled subscriber, and then hangs up on it', async () => {
  const streams = new EventStreams({ stallMs: 300 });
  const megabyte = 'x'.repeat(2 ** 20);
  let taken = 0;
  let isUnsubscribed = false;
  async function* flood() {
    try {
      while (taken < 500) yield { seq: ++taken, megabyte };
    } finally {
      isUnsubscribed = true;
    }
  }
  const app = Fastify().get('/', (_request, reply) => streams.send(reply, flood));
  onTestFinished(() => app.close());

  const neverRead = get(await app.listen({ host: '127.0.0.1', port: 0 }), () => {});
  onTestFinished(() => void neverRead.on('error', () => {}).destroy());

  await vi.waitUntil(() => isUnsubscribed && streams.size === 0, 20_000);
  // The system's socket buffers take a few.
  expect(taken).toBeLessThan(50);
});
