import type { Redis } from 'ioredis';
import type { Address } from '../redis/address.js';
import { connect, FAIL_FAST } from '../redis/connect.js';

/** A notification can be lost with its connection, so every topic is also looked at this often. */
const RECHECK_MS = 3000;

/** One job or batch, as all its subscribers in this client see it. */
export class Topic {
  /** Rises whenever there may be something new to read. */
  version = 0;
  readonly listeners = new Set<() => void>();
  /** Reads under way since the last change, by their cursor, for subscribers to share. */
  readonly reads = new Map<number, Promise<unknown>>();

  changed(): void {
    this.version++;
    this.reads.clear();
    for (const listener of this.listeners) listener();
  }
}

/** Tells any number of subscribers, over one connection, when it is worth reading again. */
export class Notifications {
  readonly #address: Address;
  readonly #topics = new Map<string, Topic>();
  #opening?: Promise<void>;
  #redis?: Redis;
  #recheck?: NodeJS.Timeout;

  constructor(address: Address) {
    this.#address = address;
  }

  listen(channel: string, listener: () => void): Topic {
    this.#opening ??= this.#open();
    const topic = this.#topics.get(channel) ?? new Topic();
    if (topic.listeners.size === 0) {
      this.#topics.set(channel, topic);
      this.#subscribe(channel);
    }
    topic.listeners.add(listener);
    return topic;
  }

  unlisten(channel: string, listener: () => void): void {
    const topic = this.#topics.get(channel);
    topic?.listeners.delete(listener);
    if (topic?.listeners.size !== 0) return;
    this.#topics.delete(channel);
    this.#redis?.unsubscribe(channel).catch(leaveToReconnect);
  }

  async close(): Promise<void> {
    await this.#opening;
    clearInterval(this.#recheck);
    this.#redis?.disconnect();
    this.#wakeAll();
  }

  async #open(): Promise<void> {
    const redis = await connect(this.#address, { ...FAIL_FAST, autoResubscribe: false });
    this.#redis = redis
      .on('message', (channel: string) => this.#topics.get(channel)?.changed())
      .on('ready', () => {
        for (const channel of this.#topics.keys()) this.#subscribe(channel);
      });
    this.#recheck = setInterval(() => {
      // An unanswered ping closes a connection that has gone silent.
      redis.ping().catch(leaveToReconnect);
      this.#wakeAll();
    }, RECHECK_MS);
  }

  /** Whatever was published before the subscription took hold is caught by one more read. */
  #subscribe(channel: string): void {
    this.#redis
      ?.subscribe(channel)
      .then(() => this.#topics.get(channel)?.changed(), leaveToReconnect);
  }

  #wakeAll(): void {
    for (const topic of this.#topics.values()) topic.changed();
  }
}

/** Subscriptions are made afresh on each connection, and subscribers' reads report any fault. */
function leaveToReconnect(): void {}
