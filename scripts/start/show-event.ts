import { tell } from '../../src/cli/terminal.js';
import { formatDuration } from '../../src/formats/duration.js';
import { savingPhrase } from '../../src/formats/write/wording.js';
import type { JobEvent } from '../../src/model/event.js';
import type { Result } from '../../src/model/result.js';
import { counted } from '../../src/model/text.js';

export function showEvent(event: JobEvent): void {
  if (event.type === 'queued') show(event.type, `as job ${event.jobId}`);
  else if (event.type === 'started') show(event.type, 'by a worker; Ctrl-C keeps the best so far');
  else if (event.type === 'bound') show(event.type, `no plan has fewer than ${event.lowerBound}`);
  else show(event.type, 'result' in event && event.result ? figuresOf(event.result) : '');
}

export function showImprovement(result: Result): void {
  show('improved', figuresOf(result));
}

function figuresOf(result: Result): string {
  const cost = counted(result.knifeChanges, 'knife change');
  return `${cost}, ${savingPhrase(result)}, after ${formatDuration(result.elapsedMs)}`;
}

function show(type: JobEvent['type'], detail: string): void {
  tell(`  ${type.padEnd(10)} ${detail}`);
}
