import type { Client } from '../../queue/client/client.js';
import { startLiveLine } from '../live-line.js';
import { tell } from '../terminal.js';
import { explainStandstill } from './standstill.js';

export interface Progress {
  /** Tells of something that matters at a terminal too. */
  say(message: string): void;
  /** Tells of a step that a terminal shows on its live line instead. */
  log(message: string): void;
}

/** Runs `work` under a live line that shows `text()`. */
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
    await work({ say, log: process.stderr.isTTY ? () => {} : say });
  } finally {
    stopExplaining();
    line.stop();
  }
}

/** A time as a person nearby reads it: "2027-03-01 22:00:00". */
export function localTime(isoTime: string): string {
  return new Date(isoTime).toLocaleString('sv-SE');
}
