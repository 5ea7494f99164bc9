export const MAX_PRIORITY = 1_000_000;
export const MAX_PARALLEL = 64;
export const MAX_CONCURRENCY = 256;
/** Of an id, a batch's name, and a problem's name as lists show it. */
export const MAX_NAME_LENGTH = 200;
/** One transaction of this size holds Redis up for about a second. */
export const MAX_JOBS_AT_ONCE = 10_000;
export const DEFAULT_PAGE_SIZE = 50;
