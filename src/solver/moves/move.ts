import type { Workshop } from '../search/workshop.js';

/**
 * Tries one random change to the plan, and says whether to keep it, which it may only if the plan
 * now costs `maxCost` or less. The caller commits or undoes. Knowing the limit in advance lets a
 * move give up early; and since undo does not cover the route's order, a move reorders it last.
 */
export type Move = (shop: Workshop, maxCost: number) => boolean;
