import { randomUUID } from 'node:crypto';

/** BullMQ restricts its ids, so ours are random, and the job's own id is the ticket's name. */
export const OWN_TICKET_PREFIX = 'knifeplan.';

export function newTicketId(): string {
  return `${OWN_TICKET_PREFIX}${randomUUID()}`;
}

/** The ids of a job's tickets, one for each of its seats; none if a stock producer added it. */
export function ownTicketIds(ticket: string, parallel: number): string[] {
  if (!ticket.startsWith(OWN_TICKET_PREFIX)) return [];
  return Array.from({ length: parallel }, (_, index) =>
    index === 0 ? ticket : `${ticket}.${index + 1}`,
  );
}

export function readTicketId(id: string): { ticket: string; seat: number; isStock: boolean } {
  if (!id.startsWith(OWN_TICKET_PREFIX)) return { ticket: id, seat: 1, isStock: true };
  const [random, seat = '1'] = id.slice(OWN_TICKET_PREFIX.length).split('.');
  return { ticket: `${OWN_TICKET_PREFIX}${random}`, seat: Number(seat), isStock: false };
}
