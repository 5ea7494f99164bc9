import type { Command } from 'commander';
import { addListCommand } from './list.js';
import { addManageCommands } from './manage.js';
import { addReportCommand } from './report.js';
import { addResultCommand } from './result.js';
import { addSubmitCommand } from './submit.js';
import { addWatchCommand } from './watch.js';
import { addWorkerCommand } from './worker.js';
import { addWorkersCommand } from './workers.js';

export function addQueueCommands(program: Command): void {
  addSubmitCommand(program);
  addWorkerCommand(program);
  addWatchCommand(program);
  addResultCommand(program);
  addReportCommand(program);
  addListCommand(program);
  addWorkersCommand(program);
  addManageCommands(program);
}
