import { once } from 'node:events';
import type { ServerResponse } from 'node:http';
import type { FastifyReply } from 'fastify';
import { faultOf } from './errors.js';

export interface StreamTimes {
  heartbeatMs: number;
  /** A subscriber that takes longer than this over one event is hung up on. It can resume. */
  stallMs: number;
}

const DEFAULT_TIMES: StreamTimes = { heartbeatMs: 15_000, stallMs: 60_000 };
const OPENING = 'retry: 1000\n\n';
const HEARTBEAT = ': heartbeat\n\n';

/** A job's event, or a batch's update, which has no type. */
interface Message {
  seq: number;
  type?: string;
}

/**
 * Server-sent events. The next one is read from Redis only when the socket has taken the last,
 * so a stalled subscriber holds one event, however far behind it falls.
 */
export class EventStreams {
  readonly #times: StreamTimes;
  readonly #open = new Set<AbortController>();
  /** Subscribers that keep up are given the same object, and so share its bytes. */
  readonly #frames = new WeakMap<Message, Buffer>();

  constructor(times: Partial<StreamTimes> = {}) {
    this.#times = { ...DEFAULT_TIMES, ...times };
  }

  get size(): number {
    return this.#open.size;
  }

  async send(
    reply: FastifyReply,
    subscribe: (signal: AbortSignal) => AsyncIterable<Message>,
  ): Promise<void> {
    const response = reply.hijack().raw;
    // It may have gone while the route was looking its job up.
    if (response.destroyed) return;
    const stream = new AbortController();
    this.#open.add(stream);
    response.once('close', () => stream.abort());
    const heartbeat = setInterval(() => {
      if (!response.writableNeedDrain) response.write(HEARTBEAT);
    }, this.#times.heartbeatMs);

    try {
      begin(reply);
      for await (const message of subscribe(stream.signal)) {
        if (!response.write(this.#frameOf(message))) await this.#drained(response, stream.signal);
      }
      response.end();
    } catch (error) {
      if (!stream.signal.aborted && !faultOf(error)) reply.log.error(error);
      response.destroy();
    } finally {
      clearInterval(heartbeat);
      this.#open.delete(stream);
    }
  }

  endAll(): void {
    for (const stream of this.#open) stream.abort();
  }

  async #drained(response: ServerResponse, signal: AbortSignal): Promise<void> {
    const stall = setTimeout(() => response.destroy(), this.#times.stallMs);
    await once(response, 'drain', { signal }).finally(() => clearTimeout(stall));
  }

  #frameOf(message: Message): Buffer {
    const { seq, type = 'update' } = message;
    const frame =
      this.#frames.get(message) ??
      Buffer.from(`id: ${seq}\nevent: ${type}\ndata: ${JSON.stringify(message)}\n\n`);
    this.#frames.set(message, frame);
    return frame;
  }
}

function begin(reply: FastifyReply): void {
  // The second header keeps nginx from holding events back.
  reply.headers({ 'content-type': 'text/event-stream', 'x-accel-buffering': 'no' });
  for (const [name, value] of Object.entries(reply.getHeaders())) {
    if (value !== undefined) reply.raw.setHeader(name, value);
  }
  reply.raw.write(OPENING);
}
