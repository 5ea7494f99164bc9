import type { JobEvent } from '../../model/event.js';
import { hasEnded } from '../../model/job.js';
import type { ClientContext } from './context.js';
import { Feed, type FeedOptions } from './feed.js';
import { findJob } from './lookup.js';
import { deletionEvent, readEvents } from './read-events.js';

export async function* jobEvents(
  context: ClientContext,
  id: string,
  options: FeedOptions = {},
): AsyncGenerator<JobEvent, void> {
  const { store } = context;
  const feed = new Feed(context, 'job', id, options);
  try {
    const job = await feed.read(-1, () => findJob(store, id));
    if (!job) return;
    let after = options.after ?? 0;
    for (;;) {
      const page = await feed.read(after, async () => (await readEvents(store, id, after)) ?? null);
      if (page === undefined) return;
      if (page?.job.number !== job.info.number) return yield deletionEvent(id, after);
      if (page.job.seq < after) {
        // The cursor is not from this job, or Redis lost its last writes: start again.
        after = 0;
        continue;
      }
      yield* page.events;
      if (hasEnded(page.job.state)) return;
      after = page.job.seq;
      await feed.changed();
    }
  } finally {
    feed.close();
  }
}
