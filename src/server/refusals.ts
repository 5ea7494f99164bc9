import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { type Fault, faultOf, STATUSES } from './errors.js';

const BUG: Fault = { code: 'internal', message: "Something went wrong: see the server's log." };
const DISCARD_SILENCE_MS = 500;
const DISCARD_AT_MOST_MS = 5000;

export async function sendError(
  error: unknown,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<void> {
  const fault = faultOf(error) ?? BUG;
  if (fault.code === 'internal') request.log.error(error);
  if (fault.code === 'unauthorized') reply.header('www-authenticate', 'Bearer');
  if (fault.code === 'unavailable') reply.header('retry-after', 1);
  await discardBody(request.raw);
  await reply.code(STATUSES[fault.code]).send({ error: fault });
}

/** For what Node refuses before there is a request: bad HTTP, huge headers, a time-out. */
export function refuseConnection(error: Error, socket: Socket): void {
  const fault: Fault = {
    code: 'bad-input',
    message: `The request cannot be read: ${error.message}.`,
  };
  const head = 'HTTP/1.1 400 Bad Request\r\nContent-Type: application/json\r\nConnection: close';
  if (socket.writable) socket.write(`${head}\r\n\r\n${JSON.stringify({ error: fault })}`);
  socket.destroy();
}

/** A client that is refused in mid-upload sees a broken pipe, and never the reason. */
function discardBody(request: IncomingMessage): Promise<void> | undefined {
  if (request.complete) return undefined;
  return new Promise((resolve) => {
    const giveUpAt = performance.now() + DISCARD_AT_MOST_MS;
    const silence = setTimeout(resolve, DISCARD_SILENCE_MS).unref();
    request.on('data', () => performance.now() < giveUpAt && silence.refresh());
    request.once('end', resolve);
  });
}
