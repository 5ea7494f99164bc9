import { Counter, Gauge, Registry } from 'prom-client';
import type { QueueStats } from '../model/job.js';

/** All but the last two come from Redis, so every server of an installation gives the same. */
export function metricsOf(stats: QueueStats, subscribers: number): Registry {
  const registry = new Registry();
  const registers = [registry];
  const gauge = (name: string, help: string, labelNames: string[] = []): Gauge =>
    new Gauge({ name, help, labelNames, registers });

  gauge('knifeplan_queue_depth', 'Jobs that wait for a worker').set(stats.jobs.waiting);
  gauge('knifeplan_oldest_wait_seconds', 'How long the first of them has waited').set(
    stats.oldestWaitMs / 1000,
  );
  gauge('knifeplan_workers', 'Workers alive').set(stats.workers);

  const stored = gauge('knifeplan_jobs', 'Jobs stored, by state', ['state']);
  for (const [state, count] of Object.entries(stats.jobs)) stored.set({ state }, count);

  const ended = new Counter({
    name: 'knifeplan_jobs_ended_total',
    help: 'Jobs that have ended, by outcome',
    labelNames: ['outcome'],
    registers,
  });
  for (const [outcome, count] of Object.entries(stats.outcomes)) ended.inc({ outcome }, count);

  gauge('knifeplan_subscribers', 'Event streams open on this server').set(subscribers);
  gauge('process_resident_memory_bytes', "This server's memory").set(process.memoryUsage.rss());
  return registry;
}
