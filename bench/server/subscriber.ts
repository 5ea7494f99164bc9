import { get, type IncomingMessage } from 'node:http';
import { createParser } from 'eventsource-parser';

export interface Received {
  bytes: number;
  /** For each event, the time from its storing in Redis until it had arrived whole. */
  delaysMs: number[];
  lastType?: string;
}

/** Opens an event stream, and reads nothing from it. */
export function subscribe(url: string, jobId: string): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    get(`${url}/api/jobs/${jobId}/events`, resolve).on('error', reject);
  });
}

export async function readToEnd(stream: IncomingMessage): Promise<Received> {
  const received: Received = { bytes: 0, delaysMs: [] };
  const parser = createParser({
    onEvent: ({ event, data }) => {
      received.lastType = event;
      // Parsing every plan would measure this process, and not the server.
      const at = /"at":"([^"]+)"/.exec(data)?.[1] ?? '';
      if (event !== 'queued') received.delaysMs.push(Date.now() - Date.parse(at));
    },
  });
  for await (const chunk of stream) {
    received.bytes += chunk.length;
    parser.feed(chunk.toString('latin1'));
  }
  return received;
}

export function countCompleted(all: Received[]): number {
  return all.filter(({ lastType }) => lastType === 'completed').length;
}
