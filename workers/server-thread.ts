import { Tinypool } from 'tinypool';
import { createInnerClient } from '../src/queue/client/create-client.js';
import type { TaskThreadData } from '../src/server/task-pool.js';
import { runTask } from '../src/server/tasks/run-task.js';

const { redis, limits }: TaskThreadData = Tinypool.workerData;

export default runTask.bind(undefined, { client: createInnerClient(redis), limits });
