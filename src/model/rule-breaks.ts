import { dueOrder } from './due.js';
import type { Pattern } from './problem.js';
import { quote } from './text.js';

/** Each place where running the patterns in this order goes against `pinned` or `due`. */
export function ruleBreaks(route: readonly Pattern[]): string[] {
  const breaks: string[] = [];
  let latestDue: Pattern | undefined;
  route.forEach((pattern, index) => {
    const step = `Step ${index + 1}: pattern ${quote(pattern.id)}`;
    if (pattern.pinned) {
      if (!latestDue) return;
      breaks.push(
        `${step} is pinned, but runs after ${quote(latestDue.id)}, which is not. Move it up.`,
      );
    } else if (latestDue && dueOrder(pattern.due) < dueOrder(latestDue.due)) {
      const itsDue = latestDue.due === undefined ? 'has no due' : `is due ${latestDue.due}`;
      breaks.push(
        `${step} is due ${pattern.due}, but runs after ${quote(latestDue.id)}, which ${itsDue}. ` +
          'Move it up.',
      );
    } else {
      latestDue = pattern;
    }
  });
  return breaks;
}
