import type { Link } from '../redis/link.js';
import type { Tickets } from '../tickets.js';
import type { Notifications } from './notifications.js';

/** What the operations of one client share. */
export interface ClientContext {
  store: Link;
  tickets: Tickets;
  notifications: Notifications;
}
