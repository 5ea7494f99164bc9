import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import type { InnerClient } from '../queue/client/client.js';
import type { EventStreams } from './event-streams.js';
import type { TaskPool } from './task-pool.js';

/** What the routes work with. */
export interface Context {
  client: InnerClient;
  tasks: TaskPool;
  streams: EventStreams;
}

export type Routes = FastifyPluginAsyncZod<Context>;
