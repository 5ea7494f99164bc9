import type { Client } from '../../queue/client/client.js';
import { untilInterrupted } from '../interrupt.js';
import { startLiveLine } from '../live-line.js';
import { tell } from '../terminal.js';
import { explainStandstill } from './standstill.js';

const EXIT_INTERRUPTED = 130;

export interface Progress {
  /** Aborted by Ctrl-C. */
  signal: AbortSignal;
  /** Tells of something that matters at a terminal too. */
  say(message: string): void;
  /** Tells of a step that a terminal shows on its live line instead. */
  log(message: string): void;
}

/** Runs `work` under a live line that shows `text()`, until it is done or Ctrl-C is pressed. */
export async function withProgress(
  client: Client,
  text: () => string,
  work: (progress: Progress) => Promise<void>,
): Promise<void> {
  const line = startLiveLine(text);
  const say = (message: string): void => {
    line.clear();
    tell(message);
  };
  const stopExplaining = explainStandstill(client, say);
  try {
    await untilInterrupted(async (signal) => {
      await work({ signal, say, log: process.stderr.isTTY ? () => {} : say });
      if (signal.aborted) process.exitCode = EXIT_INTERRUPTED;
    });
  } finally {
    stopExplaining();
    line.stop();
  }
}

export function wasInterrupted(): boolean {
  return process.exitCode === EXIT_INTERRUPTED;
}
